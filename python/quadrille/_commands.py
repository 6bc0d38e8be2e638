"""Turns calls into the command line's own commands."""

from __future__ import annotations

import json
import os
import re
import shutil
import sys
import uuid
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Callable, Union

from . import _inputs, _server, _tables, _toml
from ._advice import in_python
from ._callback import Callback
from ._errors import InvalidStudyError, StudyFailedError, warn
from ._result import Folder, Result

File = Union[str, "os.PathLike[str]"]
Names = Union[str, Sequence[str], Mapping[str, Any], None]
ANSWER_FILES = ("result.json", "surrogate.json", "report.html", "runs.csv", "posterior.csv", "fitted.csv")
# Texts, numbers and functions match too, with an empty group.
FORMULA_NAME = re.compile(r"""(?:".*?"|'.*?')|[\d.]+(?:[eE][+-]?\d+)?|\w+\s*\(|(`.+?`|\w+)""")


def run(
    function: Callable[..., Any] | File | None = None,
    inputs: Mapping[str, Any] | None = None,
    *,
    outputs: Names = None,
    vectorized: bool | None = None,
    out: File | None = None,
    threads: int | None = None,
    plugins: Sequence[File] = (),
    **study: Any,
) -> Result:
    """Runs a study.

    Args:
        function: Any callable; or "pv.py:model", to be run in workers; or a study file; or nothing, if `model` has
            all of a study's [model].
        inputs: A distribution for each name, or a SALib problem.
        outputs: Their names, or a study's [outputs] table. By default the function's first result shows them.
        vectorized: Whether the function takes arrays, with a value for each run of a block.
        out: A folder for the files and the stored runs. By default nothing is kept.
        threads: How many threads Quadrille uses; by default all cores.
        plugins: Folders of plug-ins.
        **study: Any other key of a study, such as `runs`, `seed`, `method`, `correlation` or `failure`.
    """
    keys, names = _keys(inputs, outputs, study)
    model = keys["model"] = dict(keys.get("model") or {})
    model.update({key: each for key, each in (("outputs", names), ("vectorized", vectorized)) if each})
    folder = Folder()
    measured = _save_data(keys, folder)
    if isinstance(function, (str, os.PathLike)) and os.fspath(function).lower().endswith(".toml"):
        arguments = ["run", os.path.abspath(function), *_toml.settings({**keys, "model": model or None})]
        return _answer(arguments, folder, out, threads, plugins)
    guessed = "outputs" not in model and "formulas" not in model and "returns" not in model
    if function is not None:
        model.setdefault("outputs", list(dict.fromkeys(measured + _named_outputs(keys))) or ["y"])
        model.update(type="python", function=function)
    keys["approximations"] = {name: dict(table) for name, table in (keys.get("approximations") or {}).items()}
    callbacks = _callbacks(model, keys["approximations"], guessed, out is not None)
    try:
        try:
            return _answer(["run", _write(keys, folder)], folder, out, threads, plugins, callbacks)
        except StudyFailedError:
            if "-" not in callbacks or not callbacks["-"].outputs:
                raise
        model["outputs"] = callbacks["-"].outputs
        return _answer(["run", _write(keys, folder)], folder, out, threads, plugins, callbacks)
    except StudyFailedError as failure:
        raise failure from next((each.first_error for each in callbacks.values() if each.first_error), None)


def calibrate(
    function: Callable[..., Any] | File,
    priors: Mapping[str, Any],
    data: Any,
    *,
    conditions: str | Sequence[str] = (),
    at: str | None = None,
    noise: Mapping[str, Any] | None = None,
    ignore: str | Sequence[str] = (),
    **others: Any,
) -> Any:
    """Equally weighted draws of the parameters that agree with measurements, as a table.

    A DataFrame has the result's `calibration` among its `attrs`. For the whole `Result`, give `run` the same keys as
    `calibration={"data": data}`.

    Args:
        function: As for `run`.
        priors: As `inputs` of `run`.
        data: A DataFrame, a dict of columns or a file, with a column for each measured output.
        conditions: The columns that the function gets as inputs.
        at: The column that places a row on a series' axis.
        noise: The `sd`, `scale` and `correlation` of an output's noise, where they are not to be learnt.
        ignore: Columns to leave out.
        **others: As for `run`, such as `runs`, `seed`, `outputs` or `out`.
    """
    table = {"data": data, "conditions": _listed(conditions), "at": at, "noise": noise, "ignore": _listed(ignore)}
    result = run(function, priors, calibration={**table, "batch": others.pop("batch", None)}, **others)
    draws = result.posterior()
    getattr(draws, "attrs", {}).update(result["calibration"])
    return draws


def optimize(
    function: Callable[..., Any] | File,
    inputs: Mapping[str, Any],
    vary: Mapping[str, Any],
    *,
    minimize: str | None = None,
    maximize: str | None = None,
    subject_to: str | Sequence[str] = (),
    **others: Any,
) -> Result:
    """Finds the best design that meets its constraints. The result has it as `result["optimize"]["design"]`.

    Args:
        function: As for `run`.
        inputs: Today's design, as for `run`.
        vary: For each input to choose, a tuple of its bounds, a list of its values, or a table of [optimize.vary].
        minimize: A formula of the design, and of statistics such as "mean(y)".
        maximize: The same, to make large.
        subject_to: Inequalities, such as "probability(margin < 0) <= 1e-3".
        **others: As for `run`, such as `runs`, `seed`, `outputs` or `out`.
    """
    table = {
        "minimize": minimize,
        "maximize": maximize,
        "subject_to": _listed(subject_to),
        "vary": {name: _varied(each) for name, each in vary.items()},
        "batch": others.pop("batch", None),
    }
    return run(function, inputs, optimize=table, **others)


def _varied(given: Any) -> Any:
    if isinstance(given, Mapping):
        return given
    return {"low": given[0], "high": given[1]} if isinstance(given, tuple) and len(given) == 2 else {"values": given}


def _save_data(keys: dict[str, Any], folder: Folder) -> list[str]:
    """Puts a calibration's data into a file, and gives the outputs that they seem to measure."""
    table = keys.get("calibration") or {}
    data, noise = table.get("data"), table.get("noise") or {}
    if data is None or isinstance(data, (str, os.PathLike)):
        return list(noise)
    columns = _tables.index_columns(data) | _tables.columns(data, None, "y")
    _tables.write(columns, folder.path / "data.csv")
    keys["calibration"] = {**table, "data": folder.path / "data.csv"}
    roles = [table.get("at"), *table.get("conditions", ()), *table.get("ignore", ())]
    roles += [rule.get("sd") for rule in noise.values() if isinstance(rule, Mapping)]
    free = [name for name in columns if name not in roles]
    return ["y"] if "y" in free else list(noise) or free


def _callbacks(
    model: dict[str, Any], approximations: Mapping[str, dict[str, Any]], guessed: bool, stored: bool
) -> dict[str, Callback]:
    """Completes the models' tables, and takes out the functions that run in this process."""
    callbacks = {}
    for number, table in enumerate([model, *approximations.values()]):
        if "function" in table:
            table.setdefault("type", "python")
        if not callable(table.get("function")):
            if table.get("type") in ("python", "fmu"):
                table.setdefault("python", sys.executable)
            continue
        name = f"-{number or ''}"
        callbacks[name] = Callback(table["function"], guessed and table is model)
        table.update(function=name, parallel=table.get("parallel", 1))
        if "version" not in table and stored:
            warn(
                "runs-not-kept",
                "nothing tells whether a function in this process has changed, so its runs will not be reused. Give"
                + (" model={'version': '1'}" if table is model else " the approximation a 'version'")
                + " and change that with the function, or name it by its file: 'pv.py:model'",
            )
        table.setdefault("version", uuid.uuid4().hex)
    return callbacks


def analyze(
    table: Any,
    results: Any = None,
    *,
    inputs: Mapping[str, Any] | File | None = None,
    outputs: Names = None,
    ignore: str | Sequence[str] = (),
    failed: float | None = None,
    out: File | None = None,
    threads: int | None = None,
    plugins: Sequence[File] = (),
    **study: Any,
) -> Result:
    """Analyses runs that exist already.

    Args:
        table: A DataFrame, a dict of columns, an array with a row for each run, or a file.
        results: The outputs in the same forms, if the table has only the inputs; or the names of their columns.
            Rows of pandas are paired by their labels.
        inputs: As for `run`, or a study or SALib parameter file. By default they are guessed from the table.
        outputs: The names of the columns to analyse.
        ignore: Columns that are no inputs.
        failed: A result that marks a failed run, such as -1.
        **study: As for `run`, and so are the other arguments.
    """
    if isinstance(results, str) or (isinstance(results, (list, tuple)) and all(isinstance(x, str) for x in results)):
        outputs, results = results, None
    file = inputs if isinstance(inputs, (str, os.PathLike)) else None
    keys, names = _keys(inputs if isinstance(inputs, Mapping) else None, outputs, study)
    folder = Folder()
    _save_data(keys, folder)
    if isinstance(table, (str, os.PathLike)):
        source = Path(table).absolute()
        if results is not None and not isinstance(results, os.PathLike):
            raise InvalidStudyError("beside a file of runs, `results` must be a pathlib.Path or the names of columns")
        flags = [] if results is None else [f"--results={os.path.abspath(results)}"]
    else:
        columns = _tables.columns(table, _inputs.names(keys["inputs"]) if "inputs" in keys else None, "x")
        if results is not None:
            given = _tables.columns(results, names or None, "y")
            if shared := columns.keys() & given.keys():
                raise InvalidStudyError(f"both the table and its results have {', '.join(sorted(shared))}")
            columns.update(given)
            names = names or list(given)
        source, flags = folder.path / "table.csv", []
        _tables.write(_tables.index_columns(table) | columns, source)
    flags += [f"--output={name}" for name in names] + [f"--ignore={name}" for name in _listed(ignore)]
    flags += [] if failed is None else [f"--failed={failed}"]
    if "inputs" in keys:
        flags.append(f"--inputs={_write(keys, folder)}")
    else:
        flags += _toml.settings(keys) + ([f"--inputs={os.path.abspath(file)}"] if file else [])
    try:
        return _answer(["analyze", str(source), *flags], folder, out, threads, plugins)
    finally:
        (folder.path / "table.csv").unlink(missing_ok=True)


def command(*arguments: object, plugins: Sequence[File] = ()) -> str:
    """What any command prints, as in `command("fit", "tests.csv")`."""
    if "-" in arguments or "serve" in arguments[:1]:
        raise InvalidStudyError("a command has no standard input here; name a file")
    return _server.call(list(map(str, arguments)), plugins=_absolute(plugins), starts_programs=True)


def _keys(inputs: Mapping[str, Any] | None, outputs: Names, study: dict[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """The study's keys, and the names of its outputs."""
    keys = {**({} if inputs is None else _inputs.keys(inputs)), **study}
    if isinstance(outputs, Mapping):
        keys["outputs"] = outputs
    if outputs is None and inputs is not None and _inputs.is_problem(inputs):
        outputs = inputs.get("outputs")
    return keys, _listed(() if outputs is None else outputs)


def _named_outputs(keys: Mapping[str, Any]) -> list[str]:
    """The outputs that a study names in passing."""
    failure = keys.get("failure") or {}
    tables = (keys.get("limits"), failure.get("above"), failure.get("below"))
    design = keys.get("optimize") or {}
    formulas = [design.get("minimize"), design.get("maximize"), *_listed(design.get("subject_to", ()))]
    used = [(found[1] or "").strip("`") for text in formulas for found in FORMULA_NAME.finditer(text or "")]
    known = ["", "pi", *_inputs.names(keys.get("inputs", {}))]
    named = [name for table in tables for name in table or ()] + [name for name in used if name not in known]
    return list(dict.fromkeys(named))


def _listed(names: str | Sequence[str] | Mapping[str, Any]) -> list[str]:
    return [names] if isinstance(names, str) else [str(name) for name in names]


def _absolute(folders: File | Sequence[File]) -> list[str]:
    return [os.path.abspath(each) for each in ([folders] if isinstance(folders, (str, os.PathLike)) else folders)]


def _write(keys: Mapping[str, Any], folder: Folder) -> str:
    """A study file, laid out as the report will show it."""
    keys = {**keys, "directory": os.path.abspath(keys.get("directory", ""))}
    tables = {name: table for name, table in keys.items() if isinstance(table, Mapping)}
    lines = _toml.assignments({name: each for name, each in keys.items() if name not in tables})
    for name, table in tables.items():
        lines += ["", f"[{_toml.key(name)}]", *_toml.assignments(table)] if table else []
    (folder.path / "study.toml").write_text("\n".join(lines) + "\n", encoding="utf-8")
    return str(folder.path / "study.toml")


def _answer(
    arguments: list[str],
    folder: Folder,
    out: File | None,
    threads: int | None,
    plugins: Sequence[File],
    callbacks: Mapping[str, Callback] | None = None,
) -> Result:
    target = folder.out if out is None else Path(out).absolute()
    text = _server.call(
        [*arguments, f"--out={target}", *([] if threads is None else [f"--threads={threads}"])],
        callbacks=callbacks,
        plugins=_absolute(plugins),
        starts_programs=arguments[0] == "run" and not (callbacks and "-" in callbacks),
        scratch=str(folder.path),
    )
    if out is not None:
        # A later study may replace these, and this result must still predict as it did.
        folder.out.mkdir()
        for name in ANSWER_FILES:
            if (target / name).exists():
                shutil.copy(target / name, folder.out)
    data = json.loads((folder.out / "result.json").read_text(encoding="utf-8"))
    for warning in data["warnings"]:
        warning["message"] = in_python(warning["message"], str(folder.path))
    return Result(data, text, folder, _absolute(plugins))
