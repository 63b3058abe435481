"""A function that takes 5 ms of processor time, in a module that takes 0.4 s to import."""

import multiprocessing
import random
import statistics
import sys
import time

EXECUTIONS = 2000


def spin(seconds: float) -> None:
    end = time.process_time() + seconds
    while time.process_time() < end:
        pass


def day(seed: int) -> float:
    spin(0.005)
    return random.Random(seed).gauss(10, 1)


spin(0.4)

if __name__ == "__main__" and sys.argv[1] == "pool":
    with multiprocessing.Pool() as pool:
        values = pool.map(day, range(EXECUTIONS))
    print(statistics.mean(values), statistics.stdev(values))
elif __name__ == "__main__":
    import halfwidth

    print(halfwidth.run(day, replications=EXECUTIONS))
