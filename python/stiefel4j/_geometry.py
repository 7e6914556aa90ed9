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

    >>> nearest_frame([[3], [4]]).round(4).tolist()
    [[0.6], [0.8]]
    """
    return apply("nearestFrame", options, text(determinant, "determinant"), a=a)


@with_options
def random(n: int | None = None, p: int | None = None, count: int | None = None, *, around: ArrayLike | None = None,
           spread: float | None = None, seed: int | None = None, complex: bool = False,
           **options: Unpack[Options]) -> Array:
    """Draw frames uniformly, or around a given one.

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

    >>> project([[1], [0]], [[3], [4]]).tolist()
    [[0.0], [4.0]]
    """
    return apply("project", options, x=x, a=a)


@with_options
def gradient(x: ArrayLike, euclidean: ArrayLike, **options: Unpack[Options]) -> Array:
    """Turn a function's partial derivatives G into its gradient under the metric.

    With a mass B, pass the solution of B @ Z = G in place of G.

    >>> gradient([[1, 0], [0, 1]], [[0, -1], [1, 0]]).tolist()
    [[0.0, -2.0], [2.0, 0.0]]
    """
    return apply("gradient", options, x=x, euclidean=euclidean)


@with_options
def inner(x: ArrayLike, u: ArrayLike, v: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the inner products, under the metric, of tangents at x.

    >>> float(inner([[1], [0]], [[0], [2]], [[0], [3]]))
    6.0
    """
    return apply("inner", options, x=x, u=u, v=v)


@with_options
def norm(x: ArrayLike, v: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the lengths, under the metric, of tangents at x.

    >>> round(float(norm([[1, 0], [0, 1]], [[0, -1], [1, 0]])), 4)
    1.0
    """
    return apply("norm", options, x=x, v=v)


@with_options
def transport(x: ArrayLike, v: ArrayLike, direction: ArrayLike, **options: Unpack[Options]) -> Array:
    """Carry v from x to exp(x, direction), by parallel transport.

    >>> transport([[1], [0]], [[0], [1]], [[0], [0.5]]).round(4).tolist()
    [[-0.4794], [0.8776]]
    """
    return apply("transport", options, x=x, v=v, direction=direction)


@with_options
def retract(x: ArrayLike, v: ArrayLike, retraction: str = "polar", **options: Unpack[Options]) -> Array:
    """Return frames that agree with exp(x, v) to first order: "polar", "qr" or "cayley".

    >>> retract([[1], [0]], [[0], [0.75]]).round(4).tolist()
    [[0.8], [0.6]]
    """
    return as_given(apply("retract", options, str(retraction), x=x, v=v), is_rotation(x))


@with_options
def inverse_retract(x: ArrayLike, y: ArrayLike, retraction: str = "polar", **options: Unpack[Options]) -> Array:
    """Return the tangents at x that retract to y.

    >>> round(float(inverse_retract([[1], [0]], [[0.8], [0.6]])[1, 0]), 4)
    0.75
    """
    return apply("inverseRetract", options, str(retraction), x=x, y=y)


@with_options
def exp_derivative(x: ArrayLike, v: ArrayLike, change: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the derivative of exp(x, v + t * change) at t = 0.

    >>> exp_derivative([[1], [0]], [[0], [0.5]], [[0], [1]]).round(4).tolist()
    [[-0.4794], [0.8776]]
    """
    return apply("expDerivative", options, x=x, v=v, change=change)


@with_options
def log_derivative(x: ArrayLike, y: ArrayLike, move: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the derivative of log(x, y) as y moves along a tangent of its own.

    >>> round(float(log_derivative([[1], [0]], [[0.8], [0.6]], [[-0.6], [0.8]])[1, 0]), 4)
    1.0
    """
    return apply("logDerivative", options, x=x, y=y, move=move)
