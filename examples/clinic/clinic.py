"""A morning at a walk-in clinic. Each run draws its own patients from `seed`."""

import heapq
import random

MINUTES_OPEN = 240


def morning(patients: float, visit: float, urgent: float, doctors: int, seed: int) -> float:
    """The mean wait in minutes, with so many patients an hour. An urgent visit takes three times as long."""
    draw = random.Random(seed)
    free_at = [0.0] * doctors
    waits = [0.0]
    arrival = 0.0
    while (arrival := arrival + draw.expovariate(patients / 60)) < MINUTES_OPEN:
        start = max(arrival, free_at[0])
        length = draw.gammavariate(3, visit / 3) * (3 if draw.random() < urgent else 1)
        heapq.heapreplace(free_at, start + length)
        waits.append(start - arrival)
    return sum(waits) / len(waits)
