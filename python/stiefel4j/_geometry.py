"""Tangents at frames, for optimisers. All arguments broadcast over leading axes."""

from __future__ import annotations

from numpy.typing import ArrayLike

from ._arrays import Array, as_given, is_rotation, matrices
from ._batches import apply
from ._calls import call, of_set
from ._options import Options, Session, Unpack, number, seed_text, text, with_options


@with_options
def nearest_frame(a: ArrayLike, *, determinant: int | str = "any", **options: Unpack[Options]) -> Array:
    """Return the frames that are nearest to matrices of full column rank.

    For real square matrices, `determinant=1` gives the nearest rotations, and -1 the nearest reflections.

    Parameters
    ----------
    a : array_like, shape (..., n, p)
        The matrices.
    determinant : {"any", 1, -1}
        The determinant that a real square result must have.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., n, p)
        The frames.

    Examples
    --------
    >>> nearest_frame([[3], [4]]).round(4).tolist()
    [[0.6], [0.8]]
    """
    return apply("nearestFrame", options, text(determinant, "determinant"), a=a)


@with_options
def random(n: int | None = None, p: int | None = None, count: int | None = None, *, around: ArrayLike | None = None,
           spread: float | None = None, seed: int | None = None, complex: bool = False,
           **options: Unpack[Options]) -> Array:
    """Draw frames uniformly, or around a given one.

    Parameters
    ----------
    n : int, optional
        The number of rows. It may be left out with `around`.
    p : int, optional
        The number of columns. It may be left out with `around`.
    count : int, optional
        The number of frames. Without it, the result is one frame.
    around : array_like, shape (n, p), optional
        The frame at which Gaussian tangents are drawn and followed.
    spread : float, optional
        The root mean square length of those tangents.
    seed : int or None
        The seed of the random numbers. None takes a fresh one.
    complex : bool
        Whether the frames are complex.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (n, p) or (count, n, p)
        The frames, or a Rotation if `around` is one.

    Examples
    --------
    >>> random(4, 2, 3, seed=1).shape
    (3, 4, 2)
    >>> random(count=5, around=[[1], [0]], spread=0.1, seed=1).shape
    (5, 2, 1)
    """
    session = Session(options)
    wanted = 1.0 if count is None else number(count, "count")
    if (around is None) != (spread is None):
        raise ValueError("around and spread go together.")
    if around is None:
        reply = call(session, session.java.random, number(n, "n"), number(p, "p"), wanted, bool(complex),
                     seed_text(seed))
    else:
        center = matrices(around, "around")
        if center.ndim != 2 or n not in (None, center.shape[0]) or p not in (None, center.shape[1]):
            raise ValueError(f"around must be one frame, of the shape (n, p) if those are given; got {center.shape}.")
        reply = of_set("scatter", center[None] + (0j if complex else 0), session, number(spread, "spread"), wanted,
                       seed_text(seed))
    frames: Array = reply.values["frames"]
    return as_given(frames[0] if count is None else frames, is_rotation(around))


@with_options
def project(x: ArrayLike, a: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the tangents at x that are nearest to the matrices a.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Frames. Leading axes broadcast against those of the other arguments.
    a : array_like, shape (..., n, p)
        Any matrices.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., n, p)
        Tangents at `x`. Under an alignment they leave out any motion that only changes the form of `x`.

    Examples
    --------
    >>> project([[1], [0]], [[3], [4]]).tolist()
    [[0.0], [4.0]]
    """
    return apply("project", options, x=x, a=a)


@with_options
def gradient(x: ArrayLike, euclidean: ArrayLike, **options: Unpack[Options]) -> Array:
    """Turn a function's partial derivatives G into its gradient under the metric.

    With a mass B, pass the solution of B @ Z = G in place of G.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Frames. Leading axes broadcast against those of the other arguments.
    euclidean : array_like, shape (..., n, p)
        The partial derivatives of the function in the entries of `x`.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., n, p)
        Tangents at `x`.

    Examples
    --------
    >>> gradient([[1, 0], [0, 1]], [[0, -1], [1, 0]]).tolist()
    [[0.0, -2.0], [2.0, 0.0]]
    """
    return apply("gradient", options, x=x, euclidean=euclidean)


@with_options
def inner(x: ArrayLike, u: ArrayLike, v: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the inner products, under the metric, of tangents at x.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Frames. Leading axes broadcast against those of the other arguments.
    u : array_like, shape (..., n, p)
        Tangents at `x`.
    v : array_like, shape (..., n, p)
        Other tangents at `x`.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (...)
        The inner products.

    Examples
    --------
    >>> float(inner([[1], [0]], [[0], [2]], [[0], [3]]))
    6.0
    """
    return apply("inner", options, x=x, u=u, v=v)


@with_options
def norm(x: ArrayLike, v: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the lengths, under the metric, of tangents at x.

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
    ndarray, shape (...)
        The lengths.

    Examples
    --------
    >>> round(float(norm([[1, 0], [0, 1]], [[0, -1], [1, 0]])), 4)
    1.0
    """
    return apply("norm", options, x=x, v=v)


@with_options
def transport(x: ArrayLike, v: ArrayLike, direction: ArrayLike, **options: Unpack[Options]) -> Array:
    """Carry v from x to exp(x, direction), by parallel transport.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Frames. Leading axes broadcast against those of the other arguments.
    v : array_like, shape (..., n, p)
        Tangents at `x`.
    direction : array_like, shape (..., n, p)
        The velocities at `x` of the geodesics to follow.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., n, p)
        Tangents at the end of the geodesic, as long as `v`.

    Examples
    --------
    >>> transport([[1], [0]], [[0], [1]], [[0], [0.5]]).round(4).tolist()
    [[-0.4794], [0.8776]]
    """
    return apply("transport", options, x=x, v=v, direction=direction)


@with_options
def retract(x: ArrayLike, v: ArrayLike, retraction: str = "polar", **options: Unpack[Options]) -> Array:
    """Return frames that agree with exp(x, v) to first order: "polar", "qr" or "cayley".

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Frames. Leading axes broadcast against those of the other arguments.
    v : array_like, shape (..., n, p)
        Tangents at `x`.
    retraction : {"polar", "qr", "cayley"}
        Which approximation of the exponential to use.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., n, p)
        The frames, or a Rotation if `x` is one.

    Examples
    --------
    >>> retract([[1], [0]], [[0], [0.75]]).round(4).tolist()
    [[0.8], [0.6]]
    """
    return as_given(apply("retract", options, str(retraction), x=x, v=v), is_rotation(x))


@with_options
def inverse_retract(x: ArrayLike, y: ArrayLike, retraction: str = "polar", **options: Unpack[Options]) -> Array:
    """Return the tangents at x that retract to y.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Frames. Leading axes broadcast against those of the other arguments.
    y : array_like, shape (..., n, p)
        Other frames.
    retraction : {"polar", "qr", "cayley"}
        Which approximation of the exponential to use.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., n, p)
        Tangents at `x`. Frames that are too far apart to have any are refused.

    Examples
    --------
    >>> round(float(inverse_retract([[1], [0]], [[0.8], [0.6]])[1, 0]), 4)
    0.75
    """
    return apply("inverseRetract", options, str(retraction), x=x, y=y)


@with_options
def exp_derivative(x: ArrayLike, v: ArrayLike, change: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the derivative of exp(x, v + t * change) at t = 0.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Frames. Leading axes broadcast against those of the other arguments.
    v : array_like, shape (..., n, p)
        Tangents at `x`.
    change : array_like, shape (..., n, p)
        The tangents at `x` by which `v` changes.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., n, p)
        Tangents at exp(x, v).

    Examples
    --------
    >>> exp_derivative([[1], [0]], [[0], [0.5]], [[0], [1]]).round(4).tolist()
    [[-0.4794], [0.8776]]
    """
    return apply("expDerivative", options, x=x, v=v, change=change)


@with_options
def log_derivative(x: ArrayLike, y: ArrayLike, move: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the derivative of log(x, y) as y moves along a tangent of its own.

    Parameters
    ----------
    x : array_like, shape (..., n, p)
        Frames. Leading axes broadcast against those of the other arguments.
    y : array_like, shape (..., n, p)
        Other frames.
    move : array_like, shape (..., n, p)
        The velocities of `y`.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., n, p)
        Tangents at `x`.

    Examples
    --------
    >>> round(float(log_derivative([[1], [0]], [[0.8], [0.6]], [[-0.6], [0.8]])[1, 0]), 4)
    1.0
    """
    return apply("logDerivative", options, x=x, y=y, move=move)
