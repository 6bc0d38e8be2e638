"""Measures `[calibration]`.

calibration.py studies FOLDER [SEEDS [NAME...]]   against NAME.reference.json, at each study's own budget
calibration.py generated [COUNT [FIRST]]          how often the 90% ranges hold a truth that is drawn from the prior
calibration.py growth                             the time for 1,000 and for 10,000 measurements
"""

import math
import random
import statistics
import sys
import tempfile
from pathlib import Path

from product import Console, Json, covers, reference, row

# Each gives a curve on 0 <= t <= 1, from parameters whose priors lie around 1.
CURVES = {
    "decay": ("a b c", "a * exp(-3 * b * t) + c / 2"),
    "growth": ("a b c", "a / (1 + exp(-8 * b * (t - c / 2)))"),
    "ringing": ("a b c d", "a * exp(-b * t) * cos(12 * c * t) + d * t"),
    "uptake": ("a b", "a * t / (b / 4 + t)"),
    "peak": ("a b c d", "a * exp(-(((t - b / 2) / (c / 6)) ** 2)) + d * t / 2"),
    "two-rates": ("a b c d e", "a * exp(-10 * b * t) + c * exp(-d * t) + e * t * t"),
}
SPREADS = (0.15, 0.3)


def write_problem(folder: Path, seed: int, correlation: float, count: int = 0) -> Json:
    """Writes a random study with its model and its data, and gives the true parameters."""
    chance = random.Random(seed)
    parameters, curve = CURVES[list(CURVES)[seed % len(CURVES)]]
    names, count = parameters.split(), count or chance.randint(30, 120)
    truth, priors = {}, []
    for name in names:
        spread = chance.uniform(*SPREADS)
        if chance.random() < 0.5:
            truth[name] = chance.lognormvariate(0, spread)
            priors.append(f'{name} = {{ dist = "lognormal", mu = 0, sigma = {spread} }}')
        else:
            truth[name] = chance.uniform(1 - 2 * spread, 1 + 2 * spread)
            priors.append(f'{name} = {{ dist = "uniform", low = {1 - 2 * spread}, high = {1 + 2 * spread} }}')
    model = (
        "from math import cos, exp\n"
        f"def f({', '.join(names)}):\n    return [{curve} for t in (i / {count - 1} for i in range({count}))]\n"
    )
    scope: Json = {}
    exec(model, scope)
    sd, noise, rows = 10 ** chance.uniform(-2.3, -1.2), chance.gauss(0, 1), ["y"]
    for value in scope["f"](**truth):
        noise = correlation * noise + math.sqrt(1 - correlation**2) * chance.gauss(0, 1)
        rows.append(repr(value + sd * noise))
    (folder / "model.py").write_text(model)
    (folder / "data.csv").write_text("\n".join(rows) + "\n")
    (folder / "study.toml").write_text(
        f"runs = {16 * len(names)}\n[inputs]\n" + "\n".join(priors) + '\n[model]\ntype = "python"\n'
        f'function = "model.py:f"\noutputs = ["y"]\nread.y.length = {count}\n[calibration]\ndata = "data.csv"\n'
    )
    return truth


def error(found: Json, known: Json) -> float:
    """The largest error of any parameter's 5%, 50% or 95% quantile, in posterior standard deviations."""
    return max(
        float(abs(quantile["value"] - true) / own["sd"])
        for name, own in known["parameters"].items()
        for quantile, true in zip(found["parameters"][name]["quantiles"], own["quantiles"], strict=True)
    )


def studies(console: Console, folder: Path, seeds: int, names: list[str]) -> None:
    row("study", "median error", "largest", "log evidence", "converged", "wrongly", "coverage", "seconds", "warnings")
    for study in sorted(folder.glob("*.toml")):
        if not study.with_suffix(".reference.json").exists() or (names and study.stem not in names):
            continue
        known, results = reference(study), console.repeat(study, seeds)
        found = [result["calibration"] for result in results]
        errors = [error(each, known) for each in found]
        slack = 3 * known["quantile_standard_error_in_sds"]
        row(
            study.stem,
            statistics.median(errors),
            max(errors),
            statistics.median(abs(each["log_evidence"]["value"] - known["log_evidence"]) for each in found),
            f"{sum(each['converged'] for each in found)} of {seeds}",
            sum(each["converged"] and off > 1 for each, off in zip(found, errors, strict=True)),
            statistics.mean(
                float(covers(quantile, true, slack * own["sd"]))
                for each in found
                for name, own in known["parameters"].items()
                for quantile, true in zip(each["parameters"][name]["quantiles"], own["quantiles"], strict=True)
            ),
            statistics.median(result["seconds"] for result in results),
            " ".join(sorted({warning["code"] for result in results for warning in result["warnings"]})),
        )
        print("   errors:", " ".join(f"{off:.2g}" for off in errors), file=sys.stderr)


def generated(console: Console, count: int, first: int) -> None:
    row("correlation", "problems", "ranges", "held", "converged", "misfit", "prior-conflict")
    for correlation, start in ((0.0, first), (0.8, first + count)):
        held, converged, codes = [], 0, []
        for seed in range(start, start + count):
            with tempfile.TemporaryDirectory() as folder:
                truth = write_problem(Path(folder), seed, correlation)
                (result,) = console.results(f"run '{folder}/study.toml' --seed {seed} --repeat 1")
            for name, value in truth.items():
                low, _, high = result["calibration"]["parameters"][name]["quantiles"]
                held.append(low["value"] <= value <= high["value"])
            converged += result["calibration"]["converged"]
            codes += [warning["code"] for warning in result["warnings"]]
        share = f"{sum(held) / len(held):.1%}"
        row(correlation, count, len(held), share, converged, codes.count("misfit"), codes.count("prior-conflict"))


def growth(console: Console) -> None:
    row("measurements", "seconds")
    for count in (1_000, 10_000):
        with tempfile.TemporaryDirectory() as folder:
            write_problem(Path(folder), 2, 0.8, count)
            row(count, f"{console.repeat(Path(folder) / 'study.toml', 1)[0]['seconds']:.1f}")


def main(what: str = "", *rest: str) -> None:
    if what == "studies" and rest:
        studies(Console(), Path(rest[0]).resolve(), int(rest[1]) if rest[1:] else 10, list(rest[2:]))
    elif what == "generated":
        generated(Console(), int(rest[0]) if rest else 60, int(rest[1]) if rest[1:] else 1000)
    elif what == "growth":
        growth(Console())
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main(*sys.argv[1:])
