"""What can go wrong, with Python's own remedies. Bad input raises ValueError."""

from __future__ import annotations

import sys
import warnings
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, Iterator

_REMEDIES = {
    "FLIPPED_SIGNS": 'If their signs are arbitrary, as an SVD leaves them, pass align="signs".',
    "ARBITRARY_PHASES": 'If their phases are arbitrary, as an SVD leaves them, pass align="phases".',
    "SWAPPED_COLUMNS": 'If their order is arbitrary, pass align="modes"; if only their span matters, align="basis".',
    "ROTATED_GROUPS": "If each group counts only by its span, pass align=({}).",
    "SCATTERED": "Try fewer columns, another align, or cluster.",
    "TORN": "Work from pairwise, or within clusters.",
    "NOT_ORTHONORMAL": "For the nearest frame, call nearest_frame; for a weighted inner product, pass mass.",
    "WIDE": "If its vectors are rows, as in scikit-learn's components_, pass x.T, or x.swapaxes(-1, -2); "
            "for the complex Vh of an SVD, Vh.conj().T.",
    "NOT_TANGENT": "Check that it was made for this frame, or call project.",
    "OUT_OF_RANGE": "To go beyond the samples, pass extrapolate=True.",
    "OUTSIDE_HULL": "If that is meant, pass extrapolate=True.",
    "UNCLEAR_STEP": "Take finer steps there, or if modes come in groups, pass their sizes as align.",
    "UNEQUAL_COUNTS": "For every distance between them, call pairwise.",
}
# A warning points past these packages, at the line that the user wrote.
_CALLERS_OF_OURS = ("stiefel4j", "sklearn", "joblib", "torch", "contextlib")
_NOTES = ContextVar("notes", default="all")
# These notes have figures, which Python would take for a new warning at each step of a loop.
_STEADY = {
    "CORRECTED": "A tensor is not quite orthonormal; using the nearest frame.",
    "UNPROVED": "Some geodesics are not proved shortest; their lengths are upper bounds.",
    "SCATTERED": "The frames are too scattered for this centre to be sure.",
}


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
    """A mean, a median, a clustering or a regression did not settle."""


class DoubtWarning(UserWarning):
    """An answer rests on something that is not proved, was corrected, or looks unintended.

    `symptom` says which, as a code such as "FLIPPED_SIGNS".
    """

    symptom = ""


def _worded(symptom: str, value: str, text: str) -> str:
    return f"{text} {_REMEDIES.get(symptom, '').format(value.replace(',', ', '))}".rstrip()


@contextmanager
def noting(notes: str) -> Iterator[None]:
    """Give "none" of the notes, or "steady" ones without figures. Other threads and the filters stay as they are."""
    before = _NOTES.set(notes)
    try:
        yield
    finally:
        _NOTES.reset(before)


def doubt(symptom: str, value: str, text: str) -> None:
    if _NOTES.get() == "none":
        return
    text = _STEADY.get(symptom, text) if _NOTES.get() == "steady" else text
    # A correction starts with the name of an argument, which keeps its case.
    warning = DoubtWarning(_worded(symptom, value, text if symptom == "CORRECTED" else text[0].upper() + text[1:]))
    warning.symptom = symptom
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] in _CALLERS_OF_OURS:
        level, frame = level + 1, frame.f_back
    warnings.warn(warning, stacklevel=level)


def fault(kind: str, symptom: str, text: str) -> BaseException:
    kinds: dict[str, type[BaseException]] = {
        "input": ValueError, "geodesic": GeodesicError, "convergence": ConvergenceError,
        "memory": MemoryError, "cancelled": KeyboardInterrupt}
    advice = " Give Java more room, as in STIEFEL_OPTS=-Xmx16g." if kind == "memory" else ""
    return kinds.get(kind, RuntimeError)(_worded(symptom, "", text) + advice)


def raise_failures(failures: dict[tuple[int, ...], str], result: Any) -> None:
    for index, reason in failures.items():
        where = f"Pair {list(index)}, of {len(failures)} that failed: "
        raise GeodesicError((where if index else "") + reason, result, failures)
