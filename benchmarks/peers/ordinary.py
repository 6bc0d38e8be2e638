"""Ordinary models drawn at random: nested products, ratios, sums and saturations of 3 to 40 positive quantities.

A model depends on its number alone. Every third is rough: it also has thresholds and minima.
"""

import math
from pathlib import Path

import numpy as np
from references import write_reference
from scipy import stats
from studies import FUNCTIONS, GENERATED, Study, quantile_function

Law = dict[str, str | float]

PILOT_POINTS = 4096
# With a heavier tail a model is awkward, and awkward.py has those.
MOST_KURTOSIS = 30

SMOOTH_JOINS = ["{a}*{b}", "{a}*{b}", "{a}/{b}", "{a}/{b}", "{a} + {k}*{b}", "{a} + {k}*{b}", "{a} + {k}*{b}"]
SMOOTH_JOINS += ["sqrt({a}^2 + {k}*{b}^2)", "1/(1/{a} + {k}/{b})", "{a}*exp(-{k}*{b}/2)"]
ROUGH_JOINS = ["min({a}, {near}*{b})", "max({a}, {near}*{b})", "{a}*if({b} > {near}, 1 + {k}/2, 1)"]
SMOOTH_CURVES = ["{a}/({k} + {a})", "1 - exp(-{k}*{a})", "log(1 + {k}*{a})", "{a}^2", "sqrt({a})"]
SMOOTH_CURVES += ["0.2 + 1/(1 + ({near}/{a})^4)", "1.5 + sin(2*{a} + 3*{k})", "1/sqrt((1 - {k}*{a}^2)^2 + 0.3)"]
ROUGH_CURVES = ["0.3 + max({a} - {near}, 0)", "min({a}, {near})", "0.3 + abs({a} - {near})"]


def law(rng: np.random.Generator, spread: float) -> Law:
    """A positive quantity near 1, with about this coefficient of variation."""
    kind = rng.choice(["uniform", "normal", "lognormal", "gumbel"], p=[0.55, 0.15, 0.22, 0.08])
    if kind == "uniform":
        half = min(0.85, math.sqrt(3) * spread)
        return {"dist": "uniform", "low": round(1 - half, 4), "high": round(1 + half, 4)}
    if kind == "gumbel":
        return {"dist": "gumbel", "location": 1, "scale": round(min(0.22, 0.78 * spread), 4)}
    return {"dist": str(kind), "mean": 1, "sd": round(min(0.12, spread) if kind == "normal" else spread, 4)}


class Formulas:
    """Grows a tree of formulas over some inputs. A pilot sample scales each formula to the median 1."""

    def __init__(self, rng: np.random.Generator, laws: dict[str, Law], is_rough: bool) -> None:
        self.rng, self.inputs, self.is_rough = rng, list(laws), is_rough
        self.values = {name: quantile_function(own)(rng.random(PILOT_POINTS)) for name, own in laws.items()}
        self.texts: dict[str, str] = {}

    def add(self, pattern: str, a: str, b: str = "") -> str:
        near = np.quantile(self.values[b or a], self.rng.uniform(0.25, 0.75))
        text = pattern.format(a=a, b=b, k=f"{math.exp(self.rng.uniform(-1, 1)):.3f}", near=f"{near:.4f}")
        values = eval(text.replace("^", "**").replace("if(", "where("), FUNCTIONS, self.values)
        name, factor = f"t{len(self.texts)}", float(f"{1 / np.median(values):.4g}")
        self.texts[name], self.values[name] = f"{factor}*({text})", factor * values
        return name

    def tree(self, names: list[str], depth: int = 0) -> str:
        rng = self.rng
        if len(names) == 1:
            return self.add(rng.choice(SMOOTH_CURVES), names[0]) if rng.random() < 0.25 else names[0]
        cut = int(rng.integers(1, len(names)))
        a, b = self.tree(names[:cut], depth + 1), self.tree(names[cut:], depth + 1)
        if rng.random() < 0.2:
            b = self.add(rng.choice(SMOOTH_JOINS), b, rng.choice(self.inputs))
        is_rough = self.is_rough and rng.random() < (1 if depth == 0 else 0.15)
        if is_rough and rng.random() < 0.5:
            return self.add(rng.choice(ROUGH_JOINS), a, b)
        joined = self.add(rng.choice(SMOOTH_JOINS + ["8 + {a} - {b}"] * 2 * (depth == 0)), a, b)
        if is_rough or rng.random() < 0.25:
            return self.add(rng.choice(ROUGH_CURVES if is_rough else SMOOTH_CURVES), joined)
        return joined


def is_rough(number: int) -> bool:
    return number % 3 == 2


def text(number: int) -> str:
    rng = np.random.default_rng(number)
    size = round(math.exp(math.log(3) + math.log(40 / 3) * rng.random() ** 1.3))
    while True:
        # A few inputs vary most, and the more so the more inputs there are.
        spreads = rng.uniform(0.25, 0.6) * np.arange(1, size + 1) ** -rng.uniform(0.3, 0.9)
        laws = {f"x{j}": law(rng, float(spread)) for j, spread in enumerate(rng.permutation(spreads))}
        formulas = Formulas(rng, laws, is_rough(number))
        with np.errstate(all="ignore"):
            output = formulas.tree([str(name) for name in rng.permutation(list(laws))])
            values = formulas.values[output]
            if values.std() > 1e-3 and stats.kurtosis(values, fisher=False) < MOST_KURTOSIS:
                break
    tables = {name: ", ".join(f"{key} = {value!r}" for key, value in own.items()) for name, own in laws.items()}
    lines = ["runs = 64", "[inputs]", *(f"{name} = {{ {table} }}" for name, table in tables.items())]
    lines += ["[model]", 'type = "formula"', f'outputs = ["{output}"]', "[model.formulas]"]
    return "\n".join(lines + [f'{name} = "{own}"' for name, own in formulas.texts.items()]) + "\n"


def study(number: int) -> Study:
    """Writes the study and its brute-force answers, unless they are there already."""
    path: Path = GENERATED / f"ordinary-{number}.toml"
    if not path.with_suffix(".json").exists():
        GENERATED.mkdir(parents=True, exist_ok=True)
        path.write_text(text(number))
        write_reference(Study(path.stem), blocks=1)
    return Study(path.stem)
