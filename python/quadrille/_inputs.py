"""Other libraries' ways to state inputs, as a study's [inputs]."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any, Callable

from . import _scipy
from ._errors import InvalidStudyError
from ._scipy import Table, normal, triangular, uniform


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
        return _scipy.frozen(name, given)
    if hasattr(given, "icdf") and hasattr(given, "iccdf") and not isinstance(given, type):
        return _scipy.random_variable(name, given)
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


def salib(name: str, kind: str, bounds: Sequence[float]) -> Table:
    """The bounds mean what they do in SALib."""
    forms: dict[tuple[str, int], Callable[..., Table]] = {
        ("unif", 2): uniform,
        ("logunif", 2): lambda low, high: {"dist": "loguniform", "low": low, "high": high},
        ("norm", 2): normal,
        ("truncnorm", 4): lambda low, high, mean, sd: normal(mean, sd, low, high),
        ("lognorm", 2): lambda mu, sigma: {"dist": "lognormal", "mu": mu, "sigma": sigma},
        ("triang", 2): lambda high, share: triangular(0, high, share),
        ("triang", 3): triangular,
        ("weibull", 2): lambda shape, scale: {"dist": "weibull", "shape": shape, "scale": scale},
        ("weibull", 3): lambda shape, scale, at: {
            "dist": "weibull",
            "shape": shape,
            "scale": scale,
            "shift": at or None,
        },
    }
    if (kind, len(bounds)) not in forms:
        known = ", ".join(f"{each} with {count}" for each, count in forms)
        raise InvalidStudyError(f"the input `{name}` is {kind} with {len(bounds)} bounds; known are {known}")
    return forms[kind, len(bounds)](*bounds)
