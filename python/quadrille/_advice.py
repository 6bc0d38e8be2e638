"""The command line's advice, in the terms of this package."""

from __future__ import annotations

import os
import re
import shlex
from typing import Any

# The flags that are keywords here.
KEYWORDS = {
    "--failed": "failed",
    "--ignore": "ignore",
    "--inputs": "inputs",
    "--out": "out",
    "--output": "outputs",
    "--results": "results",
    "--runs": "runs",
    "--seed": "seed",
}
FLAG = re.compile(r"`(--[a-z]+)(?:[ =]([^`]*))?`|(?<![\w`-])(--[a-z]+)\b")
KEPT = " (runs are kept only with `out`, and a callable's only under a `version`)"


def in_python(message: str, scratch: str) -> str:
    """`scratch` is a folder of ours, whose files will be gone."""
    message = re.sub(r"run `quadrille (?:run|analyze) ([^`]*)`", again, message)
    inside = re.escape(os.path.join(scratch, ""))
    message = re.sub(inside, "", re.sub(inside + r"study\.toml(:\d+)?: ", "", message))
    message = re.sub(r"copy assumed-inputs\.toml[^;]*? as `?--inputs`?", "state them in `inputs`", message)
    message = message.replace("`quadrille whatif`", "`result.whatif()`")
    message = re.sub(r"; `quadrille check` makes one trial run", "", message)
    # What a model has printed is indented, and its flags are its own.
    return "\n".join(line if line.startswith("    ") else FLAG.sub(flag, line) for line in message.split("\n"))


def again(command: re.Match[str]) -> str:
    """The call's own flags are joined to their values, and those that the advice adds are not."""
    words = shlex.split(command[1])
    added = [keyword(word, value) for word, value in zip(words, words[1:]) if word == "--set" or word in KEYWORDS]
    return f"call it again with `{', '.join(added)}`{KEPT}"


def flag(found: re.Match[str]) -> str:
    name, value = found[1] or found[3], found[2]
    if name in KEYWORDS and (not value or value.isupper()):
        return f"`{KEYWORDS[name]}`"
    return f"`{keyword(name, value)}`" if name in KEYWORDS or (name == "--set" and value) else found[0]


def keyword(name: str, text: str) -> str:
    keys = [KEYWORDS.get(name, "")]
    if name == "--set":
        path, _, text = text.partition("=")
        keys = path.split(".")
    value: Any = text if re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", text, re.IGNORECASE) else repr(text)
    for key in reversed(keys[1:]):
        value = f"{{{key!r}: {value}}}"
    return f"{keys[0]}={value}"
