#!/usr/bin/env python3
"""Awkward models drawn at random: how many answers are confidently wrong. It needs NumPy and SciPy.

An answer is confidently wrong when it has no warning, and its mean, its variance or an index misses the
brute-force value by more than three half-widths.

    python benchmarks/awkward.py [--models 300] [--first 0] [--launcher PATH] [--failure]
"""

import argparse
import tempfile
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import awkward_failure
import numpy as np
from product import QUADRILLE, Console, Json, row
from scipy import stats

KINDS = ["pole", "corner", "rare value", "failed region", "noise", "lognormal tail", "ridge jump", "narrow peak"]
NAMES = {name: getattr(np, name) for name in ("sin", "exp", "log", "sqrt", "abs")}
NAMES |= {"where": np.where, "both": np.logical_and, "max": np.maximum}


@dataclass
class Input:
    """An input's table, and how to draw it so that what is rare is met often: values and their weights."""

    table: str
    draw: Callable[[np.ndarray], tuple[np.ndarray, np.ndarray]]


def uniform() -> Input:
    return Input('dist = "uniform", low = 0, high = 1', lambda u: (u, np.ones_like(u)))


def normal() -> Input:
    def draw(u: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        x = 2 * stats.norm.ppf(u)
        return x, 2 * np.exp(-3 * x**2 / 8)

    return Input('dist = "normal", mean = 0, sd = 1', draw)


def rare(share: float) -> Input:
    table = f'dist = "choice", values = [0, 1], weights = [{1 - share}, {share}]'
    return Input(table, lambda u: (1.0 * (u > 0.5), 2 * np.where(u > 0.5, share, 1 - share)))


@dataclass
class Model:
    """A formula that both Quadrille and NumPy can evaluate, but for three names."""

    kind: str
    runs: int
    inputs: list[Input]
    formula: str
    failing: str = ""

    def study(self, seed: int) -> str:
        inputs = "\n".join(f"x{j} = {{ {each.table} }}" for j, each in enumerate(self.inputs))
        formula = (self.formula + self.failing).replace("**", "^").replace("where(", "if(").replace("both(", "and(")
        model = f'type = "formula"\noutputs = ["y"]\nformulas = {{ y = "{formula}" }}'
        return f"runs = {self.runs}\nseed = {seed}\n[inputs]\n{inputs}\n[model]\n{model}\n"

    def values(self, points: np.ndarray) -> np.ndarray:
        return np.asarray(eval(self.formula, NAMES | {f"x{j}": column for j, column in enumerate(points)}))


def draw(number: int) -> Model:
    """A smooth model, with one awkward feature on its first inputs."""
    rng = np.random.default_rng(number)
    kind = KINDS[number % len(KINDS)]
    size = int(rng.integers(2, 7))
    inputs = [uniform()] * size
    shapes = ["{x}", "{x}**2", "sin(3*{x})", "exp({x})", "{x}*x0"]
    smooth = " + ".join(f"{rng.uniform(0.2, 2):.3f}*" + rng.choice(shapes).format(x=f"x{j}") for j in range(size))
    height, failing = 10 ** rng.uniform(-0.3, 1.5), ""
    if kind == "pole":
        base = rng.choice(["x0", "(1 - x0)", f"abs(x0 - {rng.uniform(0.1, 0.9):.3f})"])
        feature = f"{base}**(-{rng.uniform(0.1, 0.95):.3f})"
    elif kind == "corner":
        feature = (
            f"{height:.3f}*where(both(x0 > {rng.uniform(0.6, 0.92):.3f}, x1 > {rng.uniform(0.6, 0.92):.3f}), 1, 0)"
        )
    elif kind == "rare value":
        share = round(10 ** rng.uniform(-3.3, -1.3), 5)
        inputs, feature = [rare(share), *inputs[1:]], f"{10 * height:.3f}*x0*(1 + x1)"
    elif kind == "failed region":
        feature, failing = f"{height:.3f}*x0**3", f" + 0*sqrt({rng.uniform(0.5, 0.97):.3f} - x0)"
    elif kind == "noise":
        feature = f"{rng.uniform(0.05, 1.5):.3f}*sin(98765.4321*(x0 + 1.7*x1)**2)"
    elif kind == "lognormal tail":
        inputs = [*inputs, normal()]
        feature = f"(1 + x0)*exp({rng.uniform(0.3, 1.3):.3f}*x{size})"
    elif kind == "ridge jump":
        feature = f"{height:.3f}*where(x0 + {rng.uniform(0.3, 1):.3f}*x1 > {rng.uniform(0.4, 1.1):.3f}, 1, 0)"
    else:
        feature = f"{height:.3f}/(1 + ((x0 - {rng.uniform(0.2, 0.8):.3f})/{10 ** rng.uniform(-1.8, -0.7):.4f})**2)"
    return Model(kind, int(rng.choice([16, 32, 64, 128, 256])), inputs, f"{smooth} + {feature}", failing)


def brute_force(model: Model) -> dict[str, tuple[float, float]]:
    """The mean, the variance and each index with its standard error, by pick-freeze on replicated Sobol' points."""
    size, replicates = len(model.inputs), []
    for seed in range(9):
        unit = stats.qmc.Sobol(2 * size, seed=seed, bits=52).random_base2(15).T
        drawn = np.array([model.inputs[j % size].draw(column) for j, column in enumerate(unit)])
        a, b, of_a, of_b = drawn[:size, 0], drawn[size:, 0], drawn[:size, 1], drawn[size:, 1]
        at_a, at_b, weights = model.values(a), model.values(b), np.r_[of_a.prod(0), of_b.prod(0)]
        found = {"mean": np.average(np.r_[at_a, at_b], weights=weights)}
        found["variance"] = np.average((np.r_[at_a, at_b] - found["mean"]) ** 2, weights=weights)
        for j in range(size):
            mixed = model.values(np.r_[a[:j], b[j : j + 1], a[j + 1 :]])
            first = np.average((at_b - mixed) ** 2, weights=of_a.prod(0) * of_b.prod(0) / of_a[j])
            total = np.average((at_a - mixed) ** 2, weights=of_a.prod(0) * of_b[j])
            found[f"first.x{j}"] = 1 - first / 2 / found["variance"]
            found[f"total.x{j}"] = total / 2 / found["variance"]
        replicates.append(found)
    columns = {key: np.array([each[key] for each in replicates]) for key in replicates[0]}
    return {key: (column.mean(), column.std(ddof=1) / 3) for key, column in columns.items()}


def misses(output: Json, truth: dict[str, tuple[float, float]]) -> list[str]:
    """The quantities that lie more than three half-widths off, on the side where the truth is."""
    wrong = []
    for key, (value, error) in truth.items():
        kind, _, name = key.partition(".")
        estimate = output[kind].get(name) if name else output[kind]
        if estimate and estimate["low"] is not None:
            half = abs(estimate["high" if value > estimate["value"] else "low"] - estimate["value"])
            # A heavy tail makes the brute-force value too low, so its error is allowed only once where it is above.
            slack = error * (1 if value > estimate["value"] and not name and error > 0.02 * abs(value) else 4) + 1e-4
            wrong += [key] if abs(value - estimate["value"]) > 3 * half + slack else []
    return wrong


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--models", type=int, default=300)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--launcher", default=QUADRILLE)
    parser.add_argument("--failure", action="store_true", help="draw failure studies, and judge their verdicts")
    arguments = parser.parse_args()
    if arguments.failure:
        numbers = range(arguments.first, arguments.first + arguments.models)
        return awkward_failure.report(Console(arguments.launcher), numbers)
    console, counts = Console(arguments.launcher), Counter[tuple[str, str]]()
    with tempfile.TemporaryDirectory() as folder:
        for number in range(arguments.first, arguments.first + arguments.models):
            model, study = draw(number), Path(folder) / "awkward.toml"
            study.write_text(model.study(number))
            result = console.results(f"run '{study}' --repeat 1")[0]
            wrong = [] if result["warnings"] else misses(result["outputs"]["y"], brute_force(model))
            for kind in (model.kind, "all"):
                counts.update(
                    [(kind, "models")] + [(kind, "warned")] * bool(result["warnings"]) + [(kind, "wrong")] * bool(wrong)
                )
            if wrong:
                print(f"model {number}, {model.runs} runs, misses {' '.join(wrong)}: {model.formula}", flush=True)
    row("kind", "models", "with a warning", "confidently wrong")
    for kind in [*KINDS, "all"]:
        row(kind, *(counts[kind, what] for what in ("models", "warned", "wrong")))


if __name__ == "__main__":
    main()
