"""Calls Quadrille's commands in one process, so that Java warms up only once."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

BENCHMARKS = Path(__file__).resolve().parent
QUADRILLE = os.environ.get("QUADRILLE", str(BENCHMARKS.parent / "quadrille"))

Json = dict[str, Any]


class Console:
    """Quadrille's console on a pipe."""

    def __init__(self, launcher: str = QUADRILLE) -> None:
        self.process = subprocess.Popen(
            [launcher, "console"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
        )

    def results(self, command: str, count: int = 1) -> list[Json]:
        """The lines of JSON that a command prints. An error of the command is a RuntimeError."""
        assert self.process.stdin and self.process.stdout
        print(f"{command} --json", file=self.process.stdin, flush=True)
        results: list[Json] = []
        for line in self.process.stdout:
            if line.startswith("error"):
                raise RuntimeError(f"{command}: {line}")
            results += [json.loads(line)] if line.startswith("{") else []
            if len(results) == count:
                break
        return results

    def repeat(self, study: Path, seeds: int, flags: str = "") -> list[Json]:
        """A study's results under the seeds from 1 on."""
        return self.results(f"run '{study}' --seed 1 {flags} --repeat {seeds}", seeds)


def reference(study: Path) -> Json:
    """The known answers that stand beside a study."""
    return dict(json.loads(study.with_suffix(".reference.json").read_text()))


def covers(estimate: Json, truth: float, slack: float = 0) -> bool:
    """Whether an interval holds a reference that is itself uncertain by some slack."""
    return estimate["low"] is not None and bool(estimate["low"] - slack <= truth <= estimate["high"] + slack)


def row(*cells: object) -> None:
    """Prints one row of a Markdown table."""
    print(
        "| " + " | ".join(f"{cell:.2g}" if isinstance(cell, float) else str(cell) for cell in cells) + " |", flush=True
    )
