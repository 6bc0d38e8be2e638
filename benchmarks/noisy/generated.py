"""Random stochastic simulators of five inputs on [-1, 1]. Each number gives another."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

Array = Any
INPUTS = 5
SHAPES: dict[str, Callable[[np.random.Generator, int], Array]] = {
    "normal": lambda random, size: random.normal(size=size),
    "gamma": lambda random, size: (random.gamma(2, size=size) - 2) / 2**0.5,
    "student": lambda random, size: random.standard_t(6, size=size) / 1.5**0.5,
    "uniform": lambda random, size: random.uniform(-(3**0.5), 3**0.5, size=size),
}


class Simulator:
    """An expected value with a slope, a wave, a product and perhaps a kink or a ripple, and noise around it."""

    def __init__(self, number: int) -> None:
        random = np.random.default_rng(number)
        self.slopes = random.normal(size=INPUTS) * 0.6 ** random.permutation(INPUTS)
        self.terms = random.normal(size=4) * (random.uniform(size=4) < (0.7, 0.7, 0.3, 0.15))
        self.order = random.permutation(INPUTS)
        self.shape = str(random.choice([*SHAPES, "counts"]))
        self.tilt = random.normal(size=2) * 0.6 * (random.uniform(size=2) < 0.4)
        self.spread = float(np.std(self._signal(random.uniform(-1, 1, (INPUTS, 4096)))))
        self.size = 10 ** random.uniform(-1, 0.3)

    def _signal(self, x: Array) -> Array:
        a, b, c = x[self.order[:3]]
        parts = (np.sin(2.5 * a), a * b, np.maximum(b + c, 0), 0.5 * np.sin(9 * a + 7 * c))
        return self.slopes @ x + sum(weight * part for weight, part in zip(self.terms, parts, strict=True))

    def mean(self, x: Array) -> Array:
        """The expected value, for a row of values of each input."""
        standard = self._signal(x) / self.spread
        return 3 / self.size * np.exp(0.4 * standard) if self.shape == "counts" else standard

    def runs(self, x: Array, random: np.random.Generator) -> Array:
        """Single runs."""
        mean = self.mean(x)
        if self.shape == "counts":
            return random.poisson(mean).astype(float)
        size = self.size * np.exp(self.tilt[0] * x[self.order[3]] + self.tilt[1] * mean / 2)
        return mean + size * SHAPES[self.shape](random, len(mean))


simulator = cache(Simulator)


def model(x1: float, x2: float, x3: float, x4: float, x5: float, number: float, seed: int) -> float:
    """One run."""
    return float(simulator(int(number)).runs(np.array([[x1], [x2], [x3], [x4], [x5]]), np.random.default_rng(seed))[0])
