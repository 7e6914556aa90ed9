"""Frames between samples."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ._arrays import (
    Array, binding, collection, doubles, gathered, matrices, real, stack,
)
from ._errors import doubt_unproved
from ._jvm import java, translating
from ._options import configured
from ._waiting import patiently


def interpolate(frames: ArrayLike, times: ArrayLike, at: ArrayLike, *,
                scheme: str | None = None, velocities: ArrayLike | None = None,
                extrapolate: bool = False, **options: Any) -> Array:
    """Return the frames at other parameters.

    For one parameter `times` has the shape (k,), and the scheme is "geodesic"
    (default), "spline", "rbf", or "hermite", which needs `velocities`. For d
    parameters it has the shape (k, d), `at` has (..., d), and it is "rbf".

    >>> interpolate([[[1], [0]], [[0], [1]]], [0, 3], 1).round(4).tolist()
    [[0.866], [0.5]]
    """
    samples, points = real(times, "times"), real(at, "at")
    if samples.ndim == 1:
        samples, points = samples[:, None], points[..., None]
    if samples.ndim != 2 or points.shape[-1:] != samples.shape[1:]:
        raise ValueError(f"The shapes of times, {samples.shape}, and of at, "
                         f"{points.shape}, must be (k, d) and (..., d).")
    several = samples.shape[1] > 1
    scheme = scheme or ("rbf" if several else
                        "geodesic" if velocities is None else "hermite")
    allowed = ["rbf"] + ([] if several else ["geodesic", "spline", "hermite"])
    if scheme not in allowed:
        raise ValueError(f"Here scheme takes {allowed}; got {scheme!r}.")
    if (scheme == "hermite") == (velocities is None):
        raise ValueError("The scheme 'hermite' needs velocities, and no "
                         "other takes them.")
    with translating():
        stiefel = configured(**options)
        listed, shape = collection(stiefel, frames)
        statistics, flat = stiefel.statistics(), doubles(samples, "times")
        if velocities is not None:
            given = matrices(velocities, "velocities")
            curve = patiently(
                statistics.hermite, flat,
                stack(given, "velocities").tangents(stiefel, listed))
        elif scheme == "rbf":
            curve = patiently(
                statistics.radialBasis,
                java("linalg.Matrix").ofRowMajor(*samples.shape, flat), listed)
        elif scheme == "spline":
            curve = patiently(statistics.spline, flat, listed)
        else:
            curve = patiently(statistics.piecewiseGeodesic, flat, listed)
        doubt_unproved(int(curve.unprovedLogarithms()))
        found = patiently(
            binding().at, curve.extrapolating() if extrapolate else curve,
            doubles(points, "at"), samples.shape[1])
        return gathered(found, points.shape[:-1] + shape)
