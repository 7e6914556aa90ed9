"""Frames between samples."""

from __future__ import annotations

from typing import Any

from numpy.typing import ArrayLike

from ._arrays import (
    Array, collection, gathered, matrices, matrix, real, stack,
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
    with translating():
        stiefel = configured(**options)
        listed, shape = collection(stiefel, frames)
        plan = stiefel.statistics().interpolation(
            matrix(samples, "times"), listed)
        if velocities is not None:
            given = matrices(velocities, "velocities")
            plan = plan.withVelocities(
                stack(given, "velocities").tangents(stiefel, listed))
        if scheme:
            plan = plan.withScheme(java("Scheme").named(str(scheme)))
        fitted = patiently(plan.fit)
        doubt_unproved(int(fitted.unprovedLogarithms()))
        curve = fitted.extrapolating() if extrapolate else fitted
        rows = matrix(points.reshape(-1, samples.shape[1]), "at")
        return gathered(
            points.shape[:-1] + shape,
            lambda out: patiently(out.putInterpolated, curve, rows))
