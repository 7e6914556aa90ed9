"""Frames as functions of parameters: through samples, or near noisy ones."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import partial
from typing import Any, Callable, Hashable, Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Array, Shared, as_given, collection, column, is_rotation, matrices, optional, real, refuse_masked
from ._calls import call, described, of_set
from ._covariates import Coding, lines
from ._errors import noting
from ._names import by_name
from ._options import Options, Session, Unpack, kept, number, seed_text, with_options
from ._plots import draw_errors


def _rows(times: Array) -> Shared:
    if times.ndim not in (1, 2) or not times.size:
        raise ValueError(f"times must have the shape (k,) or (k, d); got {times.shape}.")
    return Shared(times.reshape(len(times), -1), "times")


def _derivatives(velocities: ArrayLike | None, angular: ArrayLike | None, axes: str | None, frames: ArrayLike,
                 coding: Coding) -> Array | None:
    """Return the samples' derivatives in the numbers that the times were turned into: tangents, or one table."""
    if (angular is None) != (axes is None) or (angular is not None and velocities is not None):
        raise ValueError("angular_velocities takes the place of velocities, and goes with axes='body', "
                         "for a gyroscope's, or axes='space'.")
    scale = coding.velocity_scales().max()
    if angular is not None:
        return np.atleast_2d(real(by_name(angular, "angular_velocities", frames), "angular_velocities"))[None] * scale
    given = by_name(velocities, "velocities", frames)
    if getattr(given, "shape", ())[1:] == (3,):
        raise ValueError("velocities takes a tangent at each frame. For vectors, pass angular_velocities and axes.")
    return None if given is None else collection(given, "velocities") * scale


class _Curve:
    """A fit that Java holds. It keeps its samples, from which a pickled one is fitted again."""

    # Fits that earlier versions pickled have none of their own.
    _coding = Coding([0])
    _keys: dict[Any, None] | None = None

    def __init__(self, frames: ArrayLike, times: ArrayLike, options: Options) -> None:
        self._rotations = is_rotation(frames)
        self._frames = collection(frames).copy()
        self._keys = dict.fromkeys(frames) if isinstance(frames, Mapping) else None
        times = by_name(times, "times", frames)
        self._coding = Coding(times, from_first_day=isinstance(self, Interpolant))
        self._times = self._coding.numbers(times, "times").copy()
        self._options = kept(options)
        self._held: tuple[Session, Any] | None = None

    def _arguments(self) -> tuple[Any, ...]:
        """Return Java's operation, and what it takes beside the frames and the times."""
        raise NotImplementedError

    def _fit(self) -> dict[str, Any]:
        session = Session(self._options)
        operation, *arguments = self._arguments()
        reply = of_set(operation, self._frames, session, _rows(self._times), *arguments)
        self._held = session, reply.fitted
        return reply.values

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_held": None}

    def _in_java(self) -> tuple[Session, Any]:
        if self._held is None:
            with noting("none"):
                self._fit()
        assert self._held is not None
        return self._held

    def _ask(self, operation: str, at: ArrayLike, each: tuple[int, ...], given: Array | None = None) -> Array:
        return self._ask_at(operation, self._coding.numbers(at, "at"), each, given)

    def _ask_at(self, operation: str, points: Array, each: tuple[int, ...], given: Array | None) -> Array:
        if self._times.ndim == 2 and points.shape[-1:] != self._times.shape[1:]:
            raise ValueError(f"The shapes of times, {self._times.shape}, and of at, {points.shape}, "
                             "must be (k, d) and (..., d).")
        shape = points.shape[:points.ndim + 1 - self._times.ndim] + each
        if not points.size:
            return np.empty(shape)
        session, curve = self._in_java()
        value: Array
        value, = call(session, getattr(curve, operation), Shared(points.reshape(-1, self._times[0].size), "at"),
                      *([] if given is None else [Shared(given, operation)])).values.values()
        return value.reshape(shape)

    def __call__(self, at: ArrayLike) -> Array:
        """Return the frames at times of any shape, or at points of shape (..., d)."""
        return as_given(self._ask("at", at, self._frames.shape[1:]), self._rotations)

    def velocity(self, at: ArrayLike) -> Array:
        """Return the derivatives; for d parameters, d of them at each point."""
        return self._rates("velocityAt", at, self._frames.shape[1:])

    def angular_velocity(self, at: ArrayLike) -> Array:
        """Return the angular velocities of rotations, as vectors in fixed axes."""
        return self._rates("angularVelocityAt", at, (3,))

    def _rates(self, operation: str, at: ArrayLike, each: tuple[int, ...]) -> Array:
        scales = self._coding.velocity_scales().reshape((-1,) * (self._times.ndim - 1) + (1,) * len(each))
        rates: Array = self._ask(operation, at, self._times.shape[1:] + each) / scales
        return rates

    def operators(self, operators: ArrayLike) -> Callable[[ArrayLike], Array]:
        """Return a function of the parameters that gives operators in the basis `self(at)`.

        It takes one of shape (p, p) for each sample, in the basis that the sample came in.
        """
        return self._carrying("operators", operators)

    def coefficients(self, coefficients: ArrayLike) -> Callable[[ArrayLike], Array]:
        """Return a function of the parameters that gives coefficients in the basis `self(at)`.

        It takes an array of shape (p, m) or (p,) for each sample, in the basis that the sample came in.
        """
        return self._carrying("coefficients", coefficients)

    def _carrying(self, name: str, values: Any) -> Callable[[ArrayLike], Array]:
        values = by_name(values, name, self._keys)
        values = list(values.values()) if isinstance(values, Mapping) else values
        refuse_masked(values, name)
        array = np.array(values)
        given = collection(array[..., None] if array.ndim == 2 else array, name)
        # Wrong shapes are refused now, and not at the first use.
        self._ask_at(name, self._times[0], array.shape[1:], given)
        return partial(self._ask, name, each=array.shape[1:], given=given)


class Interpolant(_Curve):
    """A curve or surface through samples; call it with the parameters that you want.

    `units` names the unit of each parameter in a velocity: "second" for time
    stamps and durations, "day" for dates, and nothing for plain numbers.
    """

    _axes = ""
    length_scales: Array | None = None

    def __init__(self, frames: ArrayLike, times: ArrayLike, scheme: str | None, velocities: ArrayLike | None,
                 angular: ArrayLike | None, axes: str | None, extrapolate: bool, options: Options) -> None:
        super().__init__(frames, times, options)
        self._scheme = str(scheme or "")
        self._velocities = _derivatives(velocities, angular, axes, frames, self._coding)
        self._axes = "" if axes is None else str(axes) or "none"
        self.units = self._coding.units(of_velocities=True)
        self._extrapolate = bool(extrapolate)
        values = self._fit()
        self.unproved_logarithms: int = values["unproved_logarithms"]
        self.length_scales = values.get("length_scales")

    def _arguments(self) -> tuple[Any, ...]:
        return ("interpolant", self._scheme, optional(self._velocities, "velocities"), self._axes, self._extrapolate,
                column(self.length_scales, "length_scales"))

    def error(self, at: ArrayLike) -> Array:
        """Return the root of the expected squared distance from the true frame. The scheme must be "kriging"."""
        return self._ask("error", at, ())[()]

    def suggest(self, count: int = 1) -> Array:
        """Return the points within the samples' ranges at which new samples would cut the error most, best first.

        They have the shape (count,) for one parameter and (count, d) for several. Dates count in days since 1970.
        """
        if any(self._coding.levels):
            raise ValueError("suggest takes no category among the times, since no point lies between two levels.")
        session, curve = self._in_java()
        points: Array = call(session, curve.suggest, number(count, "count")).values["suggestions"]
        return (points + (self._coding.epochs or 0)).reshape((-1,) + self._times.shape[1:])

    def plot(self, suggest: int = 0, ax: Any = None) -> Any:
        """Draw the estimated error over the first two parameters, with the samples and so many suggestions.

        It draws on Matplotlib's current axes unless `ax` gives others, and returns them.
        """
        samples = self._times.reshape(len(self._times), -1) + (self._coding.epochs or 0)
        suggestions = self.suggest(suggest).reshape(suggest, -1) if suggest else samples[:0]
        return draw_errors(lambda at: self.error(at.reshape(at.shape[:-1] + self._times.shape[1:])), samples,
                           suggestions, self._coding.keys(samples.shape[1]), ax)


class Regression(_Curve):
    """A least-squares fit. Call it with covariates to predict frames.

    Unless it is local, it is exp(base, sum((t - origin) * directions)).

    Attributes
    ----------
    sum_of_squares, r_squared : float
        The sum of the squared residuals, and the share of the variance that the fit explains.
    residuals : ndarray, shape (k,)
        Each sample's distance from the fit.
    origin, base : ndarray or None
        The mean of the covariates, and the fitted frame there.
    directions, rates : ndarray or None
        A tangent at `base` for each covariate, and its length.
    units : sequence of str
        The unit of time in each rate, which is empty for a plain number.
    in_doubt : bool
        Whether few starts agree.
    starts, agreeing_starts : int
        How many starts were tried, and how many led to this result.
    """

    # The base and the directions of a local fit at each sample. They are fetched when it is pickled.
    _model: tuple[Array, Array] | None = None
    # Formats 3 and 4 kept no such model, and only the second tried several starts.
    _format = 5
    _chooses = False

    def __init__(self, frames: ArrayLike, times: ArrayLike, bandwidth: Any, options: Options) -> None:
        super().__init__(frames, times, options)
        self._chooses = isinstance(bandwidth, str) and bandwidth == "auto"
        self._bandwidth: Any = math.nan if bandwidth is None or self._chooses else self._coding.bandwidths(bandwidth)
        self.units = self._coding.units(of_velocities=False)
        values = self._fit()
        self._bandwidth = values.get("bandwidth", math.nan)
        self.sum_of_squares: float = values["sum_of_squares"]
        self.r_squared: float = values["r_squared"]
        self.residuals: Array = values["residuals"]
        self.origin: Array | None = values.get("origin")
        self.base: Array | None = as_given(values["base"][0], self._rotations) if "base" in values else None
        self.directions: Array | None = values.get("directions")
        self.rates: Array | None = values.get("rates")
        self.unproved_logarithms: int = values["unproved_logarithms"]
        self.in_doubt: bool = values["in_doubt"]
        self.starts: int = values["starts"]
        self.agreeing_starts: int = values["agreeing_starts"]

    @property
    def bandwidth(self) -> Any:
        """The bandwidth that was given or chosen: a number, or one for each covariate. It is None unless local."""
        widths = np.ravel(self._bandwidth)
        return None if np.isnan(widths).any() else float(widths[0]) if len(widths) == 1 else widths

    def __getstate__(self) -> dict[str, Any]:
        if self.directions is None and self._model is None and self._held is not None and self._format >= 5:
            session, curve = self._held
            local = call(session, curve.localModel).values
            self._model = local["bases"], local["directions"]
        return {**super().__getstate__(), "_format": self._format}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update({"_format": 4 if "starts" in state else 3, **state})

    def _arguments(self) -> tuple[Any, ...]:
        # A search by another version might end at another fit, so a stored model comes first.
        model = self._model if getattr(self, "base", None) is None else (matrices(self.base, "base"), self.directions)
        if model is not None:
            return ("storedRegression", column(self.bandwidth, "bandwidth"), column(self.origin, "origin"),
                    Shared(model[0], "base"), Shared(model[1], "directions"))
        if self._format < 5:
            return "pointwiseRegression", self._bandwidth, self._format == 4
        return "regress", column(self.bandwidth, "bandwidth"), self._chooses

    def _test(self, strata: str, permutations: float, seed: str) -> None:
        width = self._times[0].size
        found = of_set("testCovariates", self._frames, Session(self._options), _rows(self._times),
                       column(self._coding.widths(width), "widths"), strata, permutations, seed).values
        self.p_values, self.statistics, self.degrees_of_freedom = (
            dict(zip(self._coding.keys(width), found[name].tolist()))
            for name in ("p_values", "statistics", "degrees_of_freedom"))

    def __repr__(self) -> str:
        return f"Regression(sum_of_squares={self.sum_of_squares:.4g}, r_squared={self.r_squared:.4f})"


@dataclass(frozen=True)
class CrossValidation:
    """How well each sample is predicted from the others.

    Attributes
    ----------
    samples : ndarray of int
        The indices of the samples that were predicted.
    errors, nearest : ndarray
        Each one's distance from its prediction, and from the nearest other sample.
    extrapolated : ndarray of bool
        Whether it lies outside the convex hull of the others.
    """

    samples: NDArray[np.int64]
    errors: Array
    nearest: Array
    extrapolated: NDArray[np.bool_] | None = None


@with_options
def interpolant(frames: ArrayLike, times: ArrayLike, *, scheme: str | None = None,
                velocities: ArrayLike | None = None, angular_velocities: ArrayLike | None = None,
                axes: str | None = None, extrapolate: bool = False, **options: Unpack[Options]) -> Interpolant:
    """Return a function through the frames, which is fitted once.

    Parameters
    ----------
    frames : array_like, shape (k, n, p)
        The collection. A list or a dict of frames serves too.
    times : array_like, shape (k,) or (k, d)
        Each frame's parameters, as numbers, dates or durations.
    scheme : str, optional
        For one parameter, "geodesic" (the default), "spline" or "hermite". For any number, "rbf" (the default for
        several), "kriging", which estimates its error, or "local", for samples that spread widely.
    velocities : array_like, shape (k, n, p), optional
        The derivative at each frame, which "hermite" needs.
    angular_velocities : array_like, shape (k, 3), optional
        For rotations, vectors in radians per unit of time, in place of `velocities`.
    axes : {"body", "space"}, optional
        Whether those vectors are in the turning axes, as a gyroscope's are, or in fixed ones.
    extrapolate : bool
        Whether points may lie beyond the samples.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Interpolant
        A function that takes parameters and returns frames.

    Examples
    --------
    >>> interpolant([[[1], [0]], [[0], [1]]], [0, 3]).velocity(1).round(4).tolist()
    [[-0.2618], [0.4534]]
    """
    return Interpolant(frames, times, scheme, velocities, angular_velocities, axes, extrapolate, options)


@with_options
def interpolate(frames: ArrayLike, times: ArrayLike, at: ArrayLike, *, scheme: str | None = None,
                velocities: ArrayLike | None = None, angular_velocities: ArrayLike | None = None,
                axes: str | None = None, extrapolate: bool = False, **options: Unpack[Options]) -> Array:
    """Return the frames of an `interpolant` at other parameters.

    Parameters
    ----------
    frames : array_like, shape (k, n, p)
        The collection. A list or a dict of frames serves too.
    times : array_like, shape (k,) or (k, d)
        Each frame's parameters, as numbers, dates or durations.
    at : array_like, shape (...,) or (..., d)
        The parameters at which frames are wanted.
    scheme : str, optional
        For one parameter, "geodesic" (the default), "spline" or "hermite". For any number, "rbf" (the default for
        several), "kriging", which estimates its error, or "local", for samples that spread widely.
    velocities : array_like, shape (k, n, p), optional
        The derivative at each frame, which "hermite" needs.
    angular_velocities : array_like, shape (k, 3), optional
        For rotations, vectors in radians per unit of time, in place of `velocities`.
    axes : {"body", "space"}, optional
        Whether those vectors are in the turning axes, as a gyroscope's are, or in fixed ones.
    extrapolate : bool
        Whether points may lie beyond the samples.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (..., n, p)
        The frames, or a Rotation if `frames` is one.

    Examples
    --------
    >>> interpolate([[[1], [0]], [[0], [1]]], [0, 3], 1).round(4).tolist()
    [[0.866], [0.5]]
    """
    return Interpolant(frames, times, scheme, velocities, angular_velocities, axes, extrapolate, options)(at)


@with_options
def cross_validate(frames: ArrayLike, times: ArrayLike, *, scheme: str | None = None,
                   velocities: ArrayLike | None = None, angular_velocities: ArrayLike | None = None,
                   axes: str | None = None, **options: Unpack[Options]) -> CrossValidation:
    """Predict each sample from the others, as an `interpolant` would.

    With one parameter, the first and last samples are not predicted.

    Parameters
    ----------
    frames : array_like, shape (k, n, p)
        The collection. A list or a dict of frames serves too.
    times : array_like, shape (k,) or (k, d)
        Each frame's parameters, as numbers, dates or durations.
    scheme : str, optional
        For one parameter, "geodesic" (the default), "spline" or "hermite". For any number, "rbf" (the default for
        several), "kriging", which estimates its error, or "local", for samples that spread widely.
    velocities : array_like, shape (k, n, p), optional
        The derivative at each frame, which "hermite" needs.
    angular_velocities : array_like, shape (k, 3), optional
        For rotations, vectors in radians per unit of time, in place of `velocities`.
    axes : {"body", "space"}, optional
        Whether those vectors are in the turning axes, as a gyroscope's are, or in fixed ones.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    CrossValidation
        The distance of each sample from its prediction.

    Examples
    --------
    >>> cross_validate([[[1], [0]], [[0.8], [0.6]], [[0], [1]]], [0, 1, 2]).errors.round(4).tolist()
    [0.1419]
    """
    times = by_name(times, "times", frames)
    coding = Coding(times, from_first_day=True)
    reply = of_set("crossValidate", frames, Session(options), _rows(coding.numbers(times, "times")), str(scheme or ""),
                   optional(_derivatives(velocities, angular_velocities, axes, frames, coding), "velocities"),
                   "" if axes is None else str(axes) or "none")
    return described(CrossValidation, reply.values)


@with_options
def regress(frames: ArrayLike, times: ArrayLike, *, bandwidth: Any = None, test: bool = False,
            strata: Iterable[Hashable] | None = None, permutations: int = 999, seed: int | None = 0,
            **options: Unpack[Options]) -> Regression:
    """Fit a geodesic to noisy frames, with a direction for each covariate, or smooth them.

    Parameters
    ----------
    frames : array_like, shape (k, n, p)
        The collection. A list or a dict of frames serves too.
    times : array_like or DataFrame, shape (k,) or (k, d)
        Each frame's covariates. Dates and durations count in days, and categories become indicators.
    bandwidth : float, duration, sequence or "auto", optional
        The width of a smooth local fit, in the units of `times`, or one for each covariate. "auto" chooses it by
        cross-validation.
    test : bool
        Whether to test each covariate given the others. The fit then has `p_values`, `statistics` and
        `degrees_of_freedom`.
    strata : sequence, optional
        A label for each frame, such as its subject. Frames with one label count as one independent unit.
    permutations : int
        The number of random replicates in the test.
    seed : int or None
        The seed of the random numbers. None takes a fresh one.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Regression
        The fit. Call it with covariates to predict frames.

    Examples
    --------
    >>> round(regress([[[1], [0]], [[0.8], [0.6]], [[0], [1]]], [0, 1, 2]).r_squared, 4)
    0.9892
    """
    if strata is not None and not test:
        raise ValueError("strata says how the test resamples, and does not change the fit. Pass test=True.")
    fit = Regression(frames, times, bandwidth, options)
    if test:
        fit._test(lines(strata, "strata", frames), number(permutations, "permutations"), seed_text(seed))
    return fit


@dataclass(frozen=True)
class Track:
    """Frames that are each aligned to the one before.

    Attributes
    ----------
    frames : ndarray, shape (k, n, p)
        The given frames, multiplied by `changes`.
    changes : ndarray, shape (k, p, p)
        Orthogonal or unitary matrices.
    clarity : ndarray, shape (k,)
        From 0 to 1, how much better each step's least certain column fits its partner than any other column.
    """

    frames: Array
    changes: Array
    clarity: Array


@with_options
def track(frames: ArrayLike, **options: Unpack[Options]) -> Track:
    """Follow modes through a sweep, by their order and signs unless `align` says otherwise.

    Parameters
    ----------
    frames : array_like, shape (k, n, p)
        The collection. A list or a dict of frames serves too.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Track
        The aligned frames, the changes that were made, and how clear each step was.

    Examples
    --------
    >>> track([np.eye(2), [[0, -1], [1, 0]]]).changes[1].astype(int).tolist()
    [[0, 1], [-1, 0]]
    """
    values = of_set("track", frames, Session(options)).values
    return described(Track, {**values, "frames": as_given(values["frames"], is_rotation(frames))})
