"""Judges the designs of `[optimize]` on the true model.

optimize.py studies [SEEDS [NAME...]]   the studies of designs/, at their own budgets
optimize.py generated FIRST COUNT       random structures, whose best designs are solved here
optimize.py reference NAME              writes the reference of a study of designs/
"""

import json
import re
import sys
import tempfile
import time
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from product import BENCHMARKS, Console, Json, reference, row
from scipy import optimize, special, stats

DESIGNS = BENCHMARKS / "designs"
BOUND = re.compile(r"probability\((\w+) < 0\) <= (\S+)")
Design = dict[str, float]


def evaluate(formula: str, names: dict[str, Any]) -> Any:
    known = {name: getattr(np, name) for name in ("sqrt", "sin", "cos", "exp", "log", "pi", "tanh")}
    return eval(formula.replace("^", "**"), {**known, "max": np.maximum, "min": np.minimum}, names)


def at_scores(table: Json, scores: Any) -> Any:
    if table["dist"] == "constant":
        return np.full_like(scores, table["value"])
    if table["dist"] == "weibull":
        return table["scale"] * (-special.log_ndtr(-scores)) ** (1 / table["shape"])
    mean, sd = table["mean"], table["sd"]
    if table["dist"] == "gumbel":
        return mean - sd * 6**0.5 / np.pi * (np.euler_gamma + np.log(-special.log_ndtr(scores)))
    if table["dist"] == "lognormal":
        sigma = np.log1p((sd / mean) ** 2) ** 0.5
        return mean * np.exp(sigma * scores - sigma**2 / 2)
    return mean + sd * scores


def outputs(study: Json, design: Design, points: Any) -> dict[str, Any]:
    """Only normal inputs are correlated here, so their scores have the stated correlation."""
    scores = dict(zip(study["inputs"], points.T, strict=True))
    for one, other, value in study.get("correlation", {}).get("pairs", []):
        scores[other] = value * scores[one] + (1 - value**2) ** 0.5 * scores[other]
    values = {name: at_scores(table, scores[name]) for name, table in study["inputs"].items()}
    for name, mean in design.items():
        today = study["inputs"][name].get("mean", study["inputs"][name].get("value"))
        scales = study["optimize"]["vary"][name].get("scale")
        values[name] = values[name] * mean / today if scales else values[name] + mean - today
    for name, formula in study["model"]["formulas"].items():
        values[name] = evaluate(formula, values)
    return values


def normal_points(study: Json, power: int) -> Any:
    return stats.norm.ppf(stats.qmc.Sobol(len(study["inputs"]), seed=1).random_base2(power))


def tail(study: Json, design: Design, output: str, allowed: float, points: Any) -> tuple[Any, Any]:
    """Points, and their weights, around the level that an output is under with the allowed probability."""
    centre = np.zeros(points.shape[1])
    for _ in range(8):
        moved = centre + 1.2 * points[:2048]
        weights = np.exp(((points[:2048] ** 2).sum(1) - (moved**2).sum(1)) / 2) * 1.2 ** len(centre)
        order = np.argsort(outputs(study, design, moved)[output])
        low = order[: max(100, int(np.searchsorted(np.cumsum(weights[order]), allowed * 2048)))]
        centre = np.average(moved[low], 0, weights[low])
    moved = centre + 1.2 * points
    return moved, np.exp(((points**2).sum(1) - (moved**2).sum(1)) / 2) * 1.2 ** len(centre) / len(points)


def objective(study: Json, design: Design, points: Any) -> float:
    text = study["optimize"]["minimize"]
    names = outputs(study, design, points[:8192]) if "mean(" in text else {}
    return float(evaluate(text, {**names, **design, "mean": np.mean, "sd": np.std}))


def bounds_of(study: Json) -> list[tuple[str, float]]:
    return [(found[1], float(found[2])) for text in study["optimize"]["subject_to"] if (found := BOUND.match(text))]


def worst(study: Json, design: Design, points: Any) -> float:
    """The greatest true probability over its allowed one."""
    ratios = [0.0]
    for output, allowed in bounds_of(study):
        moved, weights = tail(study, design, output, allowed, points)
        ratios.append(weights[outputs(study, design, moved)[output] < 0].sum() / allowed)
    return max(ratios)


def best(study: Json) -> Json:
    """By SLSQP on smoothed quantiles of the model itself, from several starts."""
    vary, points = study["optimize"]["vary"], normal_points(study, 12)
    low, high = (np.array([entry[end] for entry in vary.values()]) for end in ("low", "high"))

    def design(shares: Any) -> Design:
        return dict(zip(vary, map(float, low + shares * (high - low)), strict=True))

    def quantile(output: str, allowed: float, start: Any) -> Callable[[Any], float]:
        moved, weights = tail(study, design(start), output, allowed, points)
        unit = np.std(outputs(study, design(start), points)[output])

        def level(shares: Any) -> float:
            values = outputs(study, design(shares), moved)[output]
            order = np.argsort(values)
            levels = allowed * np.exp(np.linspace(-0.2, 0.2, 15))
            return float(np.arcsinh(np.interp(levels, np.cumsum(weights[order]), values[order]).mean() / unit))

        return level

    def slack(text: str) -> Callable[[Any], float]:
        left, right = text.split("<=")
        return lambda shares: float(evaluate(f"{right} - ({left})".strip(), design(shares)))

    plain = [slack(text) for text in study["optimize"]["subject_to"] if not BOUND.match(text)]
    found = []
    for shares in np.random.default_rng(1).uniform(0.1, 0.9, (2 if bounds_of(study) else 12, len(vary))):
        for _ in range(2):
            unit = abs(objective(study, design(shares), points))
            limits = plain + [quantile(output, allowed, shares) for output, allowed in bounds_of(study)]
            shares = optimize.minimize(
                lambda own, unit=unit: objective(study, design(own), points) / unit,
                shares,
                method="SLSQP",
                bounds=[(0, 1)] * len(vary),
                constraints=[{"type": "ineq", "fun": limit} for limit in limits],
                options={"eps": 1e-5, "maxiter": 40},
            ).x
        if all(limit(shares) > -0.01 for limit in limits):
            found.append({"design": design(shares), "cost": objective(study, design(shares), points)})
    return min(found, key=lambda own: own["cost"], default={})


def generated(number: int) -> str:
    """Sizes that carry loads, against strengths and limits on deflection, with a cost that grows with each."""
    rng = np.random.default_rng(number)
    sizes = [f"z{k}" for k in range(rng.integers(2, 5))]
    loads = [f"q{k}" for k in range(rng.integers(1, 4))]
    inputs, vary, formulas, constraints = [], [], [], []
    for name in sizes:
        exact = rng.random() < 0.5
        inputs.append(
            f'{name} = {{ dist = "constant", value = 2 }}' if exact else normal(name, 2, rng.uniform(0.02, 0.06))
        )
        scale = "" if exact or rng.random() < 0.5 else ", scale = true"
        vary.append(f"{name} = {{ low = {rng.uniform(0.5, 0.9):.2f}, high = {rng.uniform(3, 6):.2f}{scale} }}")
    inputs += [
        normal(name, 1, rng.uniform(0.08, 0.25), rng.choice(["normal", "gumbel", "lognormal"])) for name in loads
    ]
    inputs.append(normal("r", 1, rng.uniform(0.04, 0.1), "lognormal"))
    for k in range(rng.integers(1, 4)):
        terms = []
        for load in rng.choice(loads, 2):
            powers = "*".join(f"{name}^{rng.integers(1, 4)}" for name in rng.choice(sizes, 2, replace=False))
            terms.append(f"{rng.uniform(0.5, 2):.2f}*{load}/({powers})")
        demand = rng.choice(["{} + {}", "sqrt(({})^2 + ({})^2)", "max({}, {})"]).format(*terms)
        margin = rng.choice(["r - ({})", "1 - ({})/r", "r/({}) - 1", "tanh(r - ({}))"]).format(demand)
        formulas.append(f'g{k} = "{margin}"')
        constraints.append(f"probability(g{k} < 0) <= {10 ** -rng.uniform(1.5, 5):.2g}")
    cost = " + ".join(f"{rng.uniform(0.5, 2):.2f}*{name}*{rng.choice([*sizes, '1'])}" for name in sizes)
    return "\n".join(
        [f"runs = {10 * len(inputs) + 10}", "[inputs]", *inputs, "[model]", 'type = "formula"']
        + [f"outputs = {json.dumps([line[:2] for line in formulas])}", "[model.formulas]", *formulas]
        + ["[optimize]", f'minimize = "{cost}"', f"subject_to = {json.dumps(constraints)}", "[optimize.vary]", *vary]
    )


def normal(name: str, mean: float, sd: float, dist: str = "normal") -> str:
    return f'{name} = {{ dist = "{dist}", mean = {mean}, sd = {sd:.3f} }}'


def judge(console: Console, path: Path, seeds: int, least: float) -> list[tuple[bool, float, float]]:
    """For each seed: whether it is `met`, its cost over the least, and its worst probability over the allowed."""
    study, started = tomllib.loads(path.read_text()), time.time()
    points = normal_points(study, 16)
    answers = [result["optimize"] for result in console.repeat(path, seeds)]
    judged = [
        (own["verdict"] == "met", objective(study, own["design"], points) / least, worst(study, own["design"], points))
        for own in answers
    ]
    met, costs, ratios = map(np.array, zip(*judged, strict=True))
    shown = (f"{value:.3f}" for value in (np.median(costs), costs.max(), ratios[met].max(initial=0)))
    row(path.stem, study["runs"], int(met.sum()), *shown, f"{(time.time() - started) / seeds:.1f}")
    return judged


def main(command: str, *arguments: str) -> None:
    if command == "reference":
        path = DESIGNS / f"{arguments[0]}.toml"
        path.with_suffix(".reference.json").write_text(json.dumps(best(tomllib.loads(path.read_text()))) + "\n")
        return
    console, judged = Console(), []
    row(
        "study", "runs", "met", "cost over the least: median", "greatest", "probability over allowed, if met", "seconds"
    )
    if command == "studies":
        for path in sorted(DESIGNS.glob("*.toml")):
            if path.stem in arguments[1:] or not arguments[1:]:
                judged += judge(console, path, int(arguments[0]) if arguments else 10, reference(path)["cost"])
    else:
        with tempfile.TemporaryDirectory() as folder:
            for number in range(int(arguments[0]), int(arguments[0]) + int(arguments[1])):
                path = Path(folder, f"{number}.toml")
                path.write_text(generated(number))
                if solved := best(tomllib.loads(path.read_text())):
                    judged += judge(console, path, 1, solved["cost"])
    met, costs, ratios = map(np.array, zip(*judged, strict=True))
    print(f"{met.sum()} of {len(met)} met, and {(met & (ratios > 1.1)).sum()} of those pass a limit by over a tenth.")
    print(f"Median cost {np.median(costs):.3f}; within 2% in {(costs < 1.02).sum()}.")


if __name__ == "__main__":
    main(*sys.argv[1:])
