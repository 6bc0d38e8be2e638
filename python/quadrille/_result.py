"""An answer, read from the files of its command."""

from __future__ import annotations

import html
import json
import math
import os
import shutil
import tempfile
import weakref
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from . import _inputs, _server, _tables, _toml
from ._errors import InvalidStudyError


class Estimate(NamedTuple):
    """A value with the ends of its interval; NaN where it is undefined."""

    value: float
    low: float
    high: float

    def __float__(self) -> float:
        return self.value


class Folder:
    """A temporary folder, which goes when nothing refers to it."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="quadrille-"))
        self.out = self.path / "out"
        weakref.finalize(self, _remove, self.path, os.getpid())


class Result:
    """An answer. `data` holds `result.json`, and `result["outputs"]` is short for `result.data["outputs"]`.

    Tables are DataFrames where pandas is installed, and else dicts with a list for each column.
    """

    def __init__(
        self, data: dict[str, Any], text: str, folder: Folder, plugins: Sequence[str], *, has_files: bool = True
    ) -> None:
        self.data = data
        self._text = text
        self._folder = folder
        self._plugins = plugins
        self._has_files = has_files

    def __getitem__(self, field: str) -> Any:
        return self.data[field]

    def __repr__(self) -> str:
        return self._text.rstrip()

    def _repr_html_(self) -> str | None:
        if not (self._has_files and (self._folder.out / "report.html").exists()):
            return None
        # A frame keeps the report's styles and scripts apart from the notebook's.
        style = "width: 100%; height: 720px; border: 0"
        return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(self.report())}"></iframe>'

    @property
    def failure(self) -> dict[str, Any] | None:
        """The probability of failure, its verdict and its design points, if the study asked."""
        return self.data.get("failure")

    def mean(self, output: str | None = None) -> Estimate:
        """The mean. The output needs no name if it is the only one."""
        return _estimate(self._output(output)["mean"])

    def variance(self, output: str | None = None) -> Estimate:
        return _estimate(self._output(output)["variance"])

    def statistics(self) -> Any:
        """A row for each output: its mean, variance, noise, quantiles and the fit's Q²."""
        return _tables.frame(
            [
                {
                    "output": name,
                    **_spread({key: output[key] for key in ("mean", "variance", "exceedance") if key in output}),
                    **_spread({f"noise_{key}": each for key, each in (output.get("noise") or {}).items()}),
                    **_spread({f"q{each['probability']}": each for each in output.get("quantiles") or []}),
                    "q2": (output.get("fit") or {}).get("q2"),
                }
                for name, output in self.data["outputs"].items()
            ],
            "output",
        )

    def indices(self, output: str | None = None) -> Any:
        """A row for each input: `first`, `total` and any other measure, each with `_low` and `_high`."""
        series = self.data.get("series") or {}
        only = len(series) == 1 and len(next(iter(series.values()))["elements"]) == len(self.data["outputs"])
        output = output or (next(iter(series)) if only else None)
        found = series[output] if output in series else self._output(output)
        measures = {key: found.get(key) or {} for key in ("first", "total")} | found.get("measures", {})
        names = dict.fromkeys(name for measure in measures.values() for name in measure)
        rows = [
            {"input": name, **_spread({key: measure.get(name) for key, measure in measures.items() if measure})}
            for name in names
        ]
        return _tables.frame(rows, "input")

    def runs(self) -> Any:
        """The runs of `run`, with NaN where one failed."""
        return _tables.read(self._file("runs.csv"))

    def posterior(self) -> Any:
        """A calibration's equally weighted draws."""
        return _tables.read(self._file("posterior.csv"))

    def fitted(self) -> Any:
        """A calibration's measurements, each with its fit and its bands."""
        return _tables.read(self._file("fitted.csv"))

    def report(self) -> str:
        """The report, as one page of HTML."""
        return self._file("report.html")

    def predict(self, points: Any) -> Any:
        """The surrogate's values and bounds at some points, which are given as for `analyze`."""
        names = self._input_names()
        if hasattr(points, "to_dict") and not hasattr(points, "columns") and set(names) <= set(points.keys()):
            points = points.to_dict()  # A DataFrame's row.
        if not hasattr(points, "keys") and len(points) == len(names) > 1 and not hasattr(points[0], "__len__"):
            points = [points]
        scratch = Folder()
        columns = _tables.index_columns(points) | _tables.columns(points, names or None, "x")
        _tables.write(columns, scratch.path / "points.csv")
        text = self._call("predict", str(scratch.path / "points.csv"), scratch=scratch)
        table = _tables.read(text)
        if hasattr(points, "columns") and hasattr(points, "index") and len(table) == len(points):
            table.index = points.index
        return table

    def whatif(self, inputs: Mapping[str, Any] | None = None, **changes: Any) -> Any:
        """The answer under other distributions, with no further run: `whatif(load={"sd": 2})`.

        A keyword is an input, or any other key of the study. Without a change, it gives a table of what halving each
        input's spread, or knowing it, would gain.
        """
        if not self._has_files:
            raise InvalidStudyError("ask the first result, and give it all changes at once")
        names = set(self._input_names())
        changed = {**(inputs or {}), **{name: changes.pop(name) for name in names & changes.keys()}}
        flags = _toml.settings(changes)
        for name, each in changed.items():
            if name not in names and "." in name:
                flags.append(f"--set=inputs.{name.removeprefix('inputs.')}={_toml.value(each)}")
            else:
                flags += _toml.settings({name: _inputs.distribution(name, each)}, "inputs.")
        data = json.loads(self._call("whatif", "--json", *flags))
        if not flags:
            return _tables.frame(data["spreads"])
        lines = [f"{name}: mean {_estimate(output['mean'])}" for name, output in data["outputs"].items()]
        return Result(data, "\n".join(lines), self._folder, self._plugins, has_files=False)

    def _call(self, command: str, *arguments: str, scratch: Folder | None = None) -> str:
        folder = str((scratch or self._folder).path)
        return _server.call([command, str(self._folder.out), *arguments], plugins=self._plugins, scratch=folder)

    def _output(self, name: str | None) -> dict[str, Any]:
        outputs: dict[str, dict[str, Any]] = self.data["outputs"]
        if name is None and len(outputs) == 1:
            return next(iter(outputs.values()))
        if name is None or name not in outputs:
            raise InvalidStudyError(f"name one of the outputs: {', '.join(list(outputs)[:12])}")
        return outputs[name]

    def _file(self, name: str) -> str:
        if not (self._has_files and (self._folder.out / name).exists()):
            raise InvalidStudyError(f"this result has no {name}")
        return (self._folder.out / name).read_text(encoding="utf-8")

    def _input_names(self) -> list[str]:
        file = self._folder.out / "surrogate.json"
        inputs = json.loads(file.read_text(encoding="utf-8"))["inputs"] if file.exists() else []
        return [each["name"] for each in inputs]


def _estimate(given: Mapping[str, Any] | None) -> Estimate:
    ends = [(given or {}).get(key) for key in Estimate._fields]
    return Estimate(*(math.nan if end is None else float(end) for end in ends))


def _spread(estimates: Mapping[str, Any]) -> dict[str, float]:
    return {
        name + suffix: end
        for name, each in estimates.items()
        for suffix, end in zip(("", "_low", "_high"), _estimate(each))
    }


def _remove(folder: Path, owner: int) -> None:
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)
