"""Tangents at frames, for optimisers. All arguments broadcast over leading axes."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ._arrays import Array, as_given, is_rotation
from ._calls import Steps, call
from ._options import Options, Session, Unpack, number, seed_text, text, with_options
from ._single import single


def _at(operation: str, steps: Steps, *more: Any, each: tuple[int, ...] | None = None) -> Array:
    return steps.nothing(each) if steps.is_empty else steps.only(steps.at_frames(operation, *more))


@with_options
def nearest_frame(a: ArrayLike, *, determinant: int | str = "any", **options: Unpack[Options]) -> Array:
    """Return the frames that are nearest to matrices of full column rank.

    For real square matrices, `determinant=1` gives the nearest rotations, and -1 the nearest reflections.

    >>> nearest_frame([[3], [4]]).round(4).tolist()
    [[0.6], [0.8]]
    """
    return _at("nearestFrame", Steps(options, a=a), text(determinant, "determinant"))


@with_options
def random(n: int, p: int, count: int | None = None, *, seed: int | None = None, complex: bool = False,
           **options: Unpack[Options]) -> Array:
    """Draw a frame uniformly, or a collection of so many.

    >>> random(4, 2, 3, seed=1).shape
    (3, 4, 2)
    """
    session = Session(options)
    frames: Array = call(session, session.java.random, number(n, "n"), number(p, "p"),
                         1.0 if count is None else number(count, "count"), bool(complex),
                         seed_text(seed)).values["frames"]
    return frames[0] if count is None else frames


@with_options
def project(x: ArrayLike, a: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the tangents at x that are nearest to the matrices a.

    >>> project([[1], [0]], [[3], [4]]).tolist()
    [[0.0], [4.0]]
    """
    if (found := single("project", x, a, options)) is not None:
        return found
    return _at("project", Steps(options, x=x, a=a))


@with_options
def gradient(x: ArrayLike, euclidean: ArrayLike, **options: Unpack[Options]) -> Array:
    """Turn a function's partial derivatives G into its gradient under the metric.

    With a mass B, pass the solution of B @ Z = G in place of G.

    >>> gradient([[1, 0], [0, 1]], [[0, -1], [1, 0]]).tolist()
    [[0.0, -2.0], [2.0, 0.0]]
    """
    if (found := single("gradient", x, euclidean, options)) is not None:
        return found
    return _at("gradient", Steps(options, x=x, euclidean=euclidean))


@with_options
def inner(x: ArrayLike, u: ArrayLike, v: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the inner products, under the metric, of tangents at x.

    >>> float(inner([[1], [0]], [[0], [2]], [[0], [3]]))
    6.0
    """
    return _at("inner", Steps(options, x=x, u=u, v=v), each=())


@with_options
def norm(x: ArrayLike, v: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the lengths, under the metric, of tangents at x.

    >>> round(float(norm([[1, 0], [0, 1]], [[0, -1], [1, 0]])), 4)
    1.0
    """
    if (found := single("norm", x, v, options)) is not None:
        return found
    return _at("norm", Steps(options, x=x, v=v), each=())


@with_options
def transport(x: ArrayLike, v: ArrayLike, direction: ArrayLike, **options: Unpack[Options]) -> Array:
    """Carry v from x to exp(x, direction), by parallel transport.

    >>> transport([[1], [0]], [[0], [1]], [[0], [0.5]]).round(4).tolist()
    [[-0.4794], [0.8776]]
    """
    return _at("transport", Steps(options, x=x, v=v, direction=direction))


@with_options
def retract(x: ArrayLike, v: ArrayLike, retraction: str = "polar", **options: Unpack[Options]) -> Array:
    """Return frames that agree with exp(x, v) to first order: "polar", "qr" or "cayley".

    >>> retract([[1], [0]], [[0], [0.75]]).round(4).tolist()
    [[0.8], [0.6]]
    """
    if retraction in ("polar", "qr", "cayley") and (found := single(retraction, x, v, options)) is not None:
        return found
    return as_given(_at("retract", Steps(options, x=x, v=v), str(retraction)), is_rotation(x))


@with_options
def inverse_retract(x: ArrayLike, y: ArrayLike, retraction: str = "polar", **options: Unpack[Options]) -> Array:
    """Return the tangents at x that retract to y.

    >>> round(float(inverse_retract([[1], [0]], [[0.8], [0.6]])[1, 0]), 4)
    0.75
    """
    steps = Steps(options, x=x, y=y)
    return steps.nothing() if steps.is_empty else steps.only(steps.of_pairs("inverseRetract", str(retraction)))


@with_options
def exp_derivative(x: ArrayLike, v: ArrayLike, change: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the derivative of exp(x, v + t * change) at t = 0.

    >>> exp_derivative([[1], [0]], [[0], [0.5]], [[0], [1]]).round(4).tolist()
    [[-0.4794], [0.8776]]
    """
    return _at("expDerivative", Steps(options, x=x, v=v, change=change))


@with_options
def log_derivative(x: ArrayLike, y: ArrayLike, move: ArrayLike, **options: Unpack[Options]) -> Array:
    """Return the derivative of log(x, y) as y moves along a tangent of its own.

    >>> round(float(log_derivative([[1], [0]], [[0.8], [0.6]], [[-0.6], [0.8]])[1, 0]), 4)
    1.0
    """
    return _at("logDerivative", Steps(options, x=x, y=y, move=move))
