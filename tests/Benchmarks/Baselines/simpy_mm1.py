"""M/M/1 at load 0.9 in SimPy, with a process for each customer."""

import random
import sys
from collections.abc import Iterator

import simpy  # type: ignore

env = simpy.Environment()
server = simpy.Resource(env)
waits: list[float] = []


def customer() -> Iterator[simpy.Event]:
    arrived = env.now
    with server.request() as turn:
        yield turn
        waits.append(env.now - arrived)
        yield env.timeout(random.expovariate(1))


def arrivals(count: int) -> Iterator[simpy.Event]:
    for _ in range(count):
        env.process(customer())
        yield env.timeout(random.expovariate(0.9))


env.process(arrivals(int(sys.argv[1])))
env.run()
print("mean wait", sum(waits) / len(waits))
