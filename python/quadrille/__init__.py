"""Sensitivity, reliability, calibration and design of an expensive function, from few runs.

This package is a client of the `quadrille` command, which needs Java 17 or later.
"""

from ._commands import analyze, calibrate, command, optimize, run
from ._errors import InvalidStudyError, QuadrilleError, QuadrilleWarning, StudyFailedError
from ._result import Estimate, Result
from ._server import close

__version__ = "1.1.0"
__all__ = [
    "Estimate",
    "InvalidStudyError",
    "QuadrilleError",
    "QuadrilleWarning",
    "Result",
    "StudyFailedError",
    "analyze",
    "calibrate",
    "close",
    "command",
    "optimize",
    "run",
]
