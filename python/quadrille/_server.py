"""Carries out commands in `quadrille serve`, over its standard input and output."""

from __future__ import annotations

import atexit
import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Callable

from ._advice import in_python
from ._errors import InvalidStudyError, StudyFailedError, warn
from ._worker import Message

Callbacks = Mapping[str, Callable[[Message], Message]]
INVALID = 2
PATIENCE_SECONDS = 20


def launcher() -> list[str]:
    """The product in the wheel, or else that of the checkout."""
    here = Path(__file__).resolve().parent
    if os.name == "nt":
        return [str(here / "product/bin/quadrille.cmd")]
    return ["sh", str(here / "product/bin/quadrille" if (here / "product").is_dir() else here.parents[1] / "quadrille")]


class Server:
    """One Java process, which takes one command at a time."""

    def __init__(self, plugins: Sequence[str]) -> None:
        self.plugins = plugins
        self.owner = os.getpid()
        self.environment = dict(os.environ)
        self.stderr = tempfile.TemporaryFile()  # noqa: SIM115
        # In a session of its own it does not hear a Ctrl-C that was meant for something else.
        self.process = subprocess.Popen(
            [*launcher(), "serve", *(f"--plugins={folder}" for folder in plugins)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.stderr,
            start_new_session=True,
        )

    def execute(self, arguments: Sequence[str], callbacks: Callbacks) -> tuple[int, str, list[str]]:
        """The status, the output, and the errors and warnings."""
        notes = []
        self.send({"arguments": list(arguments), "directory": os.getcwd()})
        while "status" not in (message := self.receive()):
            if "worker" in message:
                callback = callbacks.get(message["function"])
                self.send(callback(message["worker"]) if callback else {"stop": "there is no function to call"})
            elif message["note"].startswith(("error", "warning", "note", "Wrote ")):
                notes.append(message["note"].rstrip())
            elif message["note"].strip():
                print(message["note"], end="", file=sys.stderr)
        return message["status"], message["out"], notes

    def send(self, message: Message) -> None:
        assert self.process.stdin
        # If it has ended, the next read says why.
        with contextlib.suppress(OSError):
            self.process.stdin.write(json.dumps(message).encode() + b"\n")
            self.process.stdin.flush()

    def receive(self) -> Message:
        assert self.process.stdout
        for line in self.process.stdout:
            if line.startswith(b"{") and line.endswith(b"\n"):
                return dict(json.loads(line))
        status = self.process.wait()
        self.stderr.seek(0)
        said = self.stderr.read().decode(errors="replace").strip()[-2000:]
        raise StudyFailedError(said.removeprefix("error: ") or f"Java ended with status {status}")

    def end(self, *, interrupt: bool = False) -> None:
        """Lets it stop its runs and cancel its jobs, and waits for that."""
        assert self.process.stdin and self.process.stdout
        try:
            if interrupt:
                self.signal(signal.SIGTERM)
            for pipe in (self.process.stdin, self.process.stdout, self.stderr):
                with contextlib.suppress(OSError):
                    pipe.close()
            with contextlib.suppress(subprocess.TimeoutExpired):
                self.process.wait(PATIENCE_SECONDS)
        finally:
            if self.process.poll() is None:
                self.signal(getattr(signal, "SIGKILL", signal.SIGTERM))
                self.process.wait()

    def signal(self, number: int) -> None:
        if os.name == "nt":
            subprocess.run(["taskkill", "/T", "/F", "/PID", str(self.process.pid)], capture_output=True, check=False)
        elif self.process.poll() is None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self.process.pid, number)


_idle: list[Server] = []
_lock = threading.Lock()


def call(
    arguments: Sequence[str],
    *,
    callbacks: Callbacks | None = None,
    plugins: Sequence[str] = (),
    starts_programs: bool = False,
    scratch: str = "",
) -> str:
    """The output of a command. Its error is raised, and its warnings are warned of.

    `scratch` is a folder of ours, whose files' names would tell the user nothing. Nor would the command's flags.
    """
    server = _take(plugins, starts_programs)
    try:
        status, out, notes = server.execute(arguments, callbacks or {})
    except BaseException:
        server.end(interrupt=True)
        raise
    with _lock:
        _idle.append(server)
    if scratch:
        notes = [in_python(note, scratch) for note in notes]
    if status:
        message = "\n".join(note for note in notes if not note.startswith("warning")).removeprefix("error: ")
        raise (InvalidStudyError if status == INVALID else StudyFailedError)(message or "the study was interrupted")
    for note in notes:
        if found := re.fullmatch(r"warning(?: \((.*?)\))?: (.*)", note, re.DOTALL):
            warn(found[1] or "warning", found[2])
    return out


def _take(plugins: Sequence[str], starts_programs: bool) -> Server:
    """An idle server, or a new one: for another thread, a call from within a model, or a changed environment."""
    with _lock:
        for server in [each for each in _idle if each.owner == os.getpid() and each.plugins == plugins]:
            _idle.remove(server)
            if server.process.poll() is None and (not starts_programs or server.environment == dict(os.environ)):
                return server
            server.end()
    return Server(plugins)


@atexit.register
def close() -> None:
    """Ends Java, which otherwise stays until Python ends. The next call starts it again."""
    with _lock:
        while _idle:
            server = _idle.pop()
            if server.owner == os.getpid():
                # A child that was forked meanwhile would keep its input open.
                server.process.terminate()
                server.end()
