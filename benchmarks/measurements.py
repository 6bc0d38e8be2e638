#!/usr/bin/env python3
"""Tries the failure's interval on inputs that are fitted to small samples.

    benchmarks/measurements.py [DRAW [REPEATS]]

Each sample's study has a true probability of 1e-3, in the upper or the lower tail. It needs SciPy.
"""

import itertools
import sys
import tempfile
from pathlib import Path

import numpy as np
from product import Console, Json, covers, row
from scipy import optimize, stats

TRUTH = 1e-3
SIZES = (15, 30, 60, 200)
FORMS = ("plain", "rounded", "plain", "censored")
OURS = {
    "normal": stats.norm(100, 10),
    "lognormal": stats.lognorm(0.6),
    "Gumbel": stats.gumbel_r(60, 7),
    "Weibull": stats.weibull_min(9, scale=400),
    "gamma": stats.gamma(2.5),
    "uniform": stats.uniform(2, 5),
}
OTHERS = {
    "logistic": stats.logistic(50, 3),
    "Student, 5": stats.t(5, 20),
    "Fréchet": stats.invweibull(6),
    "log-logistic": stats.fisk(5),
    "skew normal": stats.skewnorm(-4, 30, 3),
    "Laplace": stats.laplace(0, 2),
}
STUDY = """runs = 24
seed = 1
[inputs]
x = {{ data = "x.csv" }}
w = {{ dist = "normal", mean = 0, sd = {blur} }}
[model]
type = "formula"
outputs = ["y"]
formulas.y = "x + w"
[failure]
{side} = {{ y = {limit} }}
allowed = {allowed}
"""


def cells(values: np.ndarray, law: stats.rv_continuous, form: str, upper: bool) -> list[str]:
    """A sample as a file has it. A quarter is censored, at the end that the study does not ask of."""
    if form == "rounded":
        step = float(f"{law.std() / 2:.1g}")
        values = np.round(values / step) * step
    if form == "censored":
        limit = law.ppf(0.25 if upper else 0.75)
        return [f"{'<' if upper else '>'}{limit:.4g}" if (x < limit) == upper else f"{x:.6g}" for x in values]
    return [f"{x:.6g}" for x in values]


def answer(
    console: Console, law: stats.rv_continuous, sample: list[str], upper: bool, truth: float, allowed: float
) -> Json:
    """The failure of a study whose limit has a known probability."""
    blur = law.std() / 20
    nodes, weights = np.polynomial.hermite_e.hermegauss(80)
    tail = law.sf if upper else law.cdf
    limit = optimize.brentq(
        lambda y: weights @ tail(y - blur * nodes) / weights.sum() - truth, law.ppf(1e-12) - 1, law.isf(1e-12) + 1
    )
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "x.csv").write_text("\n".join(["x [m]", *sample]))
        study = Path(folder, "study.toml")
        study.write_text(STUDY.format(blur=blur, side="above" if upper else "below", limit=limit, allowed=allowed))
        return dict(console.results(f"run '{study}'")[0]["failure"])


def main(draw: int = 1, repeats: int = 2) -> None:
    random = np.random.default_rng(draw)
    console = Console()
    forms = itertools.cycle(FORMS)
    row("distribution", "studies", "covered", "upper end under the truth", "`met` with half of the truth allowed")
    for name, law in (OURS | OTHERS).items():
        found = []
        for size, upper in itertools.product(SIZES, (True, False)):
            for _ in range(repeats):
                sample = cells(law.rvs(size, random_state=random), law, next(forms), upper)
                found.append(answer(console, law, sample, upper, TRUTH, TRUTH / 2))
            next(forms)
        next(forms)
        row(
            name,
            len(found),
            sum(covers(each["probability"], TRUTH) for each in found),
            sum(each["probability"]["high"] < TRUTH for each in found),
            sum(each["verdict"] == "met" for each in found),
        )
    law = OURS["normal"]
    for allowed in (1e-3, 1e-4):
        samples = [cells(law.rvs(200, random_state=random), law, "plain", True) for _ in range(10 * repeats)]
        verdicts = [
            answer(console, law, sample, k % 2 == 0, allowed / 1000, allowed)["verdict"]
            for k, sample in enumerate(samples)
        ]
        print(f"200 normal values, a thousandth of {allowed:g}: `met` in {verdicts.count('met')} of {len(verdicts)}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
