"""Stochastic simulators: the errors of the indices and of the noise's share, and the coverage of their intervals.

stochastic.py studies [SEEDS]             the three studies in noisy/
stochastic.py generated FIRST COUNT RUNS  random simulators, against brute force
stochastic.py failure [SEEDS]             the probability that `additive` passes 4.6, from 200 runs
"""

import statistics
import sys
import tempfile
from pathlib import Path

import numpy as np
from noisy.generated import INPUTS, Simulator

from product import BENCHMARKS, Console, Json, covers, reference, row

FOLDER = BENCHMARKS / "noisy"
DRAWS = 400_000


def judged(result: Json, truth: Json) -> Json:
    """One answer's largest error and half-width among the shares, and what its intervals cover."""
    y = result["outputs"]["y"]
    shares = [(y[kind][name], value) for kind in ("first", "total") for name, value in truth[kind].items()]
    noise = (y["noise"]["share"], truth["noise_share"])
    slack = 3 * truth["index_standard_error"]
    known = [(found, value) for found, value in [*shares, noise] if found["value"] is not None]
    return {
        "error": max((abs(found["value"] - value) for found, value in known), default=1.0),
        "half-width": max(((found["high"] - found["low"]) / 2 for found, _ in known), default=1.0),
        "indices": statistics.mean(covers(found, value, slack) for found, value in shares),
        "noise": covers(*noise, slack),
        "mean": covers(y["mean"], truth["mean"], 3 * truth["mean_standard_error"]),
        "variance": covers(y["variance"], truth["variance"], 0.005 * truth["variance"]),
        "exceedance": covers(y["exceedance"], truth["exceedance"], 3 * (truth["exceedance"] / DRAWS) ** 0.5),
        "poor-fit": any(warning["code"] == "poor-fit" for warning in result["warnings"]),
    }


def summarise(name: str, answers: list[Json]) -> None:
    """Prints the median error and half-width, and the other columns as percentages."""
    keys = list(answers[0])
    medians = (statistics.median(answer[key] for answer in answers) for key in keys[:2])
    row(name, *medians, *(f"{key} {statistics.mean(answer[key] for answer in answers):.0%}" for key in keys[2:]))


def brute_force(number: int) -> Json:
    """Jansen's and Saltelli's estimators on the expected value, over the variance of single runs."""
    simulator, random = Simulator(number), np.random.default_rng(0)
    a, b = random.uniform(-1, 1, (2, INPUTS, DRAWS))
    at_a, at_b, runs = simulator.mean(a), simulator.mean(b), simulator.runs(a, random)
    noise = np.mean((runs - at_a) ** 2)
    variance = at_a.var() + noise
    mixed = {f"x{j + 1}": simulator.mean(np.where(np.arange(INPUTS)[:, None] == j, b, a)) for j in range(INPUTS)}
    limit = float(np.quantile(runs, 0.97 if number % 2 else 0.998)) + 1e-3
    return {
        "mean": at_a.mean(),
        "mean_standard_error": (at_a.var() / DRAWS) ** 0.5,
        "variance": variance,
        "noise_share": noise / variance,
        "first": {name: np.mean((at_b - at_b.mean()) * (y - at_a)) / variance for name, y in mixed.items()},
        "total": {name: np.mean((y - at_a) ** 2) / 2 / variance for name, y in mixed.items()},
        "index_standard_error": 0.001,
        "limit": limit,
        "exceedance": np.mean(runs > limit),
    }


def generated(console: Console, first: int, count: int, runs: int) -> None:
    """Runs each simulator once."""
    answers = []
    with tempfile.TemporaryDirectory() as folder:
        study = Path(folder) / "study.toml"
        for number in range(first, first + count):
            truth = brute_force(number)
            study.write_text(
                f"runs = {runs}\nlimits.y = {truth['limit']}\n"
                f"inputs.x = {{ dist = 'uniform', low = -1, high = 1, count = {INPUTS} }}\n"
                f"inputs.number = {{ dist = 'constant', value = {number} }}\n"
                f"[model]\ntype = 'python'\nfunction = '{FOLDER / 'generated.py'}:model'\n"
                f"python = '{sys.executable}'\nparallel = 1\noutputs = ['y']\n"
            )
            result = console.results(f"run '{study}' --seed {number} --repeat 1 --out '{folder}/{number}'")[0]
            answers.append(judged(result, truth))
    summarise(f"{count} simulators, {runs} runs", answers)


def repeated(console: Console, name: str, seeds: int, flags: str = "") -> list[Json]:
    """A study's results, with no run kept."""
    with tempfile.TemporaryDirectory() as folder:
        return console.repeat(FOLDER / f"{name}.toml", seeds, f"--out '{folder}' {flags}")


def main(mode: str, *numbers: int) -> None:
    """Measures one of the three."""
    console = Console()
    seeds = numbers[0] if numbers else 20
    if mode == "generated":
        generated(console, *numbers)
    elif mode == "failure":
        results = repeated(console, "additive", seeds, "--runs 200 --set failure.above.y=4.6")
        found = [result["failure"]["probability"] for result in results]
        factors = sorted(max(own["value"] / 1.08e-3, 1.08e-3 / own["value"]) for own in found)
        row("factor, median and worst", statistics.median(factors), factors[-1])
        row("covered", statistics.mean(float(covers(own, 1.08e-3)) for own in found))
    else:
        for name in ("additive", "uneven", "queue"):
            truth = reference(FOLDER / f"{name}.toml")
            summarise(name, [judged(result, truth) for result in repeated(console, name, seeds)])


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:]))
