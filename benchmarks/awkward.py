#!/usr/bin/env python3
"""Awkward models drawn at random: how many answers are confidently wrong. It needs NumPy and SciPy.

An answer is confidently wrong when it has no warning, and its mean, its variance or an index misses the
brute-force value by more than three half-widths.

    python benchmarks/awkward.py [--models 300] [--first 0] [--launcher PATH]
"""

import argparse
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from product import QUADRILLE, Console, Json, row
from scipy import stats

KINDS = ["pole", "corner", "rare value", "failed region", "noise", "lognormal tail", "ridge jump", "narrow peak"]
NAMES = {name: getattr(np, name) for name in ("sin", "exp", "log", "sqrt", "abs")}
NAMES |= {"where": np.where, "both": np.logical_and, "max": np.maximum}


@dataclass
class Model:
    """A formula that both Quadrille and NumPy can evaluate, but for three names."""

    kind: str
    runs: int
    inputs: list[tuple[str, stats.rv_continuous]]
    formula: str
    failing: str = ""

    def study(self, seed: int) -> str:
        inputs = "\n".join(f"x{j} = {{ {table} }}" for j, (table, _) in enumerate(self.inputs))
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
    inputs = [('dist = "uniform", low = 0, high = 1', stats.uniform())] * size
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
        table = f'dist = "choice", values = [0, 1], weights = [{1 - share}, {share}]'
        inputs, feature = [(table, stats.bernoulli(share)), *inputs[1:]], f"{10 * height:.3f}*x0*(1 + x1)"
    elif kind == "failed region":
        feature, failing = f"{height:.3f}*x0**3", f" + 0*sqrt({rng.uniform(0.5, 0.97):.3f} - x0)"
    elif kind == "noise":
        feature = f"{rng.uniform(0.05, 1.5):.3f}*sin(98765.4321*(x0 + 1.7*x1)**2)"
    elif kind == "lognormal tail":
        inputs = [*inputs, ('dist = "normal", mean = 0, sd = 1', stats.norm())]
        feature = f"(1 + x0)*exp({rng.uniform(0.3, 1.3):.3f}*x{size})"
    elif kind == "ridge jump":
        feature = f"{height:.3f}*where(x0 + {rng.uniform(0.3, 1):.3f}*x1 > {rng.uniform(0.4, 1.1):.3f}, 1, 0)"
    else:
        feature = f"{height:.3f}/(1 + ((x0 - {rng.uniform(0.2, 0.8):.3f})/{10 ** rng.uniform(-1.8, -0.7):.4f})**2)"
    return Model(kind, int(rng.choice([16, 32, 64, 128, 256])), inputs, f"{smooth} + {feature}", failing)


def brute_force(model: Model) -> dict[str, tuple[float, float]]:
    """The mean, the variance and each index with its standard error, by pick-freeze on replicated Sobol' points."""
    size, replicates = len(model.inputs), []
    for seed in range(4):
        unit = stats.qmc.Sobol(2 * size, seed=seed, bits=52).random_base2(16).T
        a, b = (np.array([model.inputs[j][1].ppf(half[j]) for j in range(size)]) for half in (unit[:size], unit[size:]))
        at_a, at_b = model.values(a), model.values(b)
        found = {"mean": np.r_[at_a, at_b].mean(), "variance": np.r_[at_a, at_b].var()}
        for j in range(size):
            mixed = model.values(np.r_[a[:j], b[j : j + 1], a[j + 1 :]])
            found[f"first.x{j}"] = 1 - np.mean((at_b - mixed) ** 2) / 2 / found["variance"]
            found[f"total.x{j}"] = np.mean((at_a - mixed) ** 2) / 2 / found["variance"]
        replicates.append(found)
    columns = {key: np.array([each[key] for each in replicates]) for key in replicates[0]}
    return {key: (column.mean(), column.std(ddof=1) / 2) for key, column in columns.items()}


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
    arguments = parser.parse_args()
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
