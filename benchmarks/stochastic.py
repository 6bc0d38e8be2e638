"""Stochastic simulators: the errors of the indices and of the noise's share, and the coverage of their intervals.

stochastic.py studies [SEEDS]             the three studies in noisy/
stochastic.py generated FIRST COUNT RUNS  random simulators, against brute force
stochastic.py rare FIRST COUNT RUNS       `[failure]` of such simulators, at a probability near 1e-3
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


def run(console: Console, number: int, runs: int, question: str) -> Json:
    """One random simulator's result."""
    with tempfile.TemporaryDirectory() as folder:
        study = Path(folder) / "study.toml"
        study.write_text(
            f"runs = {runs}\n{question}\n"
            f"inputs.x = {{ dist = 'uniform', low = -1, high = 1, count = {INPUTS} }}\n"
            f"inputs.number = {{ dist = 'constant', value = {number} }}\n"
            f"[model]\ntype = 'python'\nfunction = '{FOLDER / 'generated.py'}:model'\n"
            f"python = '{sys.executable}'\nparallel = 1\noutputs = ['y']\n"
        )
        return console.results(f"run '{study}' --seed {number} --repeat 1 --out '{folder}/out'")[0]


def generated(console: Console, first: int, count: int, runs: int) -> None:
    """Runs each simulator once."""
    answers = []
    for number in range(first, first + count):
        truth = brute_force(number)
        answers.append(judged(run(console, number, runs, f"limits.y = {truth['limit']}"), truth))
    summarise(f"{count} simulators, {runs} runs", answers)


def compare(name: str, results: list[Json], truths: list[float]) -> None:
    """Prints by what factor the probabilities of failure are off, and how often their intervals cover."""
    found = [result["failure"]["probability"] for result in results]
    pairs = list(zip(found, truths, strict=True))
    factors = sorted(max(own["value"] / truth, truth / max(own["value"], 1e-12)) for own, truth in pairs)
    row(name, "factor, median and worst", statistics.median(factors), factors[-1])
    row(name, "within 1.5", statistics.mean(float(factor <= 1.5) for factor in factors))
    row(name, "covered", statistics.mean(float(covers(own, truth)) for own, truth in pairs))
    row(name, "upper end over the truth, median", statistics.median(own["high"] / truth for own, truth in pairs))


def rare(console: Console, first: int, count: int, runs: int) -> None:
    """Each simulator's limit is passed by about one run in a thousand."""
    results, truths = [], []
    for number in range(first, first + count):
        random = np.random.default_rng(0)
        values = Simulator(number).runs(random.uniform(-1, 1, (INPUTS, 3 * DRAWS)), random)
        limit = float(np.quantile(values, 0.999)) + 1e-3
        results.append(run(console, number, runs, f"failure.above.y = {limit}"))
        truths.append(float(np.mean(values > limit)))
    compare(f"{count} simulators, {runs} runs", results, truths)


def repeated(console: Console, name: str, seeds: int, flags: str = "") -> list[Json]:
    """A study's results, with no run kept."""
    with tempfile.TemporaryDirectory() as folder:
        return console.repeat(FOLDER / f"{name}.toml", seeds, f"--out '{folder}' {flags}")


def main(mode: str, *numbers: int) -> None:
    """Measures one of the four."""
    console = Console()
    seeds = numbers[0] if numbers else 20
    if mode == "generated":
        generated(console, *numbers)
    elif mode == "failure":
        results = repeated(console, "additive", seeds, "--runs 200 --set failure.above.y=4.6")
        compare("additive", results, [1.08e-3] * seeds)
    elif mode == "rare":
        rare(console, *numbers)
    else:
        for name in ("additive", "uneven", "queue"):
            truth = reference(FOLDER / f"{name}.toml")
            summarise(name, [judged(result, truth) for result in repeated(console, name, seeds)])


if __name__ == "__main__":
    main(sys.argv[1], *map(int, sys.argv[2:]))
