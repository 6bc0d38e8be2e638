"""The command line's errors and warnings, as Python's."""

from __future__ import annotations

import os
import sys
import warnings
from types import FrameType


class QuadrilleError(Exception):
    """Quadrille gave no answer."""


class InvalidStudyError(QuadrilleError, ValueError):
    """The study or the table is wrong, and no run was spent."""


class StudyFailedError(QuadrilleError, RuntimeError):
    """The work could not be finished."""


class QuadrilleWarning(UserWarning):
    """Something that limits the answer. Its `code` is stable, such as `poor-fit`."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


def warn(code: str, message: str) -> None:
    """Warns at the first line outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        level, frame = level + 1, frame.f_back
    warnings.warn(QuadrilleWarning(f"{code}: {message}", code), stacklevel=level)
