"""A bank with two tellers, in SimPy. Its mean wait is 16/9 minutes.

    PYTHONPATH=sdk/python halfwidth run -- python3 examples/python/bank.py
"""

import random
from collections.abc import Iterator

import halfwidth
import simpy  # type: ignore


def customer(env: simpy.Environment, tellers: simpy.Resource) -> Iterator[simpy.Event]:
    arrived = env.now
    with tellers.request() as turn:
        yield turn
        halfwidth.observe("wait", env.now - arrived)
        yield env.timeout(random.expovariate(1))


def arrivals(env: simpy.Environment, tellers: simpy.Resource) -> Iterator[simpy.Event]:
    while not halfwidth.should_stop():
        yield env.timeout(random.expovariate(1.6))
        env.process(customer(env, tellers))


random.seed(halfwidth.seed())
bank = simpy.Environment()
bank.process(arrivals(bank, simpy.Resource(bank, capacity=2)))
bank.run()
