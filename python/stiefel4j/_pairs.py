"""Functions of two frames, broadcast over leading axes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Array, as_given, is_rotation
from ._calls import Steps
from ._options import Options, Unpack, with_options
from ._single import single


@with_options
def distance(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the geodesic distances. Between rotations, the canonical one is the angle.

    >>> distance([[1], [0]], [[[0], [1]], [[1], [0]]]).round(4).tolist()
    [1.5708, 0.0]
    """
    if (found := single("distance", x, y, options)) is not None:
        return found
    steps = Steps(options, x=x, y=y)
    return steps.nothing(()) if steps.is_empty else steps.only(steps.of_pairs("distance"))


@with_options
def log(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the velocities at x that lead to y in unit time.

    >>> round(float(log([[1], [0]], [[0], [1]])[1, 0]), 4)
    1.5708
    """
    if (found := single("log", x, y, options)) is not None:
        return found
    steps = Steps(options, x=x, y=y)
    return steps.nothing() if steps.is_empty else steps.only(steps.of_pairs("log"))


@with_options
def exp(x: ArrayLike, v: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the frames that the velocities v lead to from x.

    >>> exp([[1], [0]], [[0], [0.5]]).round(4).tolist()
    [[0.8776], [0.4794]]
    """
    if (found := single("exp", x, v, options)) is not None:
        return found
    steps = Steps(options, x=x, v=v)
    return steps.nothing() if steps.is_empty else as_given(steps.only(steps.of_pairs("exp")), is_rotation(x))


@with_options
def angles(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the principal angles, ascending, between the spans of any independent columns. The ranks may differ.

    >>> angles(np.eye(3, 2), [[0.6], [0], [0.8]]).round(4).tolist()
    [0.9273]
    """
    steps = Steps(options, x=x, y=y)
    rank = min(array.shape[-1] for array in steps.arrays)
    return steps.nothing((rank,)) if steps.is_empty else steps.only(steps.of_pairs("angles"))


@with_options
def align(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the form of y that is nearest to x, by its signs unless `align` says otherwise.

    >>> align([[1], [0]], [[-0.6], [0.8]]).tolist()
    [[0.6], [-0.8]]
    """
    steps = _aligning(x, y, options)
    return steps.nothing() if steps.is_empty else as_given(steps.only(steps.of_pairs("align")), is_rotation(y))


@with_options
def change(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the (p, p) matrix g for which `align` gives y @ g.

    An operator in the basis y becomes g.conj().T @ a @ g, and coefficients g.conj().T @ c.

    >>> change(np.eye(3, 2), [[0, -1], [1, 0], [0, 0]], align="modes").astype(int).tolist()
    [[0, 1], [-1, 0]]
    """
    steps = _aligning(x, y, options)
    if steps.is_empty:
        return np.empty(steps.leading + 2 * steps.arrays[0].shape[-1:], np.result_type(*steps.arrays))
    return steps.only(steps.of_pairs("change"))


def _aligning(x: ArrayLike, y: ArrayLike, options: Options) -> Steps:
    if options.get("align") is None:
        options["align"] = "signs"
    return Steps(options, x=x, y=y)


@with_options
def distance_gradient(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> tuple[Array, Array]:
    """Return the Euclidean gradients of the squared distance, in x and in y.

    They are what an optimiser or automatic differentiation wants; -2 * log is
    that only under the Euclidean metric, and with no mass.

    >>> [round(float(one[1, 0]), 4) for one in distance_gradient([[1], [0]], [[0.8], [0.6]])]
    [-1.287, 1.0296]
    """
    steps = Steps(options, x=x, y=y)
    if steps.is_empty:
        return steps.nothing(), steps.nothing()
    reply = steps.of_pairs("distanceGradient")
    both = reply.spread("x", steps.leading), reply.spread("y", steps.leading)
    reply.require(both, steps.leading)
    return both


@dataclass(frozen=True)
class Match:
    """The squared cosines between all columns (the MAC), and the best pairing.

    Column j of x is like column `order[j]` of y times `signs[j]` or, if they
    are complex, times exp(-1j * phases[j]). A column with no partner, or only
    one with a MAC below 0.05, has -1.
    """

    mac: Array
    order: NDArray[np.int64]
    signs: NDArray[np.int64]
    phases: Array


@with_options
def match(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> Match:
    """Find which column of y each column of x has become.

    The columns need not be orthonormal, and the ranks may differ.

    >>> found = match(np.eye(3, 2), [[0, -1], [1, 0], [0, 0]])
    >>> found.order.tolist(), found.signs.tolist()
    ([1, 0], [-1, 1])
    """
    return Match(**Steps(options, x=x, y=y).of_pairs("match").values)
