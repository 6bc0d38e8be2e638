"""Makes a function of an FMU, for the worker. FMPy simulates it, in a fresh instance for each run."""

from __future__ import annotations

import difflib
import math
import os
import sys
import tempfile
from typing import Any, Callable, NoReturn

Refuse = Callable[[str, str], NoReturn]
MOST_LISTED = 30
DEFAULT_STEPS = 500


def load(setup: dict[str, Any], refuse: Refuse) -> tuple[Callable[..., Any], dict[str, Any]]:
    """The function, and the lengths of its values."""
    try:
        import fmpy
        import numpy
    except ImportError as lack:
        refuse("python", f"an FMU needs FMPy, and {sys.executable} says: {lack}; install it, or set `python`")
    keys = setup["fmu"]
    try:
        description = fmpy.read_model_description(keys["file"], validate=False)
        platforms = fmpy.supported_platforms(keys["file"])
        os.makedirs(setup["scratch"], mode=0o700, exist_ok=True)
        folder = fmpy.extract(keys["file"], tempfile.mkdtemp(dir=setup["scratch"]))
    except Exception as error:
        refuse("file", f"FMPy cannot read {keys['file']} as an FMU: {error}")
    if fmpy.platform not in platforms:
        refuse("file", f"the FMU has no binary for {fmpy.platform}, only {', '.join(platforms) or 'none'}")
    if description.coSimulation is None and description.modelExchange is None:
        refuse("file", "the FMU supports neither co-simulation nor model exchange")
    variables = {variable.name: variable for variable in description.modelVariables}
    targets = {each["name"]: target(each["name"], variables) for each in setup["inputs"]}
    items = {each["name"]: check_input(each, variables, refuse) for each in setup["inputs"]}
    start, stop, steps = experiment(keys, description.defaultExperiment, refuse)
    step = (stop - start) / steps
    names: list[str] = setup["readings"]
    times = {}
    lengths = {}
    numeric = {key: each for key, each in variables.items() if each.type not in ("String", "Binary", "Clock")}
    for name in names:
        if name not in numeric:
            refuse("outputs", unknown(f"no numeric variable `{name}`", name, numeric, "output"))
        if name in targets:
            refuse("outputs", f"`{name}` is both an input and a result; name the input `{name}.start`")
        size = math.prod(variables[name].shape or ())
        count = keys["lengths"].get(name, steps + 1 if name in keys["series"] else 1) if size == 1 else 1
        if size > 1 and name in keys["series"]:
            refuse("series", f"`{name}` is an array, so only its final values can be taken")
        times[name] = numpy.linspace(start, stop, count) if count > 1 else None
        lengths[name] = size * count

    def simulate(**inputs: Any) -> list[Any]:
        reached = [-math.inf]

        def goes_on(time: float, _: object) -> bool:
            # After a step that the FMU discards, FMPy would try the same one for ever.
            if description.coSimulation is not None and time <= reached[0]:
                raise RuntimeError(f"the FMU discarded the step at time {time:g}")
            reached[0] = time
            return time < stop - 1e-9 * step

        result = fmpy.simulate_fmu(
            folder,
            model_description=description,
            start_values={targets[name]: items[name].get(value, value) for name, value in inputs.items()},
            start_time=start,
            stop_time=max(stop, (start / step + steps) * step),
            output_interval=step,
            output=[name for name in names if name != "time"],
            step_finished=goes_on,
            logger=log,
        )
        return [
            result[name][-1] if times[name] is None else numpy.interp(times[name], result["time"], result[name])
            for name in names
        ]

    messages: list[str] = []

    def log(*call: Any) -> None:
        messages[:] = [*messages[-2:], call[-1].decode(errors="replace")]

    def function(**inputs: Any) -> dict[str, Any]:
        messages.clear()
        try:
            return dict(zip(names, simulate(**inputs)))
        except Exception as error:
            raise RuntimeError("\n".join([str(error), *messages])) from None

    return function, {"lengths": lengths}


def target(name: str, variables: dict[str, Any]) -> str:
    """The variable that an input sets. `h.start` leaves the name `h` to an output."""
    return name if name in variables else name.removesuffix(".start")


def check_input(given: dict[str, Any], variables: dict[str, Any], refuse: Refuse) -> dict[str, int]:
    """Refuses an input that its variable cannot take, and gives the values of an enumeration's names."""
    name, categories = target(given["name"], variables), given["categories"]
    settable = {
        key: each
        for key, each in variables.items()
        if each.start is not None and each.variability != "constant" and each.initial != "approx" and not each.shape
    }
    if name not in settable:
        refuse("file", unknown(f"no parameter or start value `{name}` to set", name, settable, "parameter"))
    kind = settable[name].type
    items = {}
    if kind == "Enumeration":
        items = {item.name: int(item.value) for item in settable[name].declaredType.items}
    elif kind == "Boolean":
        items = {"false": 0, "true": 1}
    if categories and kind != "String" and not set(categories) <= set(items):
        refuse("file", f"the FMU's `{name}` takes {', '.join(items) or 'numbers'}, not {', '.join(categories)}")
    if not categories and kind not in ("Real", "Float32", "Float64") and (kind == "String" or not given["whole"]):
        refuse("file", f"the FMU's `{name}` is of the type {kind}, and its input has other values")
    return items


def experiment(keys: dict[str, Any], default: Any, refuse: Refuse) -> tuple[float, float, int]:
    """The start, the stop, and the number of equal steps between them."""
    start = float(getattr(default, "startTime", None) or 0)
    stop = keys.get("stop_time", getattr(default, "stopTime", None))
    if stop is None or float(stop) <= start:
        refuse("stop_time", f"the simulation needs a `stop_time` after its start at {start:g}")
    span = float(stop) - start
    step = float(keys.get("step", getattr(default, "stepSize", None) or span / DEFAULT_STEPS))
    if step <= 0:
        refuse("step", "`step` must be above 0")
    return start, float(stop), max(1, math.ceil(span / step - 1e-9))


def unknown(lack: str, name: str, variables: dict[str, Any], causality: str) -> str:
    """Lists the FMU's own names: the nearest, and then those of the expected causality."""
    near = difflib.get_close_matches(name, variables)
    names = list(dict.fromkeys(near + sorted(variables, key=lambda key: variables[key].causality != causality)))
    more = f" and {len(names) - MOST_LISTED} more" if len(names) > MOST_LISTED else ""
    return f"the FMU has {lack}; it has {', '.join(names[:MOST_LISTED]) or 'none'}{more}"
