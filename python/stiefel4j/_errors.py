"""What can go wrong. Bad input raises ValueError."""

from __future__ import annotations

import warnings
from typing import Any


class GeodesicError(ArithmeticError):
    """No geodesic exists, or none was found.

    After a batch, `result` holds all the other answers, with NaN for the
    pairs that failed, and `failures` maps their indices to the reasons.
    """

    def __init__(self, message: str, result: Any = None,
                 failures: dict[tuple[int, ...], str] | None = None) -> None:
        super().__init__(message)
        self.result = result
        self.failures = failures or {}


class ConvergenceError(ArithmeticError):
    """A mean, a median or a clustering did not settle."""


class DoubtWarning(UserWarning):
    """An answer rests on something that is not proved, or was corrected."""


def doubt(message: str) -> None:
    warnings.warn(message, DoubtWarning, stacklevel=4)


def doubt_unproved(count: int) -> None:
    if count:
        doubt(f"{count} of the geodesics are not proved shortest; "
              "their lengths are upper bounds.")


def raise_failures(failures: dict[tuple[int, ...], str], result: Any) -> None:
    for index, reason in failures.items():
        where = f"Pair {list(index)}, of {len(failures)} that failed: "
        raise GeodesicError((where if index else "") + reason,
                            result, failures)
