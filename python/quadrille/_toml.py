"""Writes Python's values as a study's."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InvalidStudyError


def key(name: object) -> str:
    return str(name) if re.fullmatch(r"[A-Za-z0-9_-]+", str(name)) else value(str(name))


def value(given: Any) -> str:
    if hasattr(given, "to_numpy"):
        given = given.to_numpy()
    if hasattr(given, "tolist"):
        given = given.tolist()
    if isinstance(given, bool):
        return str(given).lower()
    if isinstance(given, (int, float)):
        return repr(given)
    if isinstance(given, (str, os.PathLike)):
        return json.dumps(os.fspath(given), ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(given, Mapping):
        return "{ " + ", ".join(assignments(given)) + " }"
    if isinstance(given, Iterable):
        return "[" + ", ".join(map(value, given)) + "]"
    raise InvalidStudyError(f"a study cannot hold {given!r:.80}")


def assignments(table: Mapping[str, Any]) -> list[str]:
    """A key whose value is None is left out."""
    return [f"{key(name)} = {value(each)}" for name, each in table.items() if each is not None]


def settings(table: Mapping[str, Any], prefix: str = "") -> list[str]:
    """Flags that set these keys and keep their neighbours. A table that names its kind is set as a whole."""
    flags = []
    for name, each in table.items():
        if isinstance(each, Mapping) and each and not {"dist", "data", "id", "type"} & each.keys():
            flags += settings(each, f"{prefix}{key(name)}.")
        elif each is not None:
            flags.append(f"--set={prefix}{key(name)}={value(each)}")
    return flags
