"""Makes a function of an FMU, for the worker. FMPy simulates it, in a fresh instance for each run."""

from __future__ import annotations

import difflib
import itertools
import math
import os
import re
import sys
import tempfile
from typing import Any, Callable, NoReturn, Optional

Refuse = Callable[[str, str], NoReturn]
Slots = dict[str, tuple[Any, Optional[int]]]
MOST_LISTED = 30
DEFAULT_STEPS = 500
REALS = ("Real", "Float32", "Float64")
# A step of so few bits has exact multiples. With any other, FMPy before 0.3.22 may never pass one of them.
STEP_BITS = 30
# Two times are the same if they differ by this share of the simulation, which is more than those bits leave out.
SAME_TIME = 2.0 ** (2 - STEP_BITS)
# Part of the fingerprint where Quadrille 1.0 could store wrong values: in model exchange, and in a discrete series.
REVISION = "2"


def load(setup: dict[str, Any], refuse: Refuse) -> tuple[Callable[..., Any], dict[str, Any]]:
    """The function, the lengths of its values, and the revision under which its runs are stored."""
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
    slots = settable(variables)
    given = [each for each in setup["inputs"] if not setup["approximation"] or target(each["name"], slots) in slots]
    targets = {each["name"]: target(each["name"], slots) for each in given}
    items = {each["name"]: check_input(each, slots, refuse) for each in given or setup["inputs"]}
    start, stop, steps = experiment(keys, description.defaultExperiment, refuse)
    names: list[str] = setup["readings"]
    times = {}
    lengths = {}
    numeric = {key: each for key, each in variables.items() if each.type not in ("String", "Binary", "Clock")}
    for name in names:
        if name not in numeric:
            refuse("outputs", unknown(f"no numeric variable `{name}`", name, numeric, "output"))
        for clash in (each for each in targets if each == targets[each] and slots[each][0].name == name):
            refuse("outputs", f"`{clash}` is both an input and a result; name the input `{clash}.start`")
        size = math.prod(variables[name].shape or ())
        count = keys["lengths"].get(name, steps + 1 if name in keys["series"] else 1) if size == 1 else 1
        if size > 1 and name in keys["series"]:
            refuse("series", f"`{name}` is an array, so only its final values can be taken")
        times[name] = numpy.linspace(start, stop, count) if count > 1 else None
        lengths[name] = size * count
    series = {name: each for name, each in times.items() if each is not None}
    discrete = {
        name for name in series if variables[name].variability == "discrete" or variables[name].type not in REALS
    }
    simulate = simulation(folder, description, (start, stop, steps), names, list(series.values()))

    def function(**inputs: Any) -> dict[str, Any]:
        starts: dict[str, Any] = {}
        for name, slot in targets.items():
            variable, place = slots[slot]
            value = items[name].get(inputs[name], inputs[name])
            if place is None:
                starts[variable.name] = value
            else:
                starts.setdefault(variable.name, start_values(variable))[place] = value
        result = simulate(starts)
        final = {name: result[name][-1] for name in names}
        return final | {name: sampled(result, name, series[name], name in discrete) for name in series}

    revision = {"revision": REVISION} if discrete or description.coSimulation is None else {}
    return function, {"lengths": lengths, **revision}


def simulation(
    folder: str, description: Any, grid: tuple[float, float, int], names: list[str], wanted: list[Any]
) -> Callable[[dict[str, Any]], Any]:
    """What gives FMPy's samples for some start values. The last sample is at the simulation's end."""
    import numpy
    from fmpy.simulation import Recorder, instantiate_fmu, simulate_fmu

    start, stop, steps = grid
    step = (stop - start) / steps
    output = [name for name in names if name != "time"]
    exchange = description.coSimulation is None
    events = None
    if exchange:
        fraction, exponent = math.frexp(step)
        step = math.ldexp(math.ceil(math.ldexp(fraction, STEP_BITS)), exponent - STEP_BITS)
        # The solver stops at an input's events. Before 0.3.22 its steps count from 0, and not from the start.
        stops = numpy.unique(numpy.concatenate([[stop], *(each[1:] for each in wanted if start)]))
        events = numpy.array([(time,) for time in stops.repeat(2)], dtype=[("time", float)])
    messages: list[str] = []

    def log(*call: Any) -> None:
        messages[:] = [*messages[-2:], call[-1].decode(errors="replace")]

    def run(starts: dict[str, Any]) -> Any:
        reached = [-math.inf]
        end = stop - min(SAME_TIME * (stop - start), step / 2)

        def goes_on(time: float, recorder: Any) -> bool:
            # After a step that the FMU discards, FMPy would try the same one for ever.
            if not exchange and time <= reached[0]:
                raise RuntimeError(f"the FMU discarded the step at time {time:g}")
            reached[0] = time
            if exchange and time >= end:
                # From 0.3.22 on, FMPy would record this step only at the start of the next.
                recorder.sample(time, force=True)
            return time < end

        instance = instantiate_fmu(folder, description, logger=log)
        result = simulate_fmu(
            folder,
            model_description=description,
            fmu_instance=instance,
            start_values=starts,
            start_time=start,
            stop_time=max(stop, (start / step + steps) * step),
            output_interval=step,
            output=output,
            input=events,
            step_finished=goes_on,
        )
        if exchange and reached[0] < end:
            # The FMU ended the simulation, in an event or within a step, and FMPy has not recorded what came of that.
            last = result["time"][-1]
            recorder = Recorder(instance, description, output)
            recorder.sample(last if last > max(start, reached[0]) else last + step / 2)
            result = numpy.concatenate([result, recorder.result()])
        instance.freeInstance()
        return result

    def explained(starts: dict[str, Any]) -> Any:
        messages.clear()
        try:
            return run(starts)
        except Exception as error:
            raise RuntimeError("\n".join([str(error), *messages])) from None

    return explained


def sampled(result: Any, name: str, times: Any, discrete: bool) -> Any:
    """A variable at some times: after any event there, and between two samples held or interpolated."""
    import numpy

    at, values = result["time"], result[name].ravel()
    tolerance = SAME_TIME * (times[-1] - times[0])
    last = numpy.searchsorted(at, times + tolerance, side="right") - 1
    return numpy.where(discrete | (times - at[last] <= tolerance), values[last], numpy.interp(times, at, values))


def settable(variables: dict[str, Any]) -> Slots:
    """The variable that each name sets, and its place in an array, whose indices count from 1."""
    slots: Slots = {}
    for name, each in variables.items():
        if each.start is None or each.variability == "constant" or each.initial == "approx":
            continue
        if not each.shape:
            slots[name] = (each, None)
        elif each.type not in ("String", "Binary"):
            indices = itertools.product(*(range(1, size + 1) for size in each.shape))
            slots.update({f"{name}[{','.join(map(str, index))}]": (each, i) for i, index in enumerate(indices)})
    return slots


def start_values(array: Any) -> list[Any]:
    """An array's own start values, row by row. A single one stands for all."""
    words = array.start.split()
    values: list[Any] = [word in ("true", "1") for word in words] if array.type == "Boolean" else words
    return values * math.prod(array.shape) if len(values) == 1 else values


def target(name: str, slots: Slots) -> str:
    """What an input sets. `h.start` leaves the name `h` to an output."""
    return name if name in slots else name.removesuffix(".start")


def check_input(given: dict[str, Any], slots: Slots, refuse: Refuse) -> dict[str, int]:
    """Refuses an input that its variable cannot take, and gives the values of an enumeration's names."""
    name, categories = target(given["name"], slots), given["categories"]
    if name not in slots:
        variables = {key: variable for key, (variable, _) in slots.items()}
        refuse("file", unknown(f"no parameter or start value `{name}` to set", name, variables, "parameter"))
    variable = slots[name][0]
    kind = variable.type
    if variable.causality == "structuralParameter":
        refuse("file", f"the FMU's `{name}` is a structural parameter, which FMPy cannot set; leave it out of [inputs]")
    items = {}
    if kind == "Enumeration":
        items = {item.name: int(item.value) for item in variable.declaredType.items}
    elif kind == "Boolean":
        items = {"false": 0, "true": 1}
    if categories and kind != "String" and not set(categories) <= set(items):
        refuse("file", f"the FMU's `{name}` takes {', '.join(items) or 'numbers'}, not {', '.join(categories)}")
    if not categories and kind not in REALS:
        if kind in ("String", "Binary") or not given["whole"]:
            refuse("file", f"the FMU's `{name}` is of the type {kind}, and its input has other values")
        low, high = (min(items.values()), max(items.values())) if items else integer_range(kind)
        for end in given["whole"]:
            if not low <= end <= high:
                refuse("file", f"the FMU's `{name}` is of the type {kind}, from {low} to {high}, and cannot be {end}")
    return items


def integer_range(kind: str) -> tuple[int, int]:
    """That of a type such as UInt8. The Integer of FMI 2 has 32 bits."""
    bits = int(re.sub(r"\D", "", kind) or 32)
    return (0, 2**bits - 1) if kind.startswith("U") else (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)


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
