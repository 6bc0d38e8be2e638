"""Reads Quadrille's formula studies for the peers: SciPy laws, a NumPy model and the true answers."""
import functools
import json
import math
import re
import tomllib
from pathlib import Path

import numpy as np

BENCHMARKS = Path(__file__).resolve().parent.parent
ROOT = BENCHMARKS.parent
STANDARD = "borehole ishigami otl-circuit ozone piston sobol-g step wing-weight".split()
FURTHER = sorted(path.stem for path in (BENCHMARKS / "models").glob("*.toml"))
GENERATED = BENCHMARKS / "target" / "ordinary"
FOLDERS = [GENERATED, ROOT / "examples", BENCHMARKS / "models", BENCHMARKS / "rough", *(BENCHMARKS / "unseen").iterdir()]
# No error counts as less than this, or than the reference's own.
FLOOR = 1e-6
FUNCTIONS = {name: getattr(np, name) for name in "abs sqrt exp log sin cos tan pi".split()}
FUNCTIONS.update(where=np.where, min=np.minimum, max=np.maximum)


def quantile_function(law):
    if law["dist"] == "uniform":
        return lambda u: law["low"] + (law["high"] - law["low"]) * u
    from scipy import stats

    if law["dist"] == "normal":
        whole = stats.norm(law["mean"], law["sd"])
    elif law["dist"] == "gumbel":
        whole = stats.gumbel_r(law["location"], law["scale"])
    elif law["dist"] == "triangular":
        width = law["high"] - law["low"]
        whole = stats.triang((law["mode"] - law["low"]) / width, law["low"], width)
    else:
        sigma = law.get("sigma") or math.sqrt(math.log1p((law["sd"] / law["mean"]) ** 2))
        mu = law["mu"] if "mu" in law else math.log(law["mean"]) - sigma**2 / 2
        whole = stats.lognorm(sigma, scale=math.exp(mu))
    low, high = whole.cdf(law.get("truncate", [-np.inf, np.inf]))
    return lambda u: whole.ppf(low + (high - low) * np.clip(u, 1e-16, 1 - 1e-16))


class Study:
    """One of the benchmark studies, whose formulas stand in the order in which they are needed."""

    def __init__(self, name):
        self.name = name
        self.path = next(path for folder in FOLDERS if (path := folder / f"{name}.toml").exists())
        document = tomllib.loads(self.path.read_text())
        self.laws = {}
        for key, law in document["inputs"].items():
            names = [f"{key}{k + 1}" for k in range(law["count"])] if "count" in law else [key]
            self.laws.update(dict.fromkeys(names, law))
        self.dimension = len(self.laws)
        self.is_uniform = np.array([law["dist"] == "uniform" for law in self.laws.values()])
        self.quantiles = [quantile_function(law) for law in self.laws.values()]
        self.output = document["model"]["outputs"][0]
        self.formulas = document["model"]["formulas"]
        self.compiled = {
            key: compile(re.sub(r"\bif\(", "where(", text.replace("^", "**")), key, "eval")
            for key, text in self.formulas.items()
        }

    def inputs(self, unit_points):
        """A row for each input, from a row for each point of the unit cube."""
        return np.array([quantile(u) for quantile, u in zip(self.quantiles, unit_points.T)])

    def model(self, inputs):
        values = dict(zip(self.laws, inputs))
        for key, code in self.compiled.items():
            values[key] = eval(code, FUNCTIONS, values)
        return values[self.output]

    def exchanged(self, inputs, others):
        """The model with each input in turn taken from other points. Only the formulas that it enters are redone."""
        values = dict(zip(self.laws, inputs))
        for key, code in self.compiled.items():
            values[key] = eval(code, FUNCTIONS, values)
        for name, column in zip(self.laws, others):
            changed = {name: column}
            for key, code in self.compiled.items():
                if not changed.keys().isdisjoint(code.co_names):
                    changed[key] = eval(code, FUNCTIONS, values | changed)
            yield (values | changed)[self.output]

    @property
    def reference_path(self):
        return (GENERATED if self.path.parent == GENERATED else BENCHMARKS / "references") / f"{self.name}.json"

    @functools.cached_property
    def reference(self):
        return json.loads(self.reference_path.read_text())

    @functools.cached_property
    def true_indices(self):
        return np.array([self.reference[kind][name] for kind in ("first", "total") for name in self.laws])

    def index_error(self, estimates):
        """The median, over the seeds, of the largest error among the first and total indices."""
        errors = np.nan_to_num(np.abs(np.array(estimates, float) - self.true_indices), nan=1).max(1)
        return max(np.median(errors), FLOOR, self.reference["index_standard_error"])

    def mean_error(self, estimates):
        """The root mean square error over the seeds, in standard deviations of the output."""
        error = np.sqrt(np.mean((np.array(estimates) - self.reference["mean"]) ** 2))
        return max(max(error, self.reference["mean_standard_error"]) / math.sqrt(self.reference["variance"]), FLOOR)


def geometric_mean(values):
    return float(np.exp(np.mean(np.log(list(values)))))


def row(*cells):
    """Prints one row of a Markdown table."""
    print("| " + " | ".join(f"{cell:.1e}" if isinstance(cell, float) else str(cell) for cell in cells) + " |", flush=True)


def header(*cells):
    print()
    row(*cells)
    print("|---" * len(cells) + "|")
