"""The short way for one pair of plain arrays, as a caller's loop brings them."""

from __future__ import annotations

import os
from typing import Any

import numpy as np

from ._arrays import Array, pieces
from ._errors import doubt
from ._jvm import caller, java, translating
from ._options import Options, Session
from ._waiting import patiently

_NOTED, _FAILED = 1, 2
# Beyond so many entries, the usual way's overhead is nothing beside these copies.
_MOST_ENTRIES = 1 << 19
_MOST_PLANS, _MOST_BYTES = 64, 64 << 20


class _Plan:
    """An operation that Java has prepared, with the memory that both sides see."""

    def __init__(self, operation: str, shape: tuple[int, ...], is_complex: bool, options: Options) -> None:
        self.memory = np.empty((3, *shape), complex if is_complex else float)
        self.first, self.second, self.result = self.memory
        if operation in ("distance", "norm"):
            self.result = self.result.reshape(-1).view(float)[:1].reshape(())
        session = Session(options)
        with translating():
            self.java = java("bindings.Single")(session.java, operation, *shape, is_complex)
            (_, piece), = pieces(self.memory)
            self.java.share(piece)
            run = self.java.run
            self.run = run if self.java.isBrief() else lambda: patiently(session.java, run)


# A plan is taken out while it is in use, so neither a thread nor a signal's handler can share it.
_idle: dict[Any, _Plan] = {}
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)


def _planned(operation: str, x: Any, y: Any, options: Options) -> _Plan | None:
    kinds = x.dtype.kind + y.dtype.kind
    if (x.ndim != 2 or x.shape != y.shape or not 0 < x.size <= _MOST_ENTRIES or kinds not in ("ff", "cc")
            or options.get("mass") is not None):
        return None
    if len(_idle) >= _MOST_PLANS or sum(plan.memory.nbytes for plan in list(_idle.values())) > _MOST_BYTES:
        _idle.clear()
    return _Plan(operation, x.shape, kinds == "cc", options)


def single(operation: str, x: Any, y: Any, options: Options) -> Array | None:
    """Return the result, or None if the call must go the usual way, which also words every fault."""
    if type(x) is not np.ndarray or type(y) is not np.ndarray:
        return None
    key = (operation, x.shape, y.shape, x.dtype, y.dtype, *options.items())
    try:
        plan = _idle.pop(key, None)
    except TypeError:
        return None
    plan = plan or _planned(operation, x, y, options)
    if plan is None:
        return None
    caller.attachment
    plan.first[...] = x
    plan.second[...] = y
    outcome = plan.run()
    result: Array | None = None if outcome == _FAILED else plan.result.copy() if plan.result.ndim else plan.result[()]
    notes = str(plan.java.notes()).splitlines() if outcome == _NOTED else ()
    _idle[key] = plan
    for line in notes:
        doubt(*line.split("\t")[1:])
    return result
