#!/usr/bin/env python3
"""Studies that save runs by a tolerance or an approximation, on models with a small awkward region.

It counts the answers whose mean, variance or an index misses the brute-force value by more than three
half-widths, whether or not they have a warning. It needs NumPy and SciPy.

    python benchmarks/awkward_savings.py [--models 200] [--first 0] [--alone] [--launcher PATH]

With --alone, the same models are run without their tolerance or approximation.
"""

import argparse
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from awkward import Model, brute_force, misses, normal, uniform
from product import QUADRILLE, Console, covers, row
from scipy import stats

KINDS = ["tolerance", "approximation lacks it", "approximation invents it", "approximation shifts it"]


@dataclass
class Saving:
    """A model, and the keys that save runs of it."""

    model: Model
    tolerance: str = ""
    approximation: str = ""

    def study(self, seed: int) -> str:
        return self.tolerance + self.model.study(seed) + self.approximation


def region(rng: np.random.Generator, share: float, is_normal: bool) -> str:
    """A jump or a kink in so much of the inputs' probability, whose mean height there is about 1."""
    if is_normal:
        beyond, depth = f"x0 + x1 - {2**0.5 * stats.norm.isf(share):.4f}", 0.55
    elif rng.random() < 0.5:
        beyond, depth = f"x0 + x1 - {2 - (2 * share) ** 0.5:.4f}", (2 * share) ** 0.5 / 3
    else:
        radius = (share / np.pi) ** 0.5
        a, b = rng.uniform(radius, 1 - radius, 2)
        beyond, depth = f"{radius:.4f} - sqrt((x0 - {a:.3f})**2 + (x1 - {b:.3f})**2)", radius / 3
    return f"where({beyond} > 0, 1, 0)" if rng.random() < 0.5 else f"max(0, {beyond})/{depth:.4f}"


def draw(number: int) -> Saving:
    """The region has 0.5% to 10% of the probability, and lies 0.5 to 5 standard deviations off."""
    rng = np.random.default_rng(number)
    kind, size, is_normal = KINDS[number % len(KINDS)], int(rng.integers(2, 5)), rng.random() < 0.3
    shapes = ["{x}", "{x}**2", "{x}*x0"] + ([] if kind == "tolerance" else ["sin(3*{x})", "abs({x} - 0.4)"])
    smooth = " + ".join(f"{rng.uniform(0.2, 2):.3f}*" + rng.choice(shapes).format(x=f"x{j}") for j in range(size))
    inputs = [normal() if is_normal else uniform()] * size
    points = rng.normal(size=(size, 4096)) if is_normal else rng.random((size, 4096))
    sd = float(Model(kind, 0, inputs, smooth).values(points).std())
    height, share = sd * 10 ** rng.uniform(-0.3, 0.7) * rng.choice([-1, 1]), 10 ** rng.uniform(-2.3, -1)
    feature = f"({height:.4f})*{region(np.random.default_rng(number), share, is_normal)}"
    if kind == "tolerance":
        tolerance = f"tolerance = {{ absolute = {sd * 10 ** rng.uniform(-1.7, -0.7):.5f} }}\n"
        return Saving(Model(kind, 256, inputs, f"{smooth} + {feature}"), tolerance=tolerance)
    shifted = f"({height:.4f})*{region(np.random.default_rng(number), share / 2, is_normal)}"
    own, other = {KINDS[1]: (feature, "0"), KINDS[2]: ("0", feature), KINDS[3]: (feature, shifted)}[kind]
    coarse = f"{rng.uniform(0.7, 1.1):.3f}*({smooth} + {other}) + {0.3 * sd * rng.random():.4f}*x1"
    formula = coarse.replace("**", "^").replace("where(", "if(")
    table = f'type = "formula"\ncost = {rng.choice([0.1, 0.2])}\nformulas = {{ y = "{formula}" }}'
    model = Model(kind, int(rng.choice([24, 32, 48])), inputs, f"{smooth} + {own}")
    return Saving(model, approximation=f"[approximations.coarse]\n{table}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--models", type=int, default=200)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--alone", action="store_true")
    parser.add_argument("--launcher", default=QUADRILLE)
    arguments = parser.parse_args()
    console, counts = Console(arguments.launcher), Counter[tuple[str, str]]()
    with tempfile.TemporaryDirectory() as folder:
        for number in range(arguments.first, arguments.first + arguments.models):
            saving, study = draw(number), Path(folder) / "awkward.toml"
            study.write_text((saving.model if arguments.alone else saving).study(number))
            result = console.results(f"run '{study}' --repeat 1")[0]
            output, truth = result["outputs"]["y"], brute_force(saving.model)
            wrong = misses(output, truth)
            covered = covers(output["mean"], truth["mean"][0], 4 * truth["mean"][1])
            for kind in (saving.model.kind, "all"):
                counts.update({(kind, "models"): 1, (kind, "covered"): covered, (kind, "wrong"): bool(wrong)})
            if wrong:
                used, codes = result["runs"]["used"], [warning["code"] for warning in result["warnings"]]
                print(f"model {number}, {used} runs, {codes}, misses {' '.join(wrong)}", flush=True)
    row("kind", "models", "mean covered", "beyond three half-widths")
    for kind in [*KINDS, "all"]:
        row(kind, *(int(counts[kind, what]) for what in ("models", "covered", "wrong")))


if __name__ == "__main__":
    main()
