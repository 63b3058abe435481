"""A bank in SimPy, as a generator of its customers' waits. With two tellers their mean is 16/9 minutes.

    halfwidth run examples/python/tellers.py:waits --set tellers=2
"""

import random
from collections.abc import Iterator

import simpy  # type: ignore


def waits(seed: int, tellers: int = 2) -> Iterator[dict[str, float]]:
    chance = random.Random(seed)
    bank = simpy.Environment()
    counter = simpy.Resource(bank, capacity=tellers)
    finished: list[float] = []

    def customer() -> Iterator[simpy.Event]:
        arrived = bank.now
        with counter.request() as turn:
            yield turn
            finished.append(bank.now - arrived)
            yield bank.timeout(chance.expovariate(1))

    def arrivals() -> Iterator[simpy.Event]:
        while True:
            yield bank.timeout(chance.expovariate(1.6))
            bank.process(customer())

    bank.process(arrivals())
    while True:
        bank.run(until=bank.now + 100)
        for wait in finished:
            yield {"wait": wait}
        finished.clear()
