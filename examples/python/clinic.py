"""A walk-in clinic: three doctors see urgent patients first.

    halfwidth run --precision 2% -- python3 examples/python/clinic.py --seed "{seed}"

It prints each patient's wait in minutes and never ends: warm-up and run length are Halfwidth's business.
"""

import argparse
import heapq
import random
from collections import deque
from collections.abc import Iterator

URGENT_SHARE = 0.3
MEAN_CONSULTATION = 15.0


def waits(chance: random.Random, doctors: int, per_hour: float) -> Iterator[tuple[str, float]]:
    """The kind and the wait of each patient, in the order in which they are seen."""
    free_at = [0.0] * doctors
    urgent: deque[float] = deque()
    routine: deque[float] = deque()
    next_arrival = chance.expovariate(per_hour / 60)
    while True:
        now = free_at[0] if urgent or routine else max(free_at[0], next_arrival)
        now = max(now, (urgent or routine or [0.0])[0])
        while next_arrival <= now:
            (urgent if chance.random() < URGENT_SHARE else routine).append(next_arrival)
            next_arrival += chance.expovariate(per_hour / 60)
        kind, arrived = ("urgent_wait", urgent.popleft()) if urgent else ("routine_wait", routine.popleft())
        heapq.heapreplace(free_at, now + chance.expovariate(1 / MEAN_CONSULTATION))
        yield kind, now - arrived


def main() -> None:
    parser = argparse.ArgumentParser(description="A walk-in clinic.")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--doctors", type=int, default=3)
    parser.add_argument("--per-hour", type=float, default=8)
    options = parser.parse_args()
    for kind, wait in waits(random.Random(options.seed), options.doctors, options.per_hour):
        print(f"{kind} {wait:.4f}")


if __name__ == "__main__":
    main()
