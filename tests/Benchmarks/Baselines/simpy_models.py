"""The benchmarks' models in SimPy, with a process for each customer. Give a model's name and a number of waits."""

import random
import sys
from collections.abc import Iterator

import simpy  # type: ignore

Process = Iterator[simpy.Event]

env = simpy.Environment()
waits: list[float] = []


def mm1() -> Process:
    server = simpy.Resource(env)

    def customer() -> Process:
        arrived = env.now
        with server.request() as turn:
            yield turn
            waits.append(env.now - arrived)
            yield env.timeout(random.expovariate(1))

    while True:
        env.process(customer())
        yield env.timeout(random.expovariate(0.9))


def hospital() -> Process:
    doctors = simpy.PriorityResource(env, 50)

    def patient() -> Process:
        arrived, uniform = env.now, random.random()
        with doctors.request(priority=(uniform >= 0.1) + (uniform >= 0.4)) as turn:
            yield turn | env.timeout(random.expovariate(1 / 4))
            waits.append(env.now - arrived)
            if not turn.triggered:
                return
            yield env.timeout(random.expovariate(2))
        yield env.timeout(random.expovariate(1 / 3))

    while True:
        env.process(patient())
        yield env.timeout(random.expovariate(100))


def network() -> Process:
    servers = [simpy.Resource(env) for _ in range(1000)]

    def job() -> Process:
        while True:
            yield env.timeout(random.expovariate(1 / 125))
            arrived = env.now
            with random.choice(servers).request() as turn:
                yield turn
                waits.append(env.now - arrived)
                yield env.timeout(random.expovariate(1))

    yield env.all_of([env.process(job()) for _ in range(104_000)])


env.process({"mm1": mm1, "hospital": hospital, "network": network}[sys.argv[1]]())
wanted = int(sys.argv[2])
while len(waits) < wanted:
    env.run(until=env.now + (1000 if sys.argv[1] == "mm1" else 1))
print("mean wait", sum(waits) / len(waits))
