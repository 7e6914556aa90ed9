"""Makes one call into Java, and turns its reply into arrays, warnings and exceptions."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, fields
from typing import Any, Mapping, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, Shared, collection, matrices, pieces
from ._errors import doubt, fault, raise_failures
from ._jvm import java, translating
from ._names import by_name
from ._options import Options, Session
from ._waiting import patiently

Result = TypeVar("Result")
_TYPES = {"count": np.int64, "index": np.int64, "flag": np.bool_}


@dataclass
class Reply:
    values: dict[str, Any] = field(default_factory=dict)
    failures: dict[tuple[int, ...], str] = field(default_factory=dict)
    fitted: Any = None

    def spread(self, name: str, leading: tuple[int, ...]) -> Array:
        """Return a value that has an entry for each step, with the steps in their own shape."""
        value: Array = self.values[name]
        return value.reshape(leading + value.shape[1:])[()]

    def require(self, result: Any, leading: tuple[int, ...] | None = None) -> Any:
        """Return the result, or raise it with the pairs that failed."""
        raise_failures({index if leading is None else tuple(map(int, np.unravel_index(index[0], leading))): reason
                        for index, reason in self.failures.items()}, result)
        return result


def described(kind: type[Result], values: dict[str, Any], **more: Any) -> Result:
    """Make a result from Java's description, in which a value may also stand under the command's name for it."""
    return kind(**{one.name: values[one.name] for one in fields(cast(Any, kind))}, **more)


def call(session: Session, method: Any, *arguments: Any, here: bool = False) -> Reply:
    """With `here`, stay on this thread: the call is brief, or keeps coming back to Python."""
    with translating():
        plain = [one.java if isinstance(one, Shared) else one for one in arguments]
        return read(session, method(*plain) if here else patiently(session.java, method, *plain))


def read(session: Session, given: Any) -> Reply:
    """Return what Java gave, after raising its fault or warning of its notes."""
    with translating():
        reply = Reply(fitted=given.fitted())
        for line in str(given.manifest()).split("\n"):
            kind, *parts = line.split("\t")
            if kind == "fault":
                raised, session.raised = session.raised, None
                raise raised or fault(*parts)
            if kind == "value":
                reply.values[re.sub("(?=[A-Z])", "_", parts[0]).lower()] = _value(given, *parts)
            elif kind == "text":
                reply.values[parts[0]] = parts[1]
            elif kind == "failure":
                reply.failures[tuple(map(int, parts[0].split(",")))] = parts[1]
            elif kind == "note":
                doubt(*parts)
        return reply


def _value(given: Any, name: str, kind: str, axes: str) -> Any:
    array = np.empty([int(axis) for axis in axes.split(",") if axis], complex if kind == "complex" else float)
    room = given.roomFor(name)
    for piece in pieces(array):
        room.share(piece)
    given.write(name, room)
    typed = array.astype(_TYPES[kind]) if kind in _TYPES else array
    return typed if axes else typed.item()


class Steps:
    """Arguments of shape (..., n, p), broadcast over their leading axes."""

    def __init__(self, options: Options, **arguments: Any) -> None:
        self.session = Session(options)
        named = next((values for values in arguments.values() if isinstance(values, Mapping)), None)
        self.arrays = [collection(by_name(values, name, named), name) if isinstance(values, Mapping)
                       else matrices(values, name) for name, values in arguments.items()]
        self.leading = np.broadcast_shapes(*(array.shape[:-2] for array in self.arrays))
        self.stacks = [Shared(array, name, self.leading) for name, array in zip(arguments, self.arrays)]
        self.is_empty = 0 in self.leading

    def of_pairs(self, operation: str, *more: Any) -> Reply:
        pairs = java("bindings.Pairs")(self.session.java, *(stack.java for stack in self.stacks))
        return call(self.session, getattr(pairs, operation), *more)

    def at_mean(self, operation: str, *more: Any) -> Reply:
        mean = java("bindings.AtMean")(self.session.java, self.stacks[0].java)
        return call(self.session, getattr(mean, operation), *more)


def of_set(operation: str, frames: ArrayLike, session: Session, *arguments: Any) -> Reply:
    given = Shared(collection(frames), "frames")
    return call(session, getattr(java("bindings.Sets")(session.java, given.java), operation), *arguments)


def at_mean(operation: str, base: ArrayLike, options: Options, *arguments: Any) -> Array:
    """Return the one value of an operation at a mean."""
    value: Array
    value, = Steps(options, mean=base).at_mean(operation, *arguments).values.values()
    return value
