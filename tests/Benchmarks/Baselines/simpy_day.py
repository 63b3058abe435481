"""A day of a clinic in SimPy, to ±2% on the mean wait: by Halfwidth, or by a pool with a fixed count."""

import multiprocessing
import random
import statistics
import sys
from collections.abc import Iterator

import simpy  # type: ignore

# (1.96 × 0.60 / 0.02)², where 0.60 is the wait's coefficient of variation over 4,000 days.
DAYS = {"exact": 3460, "round": 5000}


def day(seed: int) -> float:
    chance, env, waits = random.Random(seed), simpy.Environment(), []
    doctors = simpy.Resource(env, 5)

    def patient() -> Iterator[simpy.Event]:
        arrived = env.now
        with doctors.request() as turn:
            yield turn
            waits.append(env.now - arrived)
            yield env.timeout(chance.uniform(5, 15))

    def arrivals() -> Iterator[simpy.Event]:
        while env.now < 720:
            env.process(patient())
            yield env.timeout(chance.expovariate(0.4))

    env.process(arrivals())
    env.run()
    return float(statistics.fmean(waits))


if __name__ == "__main__" and sys.argv[1] in DAYS:
    first = int(sys.argv[2]) * 1_000_000
    with multiprocessing.Pool() as pool:
        means = pool.map(day, range(first, first + DAYS[sys.argv[1]]))
    print(statistics.mean(means), 1.96 * statistics.stdev(means) / len(means) ** 0.5)
elif __name__ == "__main__":
    import halfwidth

    print(halfwidth.run(day, precision=0.02, seed=int(sys.argv[2])))
