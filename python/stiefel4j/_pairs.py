"""Functions of two frames, broadcast over leading axes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Array, as_given, is_rotation
from ._batches import apply
from ._calls import Steps
from ._options import Options, Unpack, with_options


@with_options
def distance(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the geodesic distances. Between rotations, the canonical one is the angle.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Frames. Leading axes broadcast against those of the other arguments.
    y : array_like, shape (..., n, p)
        Other frames.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (...)
        The lengths of the geodesics.

    Examples
    --------
    >>> distance([[1], [0]], [[[0], [1]], [[1], [0]]]).round(4).tolist()
    [1.5708, 0.0]
    """
    return apply("distance", options, x=x, y=y)


@with_options
def log(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the velocities at x that lead to y in unit time.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Frames. Leading axes broadcast against those of the other arguments.
    y : array_like, shape (..., n, p)
        Other frames.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., n, p)
        Tangents at `x`.

    Examples
    --------
    >>> round(float(log([[1], [0]], [[0], [1]])[1, 0]), 4)
    1.5708
    """
    return apply("log", options, x=x, y=y)


@with_options
def exp(x: ArrayLike, v: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the frames that the velocities v lead to from x.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Frames. Leading axes broadcast against those of the other arguments.
    v : array_like, shape (..., n, p)
        Tangents at `x`.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., n, p)
        The frames, or a Rotation if `x` is one.

    Examples
    --------
    >>> exp([[1], [0]], [[0], [0.5]]).round(4).tolist()
    [[0.8776], [0.4794]]
    """
    return as_given(apply("exp", options, x=x, v=v), is_rotation(x))


@with_options
def angles(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the principal angles, ascending, between the spans of any independent columns. The ranks may differ.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Independent columns, which need not be orthonormal.
    y : array_like, shape (..., n, q)
        Other such columns.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., min(p, q))
        The angles in radians.

    Examples
    --------
    >>> angles(np.eye(3, 2), [[0.6], [0], [0.8]]).round(4).tolist()
    [0.9273]
    """
    return apply("angles", options, x=x, y=y)


@with_options
def align(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the form of y that is nearest to x, by its signs unless `align` says otherwise.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        The reference frames.
    y : array_like, shape (..., n, p)
        The frames to align.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., n, p)
        The aligned forms of `y`.

    Examples
    --------
    >>> align([[1], [0]], [[-0.6], [0.8]]).tolist()
    [[0.6], [-0.8]]
    """
    return as_given(apply("align", _aligning(options), x=x, y=y), is_rotation(y))


@with_options
def change(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the (p, p) matrix g for which `align` gives y @ g.

    An operator in the basis y becomes g.conj().T @ a @ g, and coefficients g.conj().T @ c.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        The reference frames.
    y : array_like, shape (..., n, p)
        The frames to align.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., p, p)
        Orthogonal or unitary matrices.

    Examples
    --------
    >>> change(np.eye(3, 2), [[0, -1], [1, 0], [0, 0]], align="modes").astype(int).tolist()
    [[0, 1], [-1, 0]]
    """
    return apply("change", _aligning(options), x=x, y=y)


def _aligning(options: Options) -> Options:
    if options.get("align") is None:
        options["align"] = "signs"
    return options


@with_options
def distance_gradient(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> tuple[Array, Array]:
    """Return the Euclidean gradients of the squared distance, in x and in y.

    They are what an optimiser or automatic differentiation wants; -2 * log is that only under the Euclidean metric, and
    with no mass.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Frames. Leading axes broadcast against those of the other arguments.
    y : array_like, shape (..., n, p)
        Other frames.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    tuple of two ndarrays, shape (..., n, p)
        The partial derivatives in the entries of `x`, and in those of `y`.

    Examples
    --------
    >>> [round(float(one[1, 0]), 4) for one in distance_gradient([[1], [0]], [[0.8], [0.6]])]
    [-1.287, 1.0296]
    """
    return cast("tuple[Array, Array]", apply("distanceGradient", options, x=x, y=y))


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

    Parameters
    ----------
    x : array_like, shape (n, p)
        Modes as columns.
    y : array_like, shape (n, q)
        Other modes.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Match
        The squared cosines between the columns, and their best pairing.

    Examples
    --------
    >>> found = match(np.eye(3, 2), [[0, -1], [1, 0], [0, 0]])
    >>> found.order.tolist(), found.signs.tolist()
    ([1, 0], [-1, 1])
    """
    return Match(**Steps(options, x=x, y=y).of_pairs("match").values)
