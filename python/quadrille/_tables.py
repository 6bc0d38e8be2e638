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
    """The columns of a DataFrame, a dict, a Series, or an array with a row for each run."""
    if getattr(getattr(table, "dtype", None), "names", None):
        return {name: table[name] for name in table.dtype.names}
    if hasattr(table, "columns") or isinstance(table, Mapping):
        labels = list(getattr(table, "columns", table))
        if len(set(map(str, labels))) < len(labels):
            raise InvalidStudyError("two columns of the table have the same name; rename one")
        if labels != list(range(len(labels))):
            return {str(label): _column(table[label]) for label in labels}
        found = [table[label] for label in labels]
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


def write(table: Mapping[str, Any], file: Path) -> None:
    if len({len(column) for column in table.values()}) > 1:
        raise InvalidStudyError("the table's columns differ in length")
    with file.open("w", encoding="utf-8", newline="") as text:
        writer = csv.writer(text)
        writer.writerow(table)
        writer.writerows(
            zip(*(map(_cell, each.tolist() if hasattr(each, "tolist") else each) for each in table.values()))
        )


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
