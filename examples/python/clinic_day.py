"""One day of a walk-in clinic, which is busiest in the morning. It prints a report and knows nothing of Halfwidth."""

import argparse
import heapq
import random

PATIENTS_BY_HOUR = [14, 20, 20, 14, 10, 8, 8, 6]
COST_OF_DOCTOR = 500
COST_OF_MINUTE_WAITED = 1

parser = argparse.ArgumentParser()
parser.add_argument("--seed", type=int)
parser.add_argument("--doctors", type=int, default=3)
options = parser.parse_args()
random.seed(options.seed)

free_at = [0.0] * options.doctors
visits = []
for hour, rate in enumerate(PATIENTS_BY_HOUR):
    arrived = 60.0 * hour
    while (arrived := arrived + random.expovariate(rate / 60)) < 60 * (hour + 1):
        seen = max(arrived, free_at[0])
        heapq.heapreplace(free_at, seen + random.uniform(8, 22))
        visits.append((arrived, seen))

minutes_waited = sum(seen - arrived for arrived, seen in visits)
print(f"Mean wait: {minutes_waited / len(visits):.1f} min")
print(f"Cost: {COST_OF_DOCTOR * options.doctors + COST_OF_MINUTE_WAITED * minutes_waited:.0f}")
print("Hour  Waiting")
for hour in range(1, 9):
    print(f"{hour:4}  {sum(arrived <= 60 * hour < seen for arrived, seen in visits):7}")
