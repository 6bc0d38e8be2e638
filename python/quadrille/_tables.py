"""Tables to and from the command line: DataFrames where pandas is installed, and else a list for each column."""

from __future__ import annotations

import csv
import importlib
import importlib.util
import io
import math
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ._errors import InvalidStudyError


def frame(rows: Sequence[Mapping[str, Any]], index: str = "") -> Any:
    names = dict.fromkeys(name for row in rows for name in row)
    columns = {name: [math.nan if row.get(name) is None else row[name] for row in rows] for name in names}
    return _frame(columns, index)


def read(text: str) -> Any:
    """Quadrille's own CSV."""
    header, *rows = csv.reader(io.StringIO(text.lstrip("\ufeff")))
    return _frame({_text(name): _values([row[i] for row in rows]) for i, name in enumerate(header)})


def columns(table: Any, names: Sequence[str] | None, prefix: str) -> dict[str, Any]:
    """The columns of a DataFrame, a dict, a Series, or an array or a list with a row or a dict for each run."""
    if getattr(getattr(table, "dtype", None), "names", None):
        return {name: table[name] for name in table.dtype.names}
    if hasattr(table, "columns") or isinstance(table, Mapping):
        labels = list(getattr(table, "columns", table))
        if len(set(map(str, labels))) < len(labels):
            raise InvalidStudyError("two columns of the table have the same name; rename one")
        if labels != list(range(len(labels))):
            return {str(label): _column(table[label]) for label in labels}
        found = [table[label] for label in labels]
    elif len(table) and _named(next(iter(table)), names):
        rows = [_named(row, names) for row in table]
        return {str(key): [row.get(key) for row in rows] for key in dict.fromkeys(key for row in rows for key in row)}
    elif len(table) and _is_column(next(iter(table))):
        if len({len(row) for row in table}) > 1:
            raise InvalidStudyError("the table's rows differ in length")
        found = list(table.T if hasattr(table, "T") else zip(*table))
    else:
        found = [table]
        names = names or ([table.name] if isinstance(getattr(table, "name", None), str) else None)
    names = names or ([prefix] if len(found) == 1 else [f"{prefix}{i + 1}" for i in range(len(found))])
    if len(names) != len(found):
        raise InvalidStudyError(f"the array has {len(found)} column(s) for {', '.join(names)}")
    return dict(zip(names, found))


def index_columns(table: Any) -> dict[str, Any]:
    """The named levels of a DataFrame's index, which are columns like the others."""
    levels = getattr(getattr(table, "index", None), "names", ()) if hasattr(table, "columns") else ()
    return {name: table.index.get_level_values(i) for i, name in enumerate(levels) if isinstance(name, str)}


def write(table: Mapping[str, Any], file: Path) -> None:
    if len({len(column) for column in table.values()}) > 1:
        raise InvalidStudyError("the table's columns differ in length")
    series = {name: each for name, each in table.items() if hasattr(each, "reindex") and hasattr(each, "index")}
    first = next(iter(series), "")
    table = {**table, **{name: _paired(name, each, first, series[first].index) for name, each in series.items()}}
    with file.open("w", encoding="utf-8", newline="") as text:
        writer = csv.writer(text)
        writer.writerow(table)
        writer.writerows(
            zip(*(map(_cell, each.tolist() if hasattr(each, "tolist") else each) for each in table.values()))
        )


def _paired(name: str, series: Any, first: str, labels: Any) -> Any:
    """A Series in the order of another's labels."""
    own = series.index
    if own.equals(labels):
        return series
    if own.nlevels == labels.nlevels > 1 and None not in own.names and set(own.names) == set(labels.names):
        series = series.reorder_levels(labels.names)
    if own.is_unique and labels.is_unique and set(series.index) == set(labels):
        return series.reindex(labels)
    # One has only positions for labels, as when it was made from an array, and the other is in order.
    ordered = own.is_monotonic_increasing and labels.is_monotonic_increasing
    if ordered and list(range(len(own))) in (list(own), list(labels)):
        return series
    raise InvalidStudyError(
        f"the labels of the rows do not pair `{name}` with `{first}`; give both the same index, or pair them by"
        " position with `.to_numpy()`"
    )


def _named(row: Any, names: Sequence[str] | None) -> Mapping[Any, Any]:
    """A row by the names of its cells, if it has any."""
    if isinstance(row, Mapping):
        return row
    cells = row._asdict() if hasattr(type(row), "_asdict") else row.to_dict() if hasattr(row, "to_dict") else {}
    return cells if all(isinstance(key, str) for key in cells) and set(names or ()) <= set(cells) else {}


def _frame(table: dict[str, list[Any]], index: str = "") -> Any:
    if not importlib.util.find_spec("pandas"):
        return table
    made = importlib.import_module("pandas").DataFrame(table)
    return made.set_index(index) if index in table else made


def _is_column(given: Any) -> bool:
    return hasattr(given, "__len__") and not isinstance(given, str) and getattr(given, "ndim", 1) > 0


def _column(given: Any) -> Any:
    return given if _is_column(given) else [given]


def _cell(value: Any) -> Any:
    if isinstance(value, float):
        return "" if math.isnan(value) else float(value)
    if isinstance(value, bool):
        return int(value)
    return "" if value is None or type(value).__name__ in ("NAType", "NaTType") else value


def _values(cells: list[str]) -> list[Any]:
    try:
        return [float(cell or "nan") for cell in cells]
    except ValueError:
        return [_text(cell) for cell in cells]


def _text(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking a name for a formula or a number."""
    return cell[1:] if re.match(r"'+\s*([-=+@]|\.?\d)", cell) else cell
