#!/usr/bin/env python3
"""Correlated inputs and what-if: errors, coverage and cost. It needs NumPy and SciPy.

python benchmarks/dependent.py [indices] [correlation] [whatif] [cost]
"""

import itertools
import math
import os
import subprocess
import sys
import tempfile
import time
import tomllib
from pathlib import Path
from statistics import mean, median

import numpy as np
from product import BENCHMARKS, QUADRILLE, Console, Json, covers, reference, row
from scipy import stats

STUDIES = sorted((BENCHMARKS / "dependent").glob("*.toml"))
STANDARD = ["borehole", "ishigami", "otl-circuit", "ozone", "piston", "sobol-g", "step", "wing-weight"]


def shares(output: Json) -> dict[tuple[str, str], Json]:
    kinds = {"first": output["first"], "total": output["total"], **output.get("measures", {})}
    return {(kind, name): share for kind, by_name in kinds.items() for name, share in by_name.items()}


def indices(console: Console, _folder: Path) -> None:
    row("256 runs, 30 seeds", "median largest error", "shares covered", "means covered", "Shapley effects, seed 1")
    for study in STUDIES:
        truth = reference(study)
        outputs = [result["outputs"][truth["output"]] for result in console.repeat(study, 30, "--runs 256")]
        pairs = [[(own, truth[kind][name]) for (kind, name), own in shares(output).items()] for output in outputs]
        row(
            study.stem,
            median(max(abs(own["value"] - true) for own, true in seed) for seed in pairs),
            f"{mean(covers(*pair, 3 * truth['index_standard_error']) for seed in pairs for pair in seed):.0%}",
            f"{mean(covers(own['mean'], truth['mean'], 3 * truth['mean_standard_error']) for own in outputs):.0%}",
            ", ".join(f"{share['value']:.4f}" for share in outputs[0]["measures"]["shapley"].values()),
        )


def correlation(_console: Console, folder: Path) -> None:
    row("a million points", "copula", "largest miss of the stated correlation")
    marginals = ['"normal", mean = 0, sd = 1', '"lognormal", mu = 0, sigma = 0.8', '"gumbel", mean = 3, sd = 1']
    stated = {(0, 1): 0.6, (0, 2): -0.3, (1, 2): 0.2}
    measures = {"pearson": stats.pearsonr, "spearman": stats.spearmanr, "kendall": stats.kendalltau}
    for (name, measure), copula in itertools.product(measures.items(), ['"gaussian"', '{id = "student", freedom = 4}']):
        scale = 0.7 if name == "kendall" else 1
        inputs = "".join(f"x{j} = {{ dist = {marginal} }}\n" for j, marginal in enumerate(marginals))
        pairs = [[f"x{j}", f"x{k}", scale * value] for (j, k), value in stated.items()]
        study = folder / "drawn.toml"
        study.write_text(f"[inputs]\n{inputs}[correlation]\nmeasure = '{name}'\ncopula = {copula}\npairs = {pairs}")
        command = [QUADRILLE, "sample", str(study), "--runs", "1000000", "--seed", "1"]
        lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
        x = np.loadtxt(lines, delimiter=",", skiprows=1)[:, 1:].T
        row(name, copula, max(abs(measure(x[j], x[k])[0] - scale * value) for (j, k), value in stated.items()))


def changes(study: Path, seed: int) -> str:
    """Narrows and shifts one input, another for each seed."""
    inputs = tomllib.loads(study.read_text())["inputs"]
    name, table = list(inputs.items())[seed % len(inputs)]
    if "low" in table:
        return f"--set inputs.{name}.high={table['low'] + 0.6 * (table['high'] - table['low'])}"
    key = "sd" if "sd" in table else "scale"
    return f"--set inputs.{name}.{key}={table[key] * (0.6 if seed % 2 else 1.2)}"


def whatif(console: Console, folder: Path) -> None:
    row("whatif from 256 runs, against 2,048 new ones", "means covered", "variances", "shares")
    for study in [*(BENCHMARKS.parent / "examples" / f"{name}.toml" for name in STANDARD), *STUDIES]:
        covered: list[list[bool]] = [[], [], []]
        for seed in range(1, 7):
            console.results(f"run '{study}' --runs 256 --seed {seed} --out '{folder}/saved'")
            (own,) = console.results(f"whatif '{folder}/saved' {changes(study, seed)}")[0]["outputs"].values()
            (new,) = console.repeat(study, 1, f"--runs 2048 {changes(study, seed)}")[0]["outputs"].values()
            parts = [[(own[key], new[key])] for key in ("mean", "variance")]
            parts.append([(shares(own)[key], share) for key, share in shares(new).items() if share["value"] > 0.01])
            for found, pairs in zip(covered, parts, strict=True):
                found += [covers(ours, true["value"], (true["high"] - true["low"]) / 2) for ours, true in pairs]
        row(study.stem, *(f"{mean(found):.0%}" for found in covered))


def process(study: Path, folder: Path) -> tuple[float, float]:
    """The seconds and megabytes of one call."""
    started = time.perf_counter()
    child = subprocess.Popen([QUADRILLE, "run", str(study)], cwd=folder, stdout=subprocess.DEVNULL)
    usage = os.wait4(child.pid, 0)[2]
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def cost(_console: Console, folder: Path) -> None:
    row("256 runs, median of 5", "seconds", "MB")
    mast = (BENCHMARKS / "dependent" / "mast.toml").read_text()
    pairs = [[f"x{j}", f"x{k}", 0.5] for j in range(1, 51) for k in range(j + 1, 5 * math.ceil(j / 5) + 1)]
    terms = " + ".join(f"x{j}/{j}" for j in range(1, 51))
    texts = {
        "mast, 6 correlated inputs": mast,
        "the same without correlation": mast[: mast.index("[correlation]")] + mast[mast.index("[model]") :],
        "50 inputs in blocks of 5": "seed = 1\n[inputs]\nx = { dist = 'lognormal', mu = 0, sigma = 0.3, count = 50 }\n"
        f"[correlation]\npairs = {pairs}\n[model]\ntype = 'formula'\noutputs = ['y']\n"
        f"formulas = {{ y = '{terms} + x1*x7/3' }}",
    }
    for name, text in texts.items():
        (folder / "timed.toml").write_text(text)
        seconds, megabytes = np.median([process(folder / "timed.toml", folder) for _ in range(5)], 0)
        row(name, f"{seconds:.1f}", f"{megabytes:.0f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        for part in (indices, correlation, whatif, cost):
            if part.__name__ in (sys.argv[1:] or [part.__name__]):
                part(Console(), Path(temporary))
