"""Functions of two frames, broadcast over leading axes."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import (
    Array, doubles, doubt_rounding, gathered, matrices, real, results, shared,
    stack,
)
from ._errors import doubt_unproved, raise_failures
from ._jvm import java, translating
from ._options import configured
from ._waiting import patiently


def _over_pairs(operation: str, x: ArrayLike, y: ArrayLike,
                options: dict[str, Any]) -> tuple[Array, Any]:
    """Return the numbers for each pair, and Java's results."""
    name = "v" if operation == "exp" else "y"
    first, second = matrices(x, "x"), matrices(y, name)
    leading = np.broadcast_shapes(first.shape[:-2], second.shape[:-2])
    each = {"distance": (), "connect": (5,),
            "angles": (min(first.shape[-1], second.shape[-1]),)}
    result = np.empty(leading + each.get(operation, first.shape[-2:]))
    if not result.size:
        return result, None
    # Only the indices are broadcast, so no frame is copied or checked twice.
    pairs = np.empty(leading + (2,), np.int32)
    for side, array in enumerate((first, second)):
        count = array.size // (array.shape[-2] * array.shape[-1])
        pairs[..., side] = np.arange(count).reshape(array.shape[:-2])
    with translating():
        stacks = stack(first, "x"), stack(second, name)
        batch = java("bindings.Pairs")(configured(**options), *stacks,
                                       shared(pairs))
        outcome = patiently(getattr(batch, operation), results(result))
        doubt_rounding(*stacks)
        if outcome is None:
            return result, None
        failures = {
            tuple(map(int, np.unravel_index(int(one.index()), leading))):
            str(one.cause().getMessage()) for one in outcome.failures()
        }
    raise_failures(failures, result)
    if operation != "connect":
        doubt_unproved(int(outcome.unprovedPairs()))
    return result, outcome


def distance(x: ArrayLike, y: ArrayLike, **options: Any) -> Array:
    """Return the geodesic distances.

    >>> distance([[1], [0]], [[[0], [1]], [[1], [0]]]).round(4).tolist()
    [1.5708, 0.0]
    """
    return _over_pairs("distance", x, y, options)[0][()]


def log(x: ArrayLike, y: ArrayLike, **options: Any) -> Array:
    """Return the velocities at x that lead to y in unit time.

    >>> round(float(log([[1], [0]], [[0], [1]])[1, 0]), 4)
    1.5708
    """
    return _over_pairs("log", x, y, options)[0]


def exp(x: ArrayLike, v: ArrayLike, **options: Any) -> Array:
    """Return the frames that the velocities v lead to from x.

    >>> exp([[1], [0]], [[0], [0.5]]).round(4).tolist()
    [[0.8776], [0.4794]]
    """
    return _over_pairs("exp", x, v, options)[0]


def angles(x: ArrayLike, y: ArrayLike, **options: Any) -> Array:
    """Return the principal angles, ascending. The ranks may differ.

    >>> angles(np.eye(3, 2), [[0.6], [0], [0.8]]).round(4).tolist()
    [0.9273]
    """
    return _over_pairs("angles", x, y, options)[0]


@dataclass(frozen=True)
class Geodesic:
    """Geodesics with their reports; each field has the leading shape.

    The distance lies between `lower_bound` and `length`. The `residual` is
    how far the velocity lands from the target.
    """

    length: Array
    lower_bound: Array
    proved_shortest: NDArray[np.bool_]
    residual: Array
    iterations: NDArray[np.int64]
    _outcome: Any = field(repr=False)
    _shape: tuple[int, ...] = field(repr=False)

    @property
    def velocity(self) -> Array:
        """The logarithms."""
        return gathered(np.shape(self.length) + self._shape,
                        lambda out: out.putVelocities(self._outcome))

    def at(self, time: ArrayLike) -> Array:
        """Return the frames, with the axes of time after the leading ones."""
        times = real(time, "time")
        return gathered(
            np.shape(self.length) + times.shape + self._shape,
            lambda out: out.putPoints(self._outcome, doubles(times, "time")))


def geodesic(x: ArrayLike, y: ArrayLike, **options: Any) -> Geodesic:
    """Return the geodesics from x to y, with their reports.

    >>> path = geodesic([[1], [0]], [[0], [1]])
    >>> bool(path.proved_shortest), path.at(0.5).round(4).tolist()
    (True, [[0.7071], [0.7071]])
    """
    first = matrices(x, "x")
    facts, outcome = _over_pairs("connect", first, y, options)
    length, bound, proved, residual, updates = np.moveaxis(facts, -1, 0)
    return Geodesic(length, bound, proved == 1, residual,
                    updates.astype(np.int64), outcome, first.shape[-2:])
