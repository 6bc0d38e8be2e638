"""Calls a model's function for Quadrille. It needs only the standard library, of Python 3.9 or later.

Each message is a line of JSON. The first describes the study, and is answered once the function is loaded. Each
further one holds `points` and their `seeds`, and is answered with `runs`, which hold a list of numbers for each of the
study's `readings`, or with an `error`.
"""

from __future__ import annotations

import faulthandler
import functools
import hashlib
import importlib
import importlib.util
import inspect
import json
import math
import os
import signal
import sys
import traceback
from collections.abc import Sequence
from typing import IO, Any, Callable, NoReturn

Message = dict[str, Any]
MARK = b"\nquadrille:"
LINES_SHOWN = 6


class Refusal(Exception):
    """The study is wrong at a key of [model]."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


class WrongResult(Exception):
    """The function returned what is no value for each output."""


class Function:
    """A function of keyword arguments, as a study calls it."""

    def __init__(self, function: Callable[..., Any], setup: Message) -> None:
        self.function = function
        self.inputs = setup["inputs"]
        self.readings: list[str] = setup["readings"]
        self.vectorized = bool(setup.get("vectorized") or getattr(function, "vectorized", False) is True)
        self.block = setup.get("block", 1)
        self.is_approximation = setup["approximation"]
        self.unwanted: list[str] = []
        self.takes_seed = False

    def check(self) -> Message:
        """Refuses a function that cannot take the inputs, and says how it is to be called."""
        names = [each["name"] for each in self.inputs]
        if self.vectorized and not importlib.util.find_spec("numpy"):
            raise Refusal("vectorized", f"a vectorized function needs NumPy, which {sys.executable} lacks")
        try:
            signature = inspect.signature(self.function)
        except (TypeError, ValueError):
            pass  # A compiled function may not tell.
        else:
            seed = signature.parameters.get("seed")
            self.takes_seed = "seed" not in names and seed is not None and seed.default is seed.empty
            takes_all = any(each.kind is each.VAR_KEYWORD for each in signature.parameters.values())
            wanted = [name for name in names if name in signature.parameters]
            wanted = wanted if self.is_approximation and wanted and not takes_all else names
            try:
                signature.bind(**dict.fromkeys(wanted + ["seed"] * self.takes_seed))
            except TypeError as mismatch:
                given, taken = ", ".join(names), ", ".join(signature.parameters)
                raise Refusal(
                    "function", f"the function takes ({taken}), but gets the inputs by name ({given}): {mismatch}"
                ) from None
            self.unwanted = [name for name in names if name not in wanted]
        return {**({"seed": True} if self.takes_seed else {}), "block": self.block if self.vectorized else 1}

    def answer(self, request: Message) -> Message:
        """The reply to a request. What the function raises passes through."""
        points = request["points"]
        columns = {each["name"]: [typed(each, point[i]) for point in points] for i, each in enumerate(self.inputs)}
        for name in self.unwanted:
            del columns[name]
        if self.takes_seed:
            columns["seed"] = request["seeds"]
        if self.vectorized:
            runs = self.call_block(columns, len(points))
        else:
            runs = [self.split(self.function(**{name: column[0] for name, column in columns.items()}))]
        return {"runs": [{"values": [numbers(name, value) for name, value in zip(self.readings, run)]} for run in runs]}

    def call_block(self, columns: dict[str, list[Any]], size: int) -> list[Sequence[Any]]:
        numpy = importlib.import_module("numpy")
        result = self.function(**{name: numpy.array(column) for name, column in columns.items()})
        if hasattr(result, "sort_index") and set(result.index) == set(range(size)):
            result = result.sort_index()  # The function may have sorted or grouped its table.
        count = len(self.readings)
        if count > 1 and isinstance(result, numpy.ndarray) and result.ndim == 2:
            if size == count:
                raise WrongResult("its square array does not show which way the runs go")
            result = result.T if len(result) == size else result
        values = [numpy.asarray(value) for value in self.split(result)]
        for name, value in zip(self.readings, values):
            if size > 1 and value.shape[:1] != (size,):
                raise WrongResult(f"`{name}` has the shape {value.shape}, and not a row for each of {size} runs")
        return list(zip(*(value.reshape(size, -1) for value in values)))

    def split(self, result: Any) -> Sequence[Any]:
        """A value for each reading."""
        if hasattr(result, "_asdict") and set(self.readings) <= set(result._fields):
            result = result._asdict()
        # A series of pandas has keys too, which may be mere positions or times.
        if hasattr(result, "keys") and (isinstance(result, dict) or any(isinstance(k, str) for k in result.keys())):  # noqa: SIM118
            for name in self.readings:
                if name not in result:
                    raise WrongResult(f"it has no `{name}`, only {', '.join(map(str, list(result.keys())[:12]))}")
            return [result[name] for name in self.readings]
        if len(self.readings) == 1:
            return [result[0] if isinstance(result, tuple) and len(result) == 1 else result]
        try:
            values = list(result)
        except TypeError:
            values = [result]
        if len(values) != len(self.readings):
            raise WrongResult(f"it has {len(values)} value(s) for the outputs {', '.join(self.readings)}")
        return values


def typed(given: Message, value: float) -> str | float:
    if given["categories"]:
        return str(given["categories"][int(value)])
    return int(value) if given["whole"] else float(value)


def numbers(name: str, value: Any) -> list[float | None]:
    """The numbers in a value, with None for those that JSON cannot hold."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if value is None or isinstance(value, (str, bytes, complex, dict, set)):
        raise WrongResult(f"`{name}` is {value!r:.60}, which is no real number")
    if hasattr(value, "__iter__"):
        return [number for item in value for number in numbers(name, item)]
    number = float(value)
    return [number if math.isfinite(number) else None]


def explain(error: BaseException) -> str:
    """Why a run failed, with the traceback's last lines."""
    if isinstance(error, WrongResult):
        return f"the function's result is wrong: {error}"
    return "the function raised an exception:" + last_lines(error)


def last_lines(error: BaseException) -> str:
    ours = (last_lines.__code__.co_filename, "<frozen", "<quadrille", importlib.__file__)
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if not frame.filename.startswith(ours)]
    place = [line for line in "".join(traceback.format_list(frames)).splitlines() if line.strip(" ^~")]
    cause = "".join(traceback.format_exception_only(type(error), error)).splitlines()
    text = "".join("\n    " + line[:200] for line in place[-LINES_SHOWN:] + cause[:LINES_SHOWN])
    return text.encode(errors="replace").decode()


def refuse(key: str, message: str) -> NoReturn:
    raise Refusal(key, message)


def load(setup: Message) -> Callable[..., Any]:
    place, _, name = setup["function"].rpartition(":")
    if not place or not name:
        refuse("function", '`function` must name a file or a module, and a function in it, as in "pv.py:model"')
    sys.path.insert(0, setup["directory"])
    sys.argv = [place]
    try:
        if place.endswith(".py"):
            module = import_file(os.path.abspath(place.replace("{study_dir}", setup["directory"])))
        else:
            module = importlib.import_module(place)
    except Refusal:
        raise
    except BaseException as error:
        refuse("function", f"{sys.executable} cannot import `{place}`:{last_lines(error)}")
    try:
        function: Callable[..., Any] = functools.reduce(getattr, name.split("."), module)
    except AttributeError:
        known = [key for key, value in vars(module).items() if inspect.isfunction(value)]
        refuse("function", f"`{place}` has no function `{name}`; it has {', '.join(known[:12]) or 'none'}")
    if not callable(function):
        refuse("function", f"`{name}` in `{place}` is no function")
    return function


def import_file(path: str) -> Any:
    name = os.path.basename(path)[: -len(".py")]
    spec = importlib.util.spec_from_file_location("quadrille_model" if name in sys.modules else name, path)
    if not os.path.isfile(path) or spec is None or spec.loader is None:
        refuse("function", f"there is no file {path}")
    sys.path.insert(0, os.path.dirname(path))
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    # From the source, since cached bytecode does not notice an edit within a second.
    with open(path, "rb") as source:
        exec(compile(source.read(), path, "exec", dont_inherit=True), vars(module))
    return module


class Imports:
    """The user's modules: the function's own package, and all that are not installed."""

    def __init__(self, setup: Message) -> None:
        self.package = setup.get("function", "").partition(":")[0].partition(".")[0]
        self.seen = set(sys.modules)
        self.count = len(sys.modules)

    def news(self) -> list[str]:
        if len(sys.modules) == self.count:
            return []
        modules = dict(sys.modules)
        self.count = len(modules)
        library = os.path.dirname(os.__file__) + os.sep
        files = []
        for name in modules.keys() - self.seen:
            # Not by getattr, which would wake a module that loads lazily.
            file = inspect.getattr_static(modules[name], "__file__", None)
            if isinstance(file, str) and os.path.isfile(file):
                installed = file.startswith(library) or "site-packages" in file or "dist-packages" in file
                if not installed or name.partition(".")[0] == self.package:
                    files.append(os.path.abspath(file))
        self.seen.update(modules)
        return sorted(files)


def start(setup: Message, imports: Imports) -> tuple[Function, Message]:
    os.chdir(setup["directory"])
    facts: Message = {}
    if "loader" in setup:
        loader: Message = {"__name__": "quadrille_loader"}
        exec(compile(setup["loader"], "<quadrille loader>", "exec"), loader)
        loaded, facts = loader["load"](setup, refuse)
    else:
        loaded = load(setup)
    function = Function(loaded, setup)
    modules = imports.news()
    digest = hashlib.sha256()
    for file in modules:
        with open(file, "rb") as source:
            digest.update(source.read())
    return function, {**function.check(), **facts, "modules": modules, "digest": digest.hexdigest()}


def serve(setup: Message, requests: IO[bytes]) -> None:
    """The life of a worker process. What the function prints goes to stderr, and its stdin is empty."""
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    sys.dont_write_bytecode = True

    def send(reply: Message) -> None:
        replies.write(MARK + json.dumps(reply).encode() + b"\n")
        replies.flush()

    # A crash or a timeout then shows where the function was.
    faulthandler.enable(all_threads=False)
    if hasattr(faulthandler, "register"):
        faulthandler.register(signal.SIGTERM, all_threads=False, chain=True)
    imports = Imports(setup)
    try:
        function, ready = start(setup, imports)
    except Refusal as refusal:
        return send({"error": str(refusal), "key": refusal.key})
    send(ready)
    for line in requests:
        try:
            reply = function.answer(json.loads(line))
        except BaseException as error:
            reply = {"error": explain(error), "accident": isinstance(error, (MemoryError, KeyboardInterrupt))}
        send({**reply, "modules": imports.news()})
