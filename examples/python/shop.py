"""One day of a shop with a queue for its tills. It prints a report and ends, and knows nothing of Halfwidth."""

import argparse
import heapq
import random

OPEN_MINUTES = 480
ARRIVALS_PER_MINUTE = 0.7
MEAN_SERVICE_MINUTES = 2.0


def stays_of_one_day(tills: int) -> list[float]:
    free_at = [0.0] * tills
    stays = []
    now = random.expovariate(ARRIVALS_PER_MINUTE)
    while now < OPEN_MINUTES:
        leaves = max(now, free_at[0]) + random.expovariate(1 / MEAN_SERVICE_MINUTES)
        heapq.heapreplace(free_at, leaves)
        stays.append(leaves - now)
        now += random.expovariate(ARRIVALS_PER_MINUTE)
    return stays


def day(seed: int, tills: int = 3) -> dict[str, float]:
    random.seed(seed)
    stays = stays_of_one_day(tills)
    return {"customers": len(stays), "stay": sum(stays) / len(stays)}


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--seed", type=int)
    parser.add_argument("--tills", type=int, default=3)
    options = parser.parse_args()
    results = day(options.seed, options.tills)
    print("A day at the shop")
    print(f"Customers served: {results['customers']}")
    print(f"Mean stay: {results['stay']:.2f} min")
