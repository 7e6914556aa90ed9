"""Geodesics that can be followed after they are found, also in another process."""

from __future__ import annotations

from dataclasses import InitVar, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Array, Shared, as_given, column, is_rotation
from ._calls import Steps, call
from ._jvm import java
from ._options import Options, Session, Unpack, kept, with_options


class _Paths:
    """What Java holds of some geodesics. A pickle keeps their starts and velocities, so none is sought again."""

    def __init__(self, options: Options, shape: tuple[int, ...], rotations: bool,
                 held: tuple[Session, Any] | None) -> None:
        self.options = kept(options)
        self.shape = shape
        self.rotations = rotations
        self.held = held
        self.rays: tuple[Array, Array] | None = None

    def __getstate__(self) -> dict[str, Any]:
        rays = self.rays or self.held and (self.ask("at", 0), self.ask("velocity"))
        return {**self.__dict__, "held": None, "rays": rays}

    def ask(self, operation: str, *time: ArrayLike) -> Array:
        if self.held is None:
            assert self.rays is not None
            session = Session(self.options)
            starts, velocities = Shared(self.rays[0], "x"), Shared(self.rays[1], "v")
            pairs = java("bindings.Pairs")(session.java, starts.java, velocities.java)
            self.held = session, call(session, pairs.follow).fitted
        session, paths = self.held
        value: Array
        value, = call(session, getattr(paths, operation), *(column(one, "time") for one in time)).values.values()
        return value


@dataclass(frozen=True)
class Geodesic:
    """Geodesics with their reports. Each field has the leading shape of the frames.

    Attributes
    ----------
    length, lower_bound : ndarray
        The distance lies between these.
    proved_shortest : ndarray of bool
        Whether it is proved that no geodesic is shorter.
    residual : ndarray
        How far from its target the geodesic ends.
    iterations : ndarray of int
        The number of updates that the search made.
    """

    length: Array
    lower_bound: Array
    proved_shortest: NDArray[np.bool_]
    residual: Array
    iterations: NDArray[np.int64]
    _paths: InitVar[Any] = None

    def __post_init__(self, _paths: Any) -> None:
        self.__dict__["_paths"] = _paths

    def _along(self, operation: str, *time: ArrayLike) -> Array:
        paths: _Paths = self.__dict__["_paths"]
        shape = np.shape(self.length) + sum(map(np.shape, time), ()) + paths.shape
        found = np.empty(shape) if 0 in shape else paths.ask(operation, *time).reshape(shape)
        return as_given(found, paths.rotations and operation == "at")

    @property
    def velocity(self) -> Array:
        """The logarithms."""
        return self._along("velocity")

    def at(self, time: ArrayLike) -> Array:
        """Return the frames, with the axes of time after the leading ones."""
        return self._along("at", time)

    def velocity_at(self, time: ArrayLike) -> Array:
        """Return the velocities at the frames that `at` gives."""
        return self._along("velocityAt", time)


@with_options
def geodesic(x: ArrayLike, y: ArrayLike, **options: Unpack[Options]) -> Geodesic:
    """Return the geodesics from x to y, with their reports.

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
    Geodesic
        The lengths and what is proved of them. Its method `at` gives the frames along the way.

    Examples
    --------
    >>> path = geodesic([[1], [0]], [[0], [1]])
    >>> bool(path.proved_shortest), path.at(0.5).round(4).tolist()
    (True, [[0.7071], [0.7071]])
    """
    steps = Steps(options, x=x, y=y)
    held, facts = None, [np.zeros(steps.leading, kind) for kind in (float, float, bool, float, np.int64)]
    if not steps.is_empty:
        reply = steps.of_pairs("connect")
        held, facts = (steps.session, reply.fitted), [reply.spread(name, steps.leading) for name in reply.values]
        reply.require(np.stack(facts, -1), steps.leading)
    length, bound, proved, residual, updates = facts
    return Geodesic(length, bound, proved, residual, updates,
                    _Paths(options, steps.arrays[0].shape[-2:], is_rotation(x), held))
