"""Answers the study's calls of a function in this process."""

from __future__ import annotations

import importlib
import importlib.util
import inspect
from collections.abc import Mapping
from typing import Any, Callable

from ._worker import Function, Message, Refusal, explain


class Callback:
    """The worker of one study.

    `guessed` says that the user named no outputs. If the first result has other names or holds several values, the
    study is stopped with `outputs` set to them, to be started again.
    """

    def __init__(self, function: Callable[..., Any], guessed: bool) -> None:
        self.function = function
        self.guessed = guessed
        self.outputs: list[str] = []
        self.first_error: Exception | None = None
        self._worker: Function | None = None
        self._call = function
        self._first: tuple[Any, Any] | None = None
        self._points: Any = None
        self._restarted = False

    def __call__(self, message: Message) -> Message:
        if "points" not in message:
            return self._start(message)
        assert self._worker
        self._points = (message["points"], self._worker.takes_seed and message["seeds"])
        try:
            return self._worker.answer(message)
        except _OtherOutputs:
            return {"stop": "the function has other outputs"}
        except (Exception, SystemExit) as error:
            if isinstance(error, Exception) and len(message["points"]) == 1:
                self.first_error = self.first_error or error
            return {"error": explain(error)}

    def _start(self, setup: Message) -> Message:
        worker = self._worker = Function(self.function, setup)
        self._call, self._restarted = self.function, True
        try:
            ready = worker.check()
        except Refusal as refusal:
            adapted = by_position(self.function, [each["name"] for each in setup["inputs"]], worker.vectorized)
            if refusal.key != "function" or adapted is None:
                return {"error": str(refusal), "key": refusal.key}
            self._call, ready = adapted, {"block": worker.block if worker.vectorized else 1}
        worker.function = self._evaluate
        return ready

    def _evaluate(self, /, **inputs: Any) -> Any:
        # A study that starts again, with other outputs or lengths, does not pay for its first run twice.
        restarted, self._restarted = self._restarted, False
        if restarted and self._first and self._first[0] == self._points:
            return self._first[1]
        result = self._call(**inputs)
        if self._first is None:
            self._first = (self._points, result)
            assert self._worker
            if self.guessed and (names := names_of(result, self._worker.readings)):
                self.outputs = names
                raise _OtherOutputs
        return result


class _OtherOutputs(Exception):
    pass


def names_of(result: Any, assumed: list[str]) -> list[str]:
    """The outputs that a result has, if they are not the assumed ones."""
    # The keys of a DataFrame are its columns, and those of a Series may be names, positions or times.
    keys = list(result.keys()) if hasattr(result, "keys") else []
    if (
        isinstance(result, Mapping)
        or hasattr(type(result), "_fields")
        or (keys and all(isinstance(k, str) for k in keys))
    ):
        names = [str(name) for name in keys or getattr(result, "_fields", [])]
        return [] if names == assumed else names
    if hasattr(result, "__len__") and (isinstance(result, tuple) or len(assumed) > 1) and len(result) > 1:
        return [f"y{i + 1}" for i in range(len(result))]
    return []


def by_position(function: Callable[..., Any], names: list[str], vectorized: bool) -> Callable[..., Any] | None:
    """A function of keywords, for one that takes all inputs in one array, or has no names for them."""
    parameters = inspect.signature(function).parameters.values()
    needed = [each for each in parameters if each.default is each.empty and each.kind is not each.VAR_KEYWORD]
    if needed and all(each.kind in (each.POSITIONAL_ONLY, each.VAR_POSITIONAL) for each in needed):
        if len(needed) == len(names) or needed[-1].kind is needed[-1].VAR_POSITIONAL:
            return lambda **inputs: function(*inputs.values())
    elif any(each.name in names for each in parameters):
        return None
    if len(needed) != 1 or needed[0].kind is needed[0].KEYWORD_ONLY:
        return None
    if not importlib.util.find_spec("numpy"):
        return lambda **inputs: function(list(inputs.values()))
    numpy = importlib.import_module("numpy")
    takes_rows: list[bool] = [True] if vectorized else []

    def with_array(**inputs: Any) -> Any:
        named = any(numpy.asarray(value).dtype.kind == "U" for value in inputs.values())
        point = numpy.array(list(inputs.values()), dtype=object if named else float).T
        if takes_rows:
            return function(point if vectorized else point[None]) if takes_rows[0] else function(point)
        try:
            result = function(point)
            takes_rows.append(False)
        except (IndexError, ValueError, TypeError) as error:
            # SALib's functions take a row for each run, and fail on a single point.
            try:
                result = function(point[None])
            except Exception:
                raise error from None
            takes_rows.append(True)
        return result

    return with_array
