"""Runs one of Java's operations on arrays, from their own memory into that of the result."""

from __future__ import annotations

import os
from typing import Any

import numpy as np

from ._arrays import Array, Shared
from ._calls import Reply, Steps, call, read
from ._jvm import caller, java, translating
from ._options import Options
from ._waiting import patiently

# Beyond so many entries, preparing a call is nothing beside the copies into a plan.
_MOST_ENTRIES, _MOST_IN_BATCH = 1 << 19, 1 << 16
_MOST_PLANS, _MOST_BYTES = 64, 64 << 20


class _Batch:
    """An operation that Java has prepared, with the memory that both sides see."""

    def __init__(self, operation: str, choice: str, options: Options, arguments: dict[str, Any]) -> None:
        self.steps = steps = Steps(options, **arguments)
        with translating():
            self.java = java("bindings.BatchCall")(steps.session.java, operation, choice)
            for stack in steps.stacks:
                self.java.add(stack.java)
            self.results: list[Array] = []
            for layout in call(steps.session, self.java.layout, here=True).values.values():
                kind, *axes = layout.split(",")
                shape = tuple(map(int, axes))
                self.results.append(np.empty(steps.leading + shape, complex if kind == "complex" else float))
                self.java.into(Shared(self.results[-1].reshape((-1,) + (1, 1, *shape)[-2:]), "result").java)

    def finished(self, reply: Reply, results: list[Array]) -> Array:
        each = tuple(one[()] for one in results)
        found: Array = reply.require(each[0] if len(each) == 1 else each, self.steps.leading)
        return found


class _Plan(_Batch):
    """A small batch that is kept with memory of its own, for the next call of a caller's loop."""

    def __init__(self, operation: str, choice: str, options: Options, arguments: dict[str, Any]) -> None:
        copies = {name: np.array(one, order="C") for name, one in arguments.items()}
        super().__init__(operation, choice, options, copies)
        self.memory, run, session = self.steps.arrays, self.java.runQuietly, self.steps.session.java
        self.run = run if self.java.isBrief() else lambda: patiently(session, run)
        self.size = sum(one.nbytes for one in self.memory + self.results)


# A plan is taken out while it is in use, so neither a thread nor a signal's handler can share it.
_idle: dict[Any, _Plan] = {}
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)


def _planned(operation: str, choice: str, options: Options, arguments: dict[str, Any]) -> _Plan | None:
    if options.get("mass") is not None or not all(
            one.ndim >= 2 and 0 < one.size <= (_MOST_ENTRIES if one.ndim == 2 else _MOST_IN_BATCH)
            and one.dtype.kind in "fc" for one in arguments.values()):
        return None
    if len({one.shape[:-2] for one in arguments.values()} - {()}) > 1:
        # Broadcasting can make a result that is far larger than its arguments.
        return None
    if len(_idle) >= _MOST_PLANS or sum(plan.size for plan in list(_idle.values())) > _MOST_BYTES:
        _idle.clear()
    return _Plan(operation, choice, options, arguments)


def apply(operation: str, options: Options, choice: str = "", /, **arguments: Any) -> Array:
    """Return the result of an operation, or a pair if it has two. The arguments broadcast over their leading axes."""
    given = arguments.values()
    key: Any = (operation, choice, *options.items())
    for one in given:
        if type(one) is not np.ndarray:
            return _in_place(operation, choice, options, arguments)
        key += (one.shape, one.dtype)
    try:
        plan = _idle.pop(key, None)
    except TypeError:
        return _in_place(operation, choice, options, arguments)
    plan = plan or _planned(operation, choice, options, arguments)
    if plan is None:
        return _in_place(operation, choice, options, arguments)
    caller.attachment
    for memory, one in zip(plan.memory, given):
        memory[...] = one
    if plan.run() and len(plan.results) == 1:
        found = plan.results[0]
        found = found.copy() if found.ndim else found[()]
        _idle[key] = plan
        return found
    results, reply = [one.copy() for one in plan.results], plan.java.reply()
    _idle[key] = plan
    return plan.finished(read(plan.steps.session, reply), results)


def _in_place(operation: str, choice: str, options: Options, arguments: dict[str, Any]) -> Array:
    batch = _Batch(operation, choice, options, arguments)
    reply = Reply() if batch.steps.is_empty else call(batch.steps.session, batch.java.run, here=batch.java.isBrief())
    return batch.finished(reply, batch.results)
