"""Other libraries' ways to state inputs, as a study's [inputs]."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any, Callable

from ._errors import InvalidStudyError

Table = dict[str, Any]
MOST_VALUES = 10_000


def keys(inputs: Mapping[str, Any]) -> Table:
    """The study's keys for a SALib problem, or for a distribution by each name."""
    if not isinstance(inputs, Mapping):
        raise InvalidStudyError("`inputs` must be a dict with a distribution for each name, or a SALib problem")
    if not is_problem(inputs):
        return {"inputs": {name: distribution(name, each) for name, each in inputs.items()}}
    count = len(inputs["bounds"])
    names = [str(name) for name in inputs["names"]] if "names" in inputs else [f"x{i + 1}" for i in range(count)]
    kinds, grouping = (inputs.get(key) for key in ("dists", "groups"))
    kinds = ["unif"] * count if kinds is None else kinds
    grouping = names if grouping is None else grouping
    if {len(set(names)), len(names), len(kinds), len(grouping), inputs.get("num_vars", count)} != {count}:
        raise InvalidStudyError("the problem must have a different name, and one of each list, for each of its bounds")
    groups: dict[str, list[str]] = {}
    for name, group in zip(names, grouping):
        groups.setdefault(str(group), []).append(name)
    return {
        "inputs": {name: salib(name, *each) for name, *each in zip(names, kinds, inputs["bounds"])},
        "groups": None if list(groups) == names else groups,
    }


def is_problem(inputs: Mapping[str, Any]) -> bool:
    return "bounds" in inputs and ("names" in inputs or "num_vars" in inputs)


def names(inputs: Mapping[str, Table]) -> list[str]:
    """As the study has them, where `count` makes several of one."""
    return [
        f"{name}{number}"
        for name, table in inputs.items()
        for number in (range(1, table["count"] + 1) if "count" in table else [""])
    ]


def distribution(name: str, given: Any) -> Table:
    if isinstance(given, Mapping):
        return dict(given)
    if hasattr(given, "dist") and hasattr(given, "kwds"):
        return scipy(name, given)
    if isinstance(given, Real):
        return {"dist": "constant", "value": given}
    items = list(given) if hasattr(given, "__len__") and not isinstance(given, str) else []
    if items and all(isinstance(item, str) for item in items):
        return {"dist": "choice", "values": items}
    if len(items) == 2:
        return uniform(*items)
    raise InvalidStudyError(
        f"the input `{name}` must be a dict such as {{'dist': 'normal', 'mean': 0, 'sd': 1}}, a frozen distribution of"
        " SciPy such as norm(0, 1), a pair (low, high), a list of names, or a number"
    )


def uniform(low: float, high: float) -> Table:
    return {"dist": "uniform", "low": low, "high": high}


def normal(mean: float, sd: float, *truncate: float) -> Table:
    return {"dist": "normal", "mean": mean, "sd": sd, "truncate": truncate or None}


def triangular(low: float, high: float, share: float) -> Table:
    return {"dist": "triangular", "low": low, "mode": low + share * (high - low), "high": high}


def salib(name: str, kind: str, bounds: Sequence[float]) -> Table:
    """The bounds mean what they do in SALib 1.5."""
    forms: dict[tuple[str, int], Callable[..., Table]] = {
        ("unif", 2): uniform,
        ("logunif", 2): lambda low, high: {"dist": "loguniform", "low": low, "high": high},
        ("norm", 2): normal,
        ("truncnorm", 4): lambda low, high, mean, sd: normal(mean, sd, low, high),
        ("lognorm", 2): lambda mu, sigma: {"dist": "lognormal", "mu": mu, "sigma": sigma},
        ("triang", 2): lambda high, share: triangular(0, high, share),
        ("triang", 3): triangular,
    }
    if (kind, len(bounds)) not in forms:
        known = ", ".join(f"{each} with {count}" for each, count in forms)
        raise InvalidStudyError(f"the input `{name}` is {kind} with {len(bounds)} bounds; known are {known}")
    return forms[kind, len(bounds)](*bounds)


# Each takes loc, scale and SciPy's shape parameters.
LOCATED: dict[str, Callable[..., Table]] = {
    "uniform": lambda loc, scale: uniform(loc, loc + scale),
    "norm": normal,
    "truncnorm": lambda loc, scale, a, b: normal(loc, scale, loc + a * scale, loc + b * scale),
    "halfnorm": lambda loc, scale: normal(loc, scale, loc, math.inf),
    "triang": lambda loc, scale, c: triangular(loc, loc + scale, c),
    "beta": lambda loc, scale, a, b: {"dist": "beta", "alpha": a, "beta": b, "low": loc, "high": loc + scale},
    "gumbel_r": lambda loc, scale: {"dist": "gumbel", "location": loc, "scale": scale},
    "t": lambda loc, scale, df: {"dist": "student", "freedom": df, "location": loc, "scale": scale},
    "randint": lambda loc, _, low, high: {"dist": "integer", "low": int(loc + low), "high": int(loc + high) - 1},
}
# These have no location in a study, so they take scale and the shapes.
FROM_ZERO: dict[str, Callable[..., Table]] = {
    "lognorm": lambda scale, s: {"dist": "lognormal", "mu": math.log(scale), "sigma": s},
    "loguniform": lambda scale, a, b: {"dist": "loguniform", "low": a * scale, "high": b * scale},
    "reciprocal": lambda scale, a, b: {"dist": "loguniform", "low": a * scale, "high": b * scale},
    "gamma": lambda scale, a: {"dist": "gamma", "shape": a, "scale": scale},
    "chi2": lambda scale, df: {"dist": "gamma", "shape": df / 2, "scale": 2 * scale},
    "expon": lambda scale: {"dist": "exponential", "rate": 1 / scale},
    "weibull_min": lambda scale, c: {"dist": "weibull", "shape": c, "scale": scale},
    "rayleigh": lambda scale: {"dist": "weibull", "shape": 2, "scale": scale * math.sqrt(2)},
    "pareto": lambda scale, b: {"dist": "pareto", "shape": b, "scale": scale},
    "poisson": lambda _, mu: {"dist": "poisson", "mean": mu},
    "binom": lambda _, n, p: {"dist": "binomial", "trials": int(n), "probability": p},
}
# Quantile functions at loc 0 and scale 1, with the shape in braces.
QUANTILES = {
    "expon": "-log(1 - u)",
    "weibull_min": "(-log(1 - u))^(1/{})",
    "weibull_max": "-(-log(u))^(1/{})",
    "invweibull": "(-log(u))^(-1/{})",
    "rayleigh": "sqrt(-2*log(1 - u))",
    "pareto": "(1 - u)^(-1/{})",
    "logistic": "log(u/(1 - u))",
    "laplace": "if(u < 0.5, log(2*u), -log(2 - 2*u))",
    "gumbel_l": "log(-log(1 - u))",
    "genextreme": "if({0} == 0, -log(-log(u)), (1 - (-log(u))^({0}))/({0}))",
    "genpareto": "if({0} == 0, -log(1 - u), ((1 - u)^(-({0})) - 1)/({0}))",
}


def scipy(name: str, frozen: Any) -> Table:
    family = frozen.dist.name
    order = [*(frozen.dist.shapes or "").replace(",", " ").split(), "loc", "scale"]
    given = {"loc": 0, "scale": 1, **dict(zip(order, frozen.args)), **frozen.kwds}
    if any(getattr(each, "ndim", 0) or not isinstance(each, Real) for each in given.values()):
        raise InvalidStudyError(f"the input `{name}` must be one distribution, and not an array of them")
    *shapes, loc, scale = (float(given[each]) for each in order)
    if math.isnan(frozen.support()[0]):
        raise InvalidStudyError(f"the input `{name}` has parameters that SciPy's {family} does not allow")
    if family in LOCATED:
        return LOCATED[family](loc, scale, *shapes)
    if family in FROM_ZERO and loc == 0:
        return FROM_ZERO[family](scale, *shapes)
    if family in QUANTILES:
        return {"dist": "quantile", "formula": f"{loc!r} + {scale!r}*({QUANTILES[family].format(*shapes)})"}
    low, high = frozen.support()
    if hasattr(frozen.dist, "pmf") and (hasattr(frozen.dist, "xk") or high - low < MOST_VALUES):
        values = frozen.dist.xk + loc if hasattr(frozen.dist, "xk") else range(int(low), int(high) + 1)
        return {"dist": "choice", "values": values, "weights": frozen.pmf(values)}
    lack = f"{family} with a `loc`; add that in the model" if family in FROM_ZERO else family
    raise InvalidStudyError(
        f"the input `{name}`: a study has no {lack}. Any distribution can be given by its quantile function, as in"
        " {'dist': 'quantile', 'formula': '-log(1 - u)'}"
    )
