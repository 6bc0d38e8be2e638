"""Awkward failure studies drawn at random, for awkward.py: how many verdicts are false, and how many intervals far off.

The truth comes from importance sampling in NumPy. `allowed` lies within a factor of 10 of it, on either side.
"""

import tempfile
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
from product import Console, Json, row
from scipy import special

KINDS = ["discrete", "second mode", "clamped", "rounded", "crashes", "table", "whatif"]
COUNTS = ["studies", "met", "not-met", "undecided", "no answer", "false verdict", "far off"]
NAMES = {name: getattr(np, name) for name in ("sin", "exp", "log", "sqrt", "floor")}
NAMES |= {"where": np.where, "both": np.logical_and, "max": np.maximum, "min": np.minimum}
POINTS = 2**18
WIDER = 1.8

# Each continuous input's table, its value at a normal score, and a formula of it that is about as wide as that score.
NORMAL = ('dist = "normal", mean = 0, sd = 1', lambda u: u, "{}")
CONTINUOUS = [
    NORMAL,
    ('dist = "lognormal", mu = 0, sigma = 0.25', lambda u: np.exp(u / 4), "(4*({} - 1))"),
    ('dist = "uniform", low = -2, high = 2', lambda u: 4 * special.ndtr(u) - 2, "{}"),
]


@dataclass(frozen=True)
class Study:
    """Its output `y` fails above the limit, and gives no number where `crash` is negative."""

    kind: str
    runs: int
    families: list[int]
    formula: str
    limit: float = 0
    weights: list[np.ndarray] = field(default_factory=list)
    crash: str = "1"
    shift: float = 0

    def sample(self, rng: np.random.Generator, count: int, wider: float) -> tuple[dict[str, np.ndarray], np.ndarray]:
        """Inputs and their weights. With `wider` above 1, what is rare is met often."""
        scores = wider * rng.standard_normal((len(self.families), count))
        weight = np.prod(wider * np.exp(-(scores**2) * (1 - wider**-2) / 2), axis=0)
        scores[-1] += self.shift
        columns = {f"x{j}": CONTINUOUS[family][1](scores[j]) for j, family in enumerate(self.families)}
        for j, own in enumerate(self.weights):
            drawn = np.sqrt(own) / np.sqrt(own).sum()
            columns[f"c{j}"] = rng.choice(len(own), count, p=drawn)
            weight *= (own / drawn)[columns[f"c{j}"]]
        return columns, weight

    def quantile(self, probability: float) -> float:
        """What the output passes with a probability."""
        columns, weight = self.sample(np.random.default_rng(1), POINTS // 4, WIDER)
        values = eval(self.formula, NAMES | columns)
        order = np.argsort(-values)
        return round(float(values[order][np.searchsorted(np.cumsum(weight[order]), probability * len(weight))]), 3)

    def truth(self) -> tuple[float, float]:
        """What an interval must reach: up to the probability with crashes as failures, and down to that without them.

        Each is three standard errors easier than its estimate.
        """
        columns, weight = self.sample(np.random.default_rng(2), POINTS, WIDER)
        fails, crashes = eval(self.formula, NAMES | columns) > self.limit, np.less(eval(self.crash, NAMES | columns), 0)
        upper, lower = weight * (fails | crashes), weight * (fails & ~crashes)
        return float(upper.mean() - 3 * upper.std() / POINTS**0.5), float(lower.mean() + 3 * lower.std() / POINTS**0.5)

    def text(self, seed: int, allowed: float) -> str:
        lines = [f"runs = {self.runs}", f"seed = {seed}", "[inputs]"]
        lines += [f"x{j} = {{ {CONTINUOUS[family][0]} }}" for j, family in enumerate(self.families)]
        for j, own in enumerate(self.weights):
            lines += [f'c{j} = {{ dist = "choice", values = {list(range(len(own)))}, weights = {own.tolist()} }}']
        formula = f"{self.formula} + 0*sqrt({self.crash})".replace("**", "^")
        formula = formula.replace("where(", "if(").replace("both(", "and(")
        lines += ["[model]", 'type = "formula"', 'outputs = ["y"]', f'formulas = {{ y = "{formula}" }}']
        lines += ["[failure]", f"above = {{ y = {self.limit} }}", f"allowed = {allowed:.3e}"]
        return "\n".join(lines + ["[method]", 'surrogate = "none"'] * (self.kind != "whatif")) + "\n"


def slant(rng: np.random.Generator, families: list[int], count: int) -> str:
    """A sum of some inputs, with a standard deviation near 1."""
    weights = rng.uniform(0.4, 1, count) * rng.choice([-1, 1], count)
    inputs = rng.choice(len(families), count, replace=False)
    terms = [CONTINUOUS[families[j]][2].format(f"x{j}") for j in inputs]
    return (
        "(" + " + ".join(f"({w:.3f})*{x}" for w, x in zip(weights / np.linalg.norm(weights), terms, strict=True)) + ")"
    )


def with_second_mode(rng: np.random.Generator, study: Study, probability: float) -> Study:
    """A way to fail that shows only far out, along up to three inputs."""
    way = slant(rng, study.families, int(rng.integers(1, min(3, len(study.families)) + 1)))
    edge = replace(study, formula=way).quantile(min(0.02, probability * 10 ** rng.uniform(0, 1.5)))
    mode = f"{rng.uniform(2, 8):.2f}*({way} - {edge})"
    shapes = [f"max({study.formula}, {study.limit} + {mode})", f"{study.formula} + 3*max(0, {mode})"]
    return replace(study, formula=rng.choice(shapes))


def with_interaction(rng: np.random.Generator, study: Study) -> Study:
    """Discrete inputs with small effects of their own, and one combination that adds much."""
    sizes = [[2, 2], [2, 2, 2], [3, 4], [5, 4], [3, 3, 2], [2] * 9, [3, 2, 40]][rng.integers(7)]
    rare = [10 ** rng.uniform(-2, -0.7) for _ in sizes]
    weights = [
        np.array([1 - p, p]) if size == 2 else np.full(size, 1 / size) for size, p in zip(sizes, rare, strict=True)
    ]
    own = " + ".join(f"{rng.uniform(0, 0.6) / size:.3f}*c{j}" for j, size in enumerate(sizes))
    members = [f"c{j} == {rng.integers(1, size)}" for j, size in enumerate(sizes[: rng.integers(2, 4)]) if size < 40]
    cell = "*".join(f"where({member}, 1, 0)" for member in members)
    harm = rng.choice([f"{rng.uniform(1.5, 6):.2f}", f"{rng.uniform(0.5, 2):.2f}*max(0, {study.formula})"])
    return replace(study, weights=weights, formula=f"{study.formula} + {own} + {harm}*{cell}")


def draw(number: int) -> Study:
    """A smooth model that fails rarely, with one awkward feature."""
    rng = np.random.default_rng(number)
    kind, size, probability = KINDS[number % len(KINDS)], int(rng.integers(2, 6)), 10 ** rng.uniform(-5, -2.5)
    families = [int(rng.integers(2)), *map(int, rng.integers(3, size=size - 2)), 0]
    bend = rng.choice(["0", "0.05*x0**2", "0.3*sin(x0)", f"0.08*x0*x{size - 1}"])
    study = Study(kind, int(rng.choice([60, 100])), families, f"({slant(rng, families, size)} + {bend})")
    study = replace(study, limit=study.quantile(probability))
    y, limit = study.formula, study.limit
    if kind == "discrete":
        return with_interaction(rng, study)
    if kind == "clamped":
        below, above = limit - rng.choice([0, 0, 0.3, 1.5]), limit + rng.choice([0.01, 0.3, 1])
        shapes = [f"max({y}, {below:.3f})", f"min({y}, {above:.3f})", f"min(max({y}, {below:.3f}), {above:.3f})"]
        return replace(study, formula=rng.choice(shapes))
    if kind == "rounded":
        steps = rng.choice([2, 4, 10, 100])
        limit = round(limit, int(rng.integers(1, 4)))
        return replace(study, formula=f"floor({y}*{steps} + {rng.choice([0, 0.5])})/{steps}", limit=limit)
    if kind == "crashes":
        way = rng.choice([y, slant(rng, families, 1), slant(rng, families, 2)])
        edge = replace(study, formula=way).quantile(probability * 10 ** rng.uniform(-1.5, 1.5))
        return replace(study, crash=f"{edge} - {way}")
    if kind == "table":
        study = replace(study, runs=int(rng.choice([40, 100, 300])), limit=study.quantile(30 * probability))
        return with_second_mode(rng, study, probability) if rng.random() < 0.5 else study
    if kind == "whatif":
        shift = round(rng.uniform(0.3, 3) * rng.choice([-1, 1]), 2)
        hidden = f"{rng.choice([0, 6])}*max(0, {np.sign(shift)}*x{size - 1} - {rng.uniform(3, 6):.2f})"
        return replace(study, formula=f"{y} + {hidden}", shift=shift)
    return with_second_mode(rng, study, probability)


def answer(console: Console, study: Study, number: int, allowed: float, folder: Path) -> Json:
    path = folder / f"s{number}.toml"
    path.write_text(study.text(number, allowed))
    if study.kind == "table":
        columns, _ = study.sample(np.random.default_rng(number), study.runs, 1)
        columns["y"] = eval(study.formula, NAMES | columns)
        table = path.with_suffix(".csv")
        np.savetxt(table, np.transpose(list(columns.values())), delimiter=",", header=",".join(columns), comments="")
        return console.results(f"analyze '{table}' --inputs '{path}'")[0]
    if study.kind == "whatif":
        console.results(f"run '{path}' --set method.surrogate=pce --out '{path.with_suffix('.out')}'")
        change = f"inputs.x{len(study.families) - 1}.mean={study.shift}"
        return console.results(f"whatif '{path.with_suffix('.out')}' --set {change}")[0]
    return console.results(f"run '{path}' --repeat 1")[0]


def judge(failure: Json, upper: float, lower: float, allowed: float) -> list[str]:
    """The verdict, and its faults."""
    found, verdict = failure["probability"], failure["verdict"]
    if found["low"] is None:
        return [verdict]
    value = found["value"]
    false = (verdict == "met" and upper > allowed) or (verdict == "not-met" and lower < allowed)
    far = upper > value + 3 * (found["high"] - value) or lower < value - 3 * (value - found["low"])
    return [verdict] + ["false verdict"] * false + ["far off"] * far


def report(console: Console, numbers: range) -> None:
    counts = Counter[tuple[str, str]]()
    with tempfile.TemporaryDirectory() as folder:
        for number in numbers:
            study = draw(number)
            upper, lower = study.truth()
            allowed = min(0.5, max(1e-9, upper) * 10 ** np.random.default_rng([number, 1]).uniform(-1, 1))
            try:
                failure = answer(console, study, number, allowed, Path(folder))["failure"]
                marks = judge(failure, upper, lower, allowed)
            except (RuntimeError, KeyError) as error:
                failure, marks = {"probability": error}, ["no answer"]
            counts.update((kind, mark) for kind in (study.kind, "all") for mark in ["studies", *marks])
            print(f"{number} {study.kind}: {', '.join(marks)}; {upper:.3g}: {failure['probability']}", flush=True)
    row("kind", *COUNTS)
    for kind in [*KINDS, "all"]:
        row(kind, *(counts[kind, mark] for mark in COUNTS))
