"""Statistics of a collection of shape (k, n, p)."""

from __future__ import annotations

from dataclasses import InitVar, dataclass
from types import MappingProxyType
from typing import Any, Hashable, Iterable, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Array, Shared, as_given, column, is_rotation, matrices, optional, real
from ._calls import at_mean, call, described, of_set
from ._covariates import Coding, lines
from ._names import by_name, in_rows, row_names
from ._options import Options, Session, Unpack, kept, number, seed_text, with_options

_NO_OPTIONS: Any = MappingProxyType({})


# A field that may be None is so only in a result that an older version pickled.
@dataclass(frozen=True)
class Center:
    """A mean or a median, with the evidence for it.

    Attributes
    ----------
    frame : ndarray, shape (n, p)
        The centre.
    variance : float
        The frames' mean squared distance from it.
    gradient_norm, iterations : float, int
        Where the search stopped, and after how many updates.
    scattered : bool
        Whether a frame lies beyond the radius within which a centre is always unique.
    unproved_logarithms : int
        How many of the geodesics behind it are not proved shortest.
    proved_least : bool
        Whether it is proved that no frame has a smaller variance.
    lower_bound : float
        A value that the least variance is not below.
    in_doubt : bool
        Whether there is no proof, and few starts agree.
    starts, agreeing_starts : int
        How many starts were tried, and how many led to this result.
    """

    frame: Array
    variance: float
    gradient_norm: float
    iterations: int
    scattered: bool
    unproved_logarithms: int
    proved_least: bool = False
    lower_bound: float = 0.0
    in_doubt: bool = False
    starts: int | None = None
    agreeing_starts: int | None = None


@dataclass(frozen=True)
class Confidence:
    """A mean with its uncertainty.

    The further fields give the evidence for the mean, as those of a `Center` do.

    Attributes
    ----------
    mean : ndarray, shape (n, p)
        The mean.
    level : float
        The chance with which each radius is meant to hold the truth.
    radius : float
        The distance within which the true mean lies.
    column_radii : ndarray, shape (p,)
        The angle in radians within which each of its columns lies.
    """

    mean: Array
    level: float
    radius: float
    column_radii: Array
    variance: float | None = None
    gradient_norm: float | None = None
    iterations: int | None = None
    scattered: bool | None = None
    unproved_logarithms: int | None = None
    proved_least: bool | None = None
    lower_bound: float | None = None
    in_doubt: bool | None = None
    starts: int | None = None
    agreeing_starts: int | None = None

    @property
    def confidence(self) -> float:
        """The level, under the name that the command gives it."""
        return self.level


@dataclass(frozen=True)
class Anova:
    """A test of whether groups of frames have equal means.

    Attributes
    ----------
    statistic : float
        Anderson's pseudo-F ratio.
    p_value, spread_p_value : float
        The p-values for equal means, and for equal spreads.
    r_squared : float
        The share of the squared distances that lies between the groups.
    permutations : int
        The number of random replicates.
    unproved_pairs : int
        How many of the distances are not proved shortest.
    """

    statistic: float
    p_value: float
    r_squared: float
    permutations: int
    unproved_pairs: int | None = None
    spread_p_value: float | None = None


class _Nearest(NamedTuple):
    indices: NDArray[np.int64]
    distances: Array


class Neighbors(_Nearest):
    """A row for each frame, nearest first. It ends in -1 and NaN if too few can be joined."""

    unproved_pairs: int


def _neighbors(values: dict[str, Any]) -> Neighbors:
    found = Neighbors(values["indices"], values["distances"])
    found.unproved_pairs = values["unproved_pairs"]
    return found


class Index:
    """Java's index of some frames. It is made again if they or the options change."""

    _held: tuple[tuple[Any, ...], Session, Any] | None = None

    def nearest(self, frames: Array, options: Options, queries: Array, k: int) -> Neighbors:
        source, held = (frames, *options.values()), self._held
        if held is None or len(held[0]) != len(source) or any(a is not b for a, b in zip(held[0], source)):
            session = Session(options)
            held = self._held = source, session, of_set("index", frames, session).fitted
        return _neighbors(call(held[1], held[2].nearest, Shared(queries, "frames"), number(k, "k")).values)


class _Fitted:
    """A result that keeps its options beside its fields, where astuple and asdict do not see them."""

    def __post_init__(self, _options: Options, _rows: Any) -> None:
        self.__dict__.update(_options=kept(_options), _rows=_rows)

    def _fitted_with(self) -> Options:
        options: Options | None = self.__dict__.get("_options")
        if options is None:
            raise ValueError("This fit was pickled by stiefel4j 0.2.0, which did not keep its metric, alignment "
                             "and mass. Fit it again to apply it to other frames.")
        return options

    def _arranged(self, frames: ArrayLike) -> Array:
        return matrices(in_rows(frames, self.__dict__.get("_rows")), "frames")


@dataclass(frozen=True)
class Pca(_Fitted):
    """The principal components of the logarithms at the mean.

    A score is an inner product under the metric, so take new ones from `transform`.

    Attributes
    ----------
    mean : ndarray, shape (n, p)
        The mean frame.
    directions : ndarray, shape (components, n, p)
        Tangents of unit length at the mean.
    scores : ndarray, shape (k, components)
        Each frame's coordinates along them.
    explained_variance, explained_variance_ratio : ndarray, shape (components,)
        The variance along each direction, and its share of all the variance.
    """

    mean: Array
    directions: Array
    scores: Array
    explained_variance: Array
    explained_variance_ratio: Array
    scattered: bool | None = None
    unproved_logarithms: int | None = None
    _options: InitVar[Options] = _NO_OPTIONS
    _rows: InitVar[Any] = None

    def transform(self, frames: ArrayLike) -> Array:
        """Return the scores of frames of shape (..., n, p)."""
        given = self._arranged(frames)
        scores = at_mean("scores", self.mean, self._fitted_with(), Shared(self.directions, "directions"),
                         Shared(given, "frames"))
        return scores.reshape(given.shape[:-2] + (-1,))

    def inverse_transform(self, scores: ArrayLike) -> Array:
        """Return the frames that rows of leading scores lead to."""
        given = np.atleast_1d(real(scores, "scores"))
        frames = at_mean("fromScores", self.mean, self._fitted_with(), Shared(self.directions, "directions"),
                         Shared(given.reshape(-1, given.shape[-1]), "scores"))
        return as_given(frames.reshape(given.shape[:-1] + frames.shape[1:]), is_rotation(self.mean))


@dataclass(frozen=True)
class Clustering(_Fitted):
    """Clusters of frames.

    Attributes
    ----------
    centers : ndarray, shape (clusters, n, p)
        The centre of each cluster.
    labels, distances : ndarray, shape (count,)
        Each frame's cluster, and its distance from that centre.
    sum_of_squares : float
        The sum of the squares of those distances.
    """

    centers: Array
    labels: NDArray[np.int64]
    distances: Array
    sum_of_squares: float
    unproved_logarithms: int | None = None
    _options: InitVar[Options] = _NO_OPTIONS
    _rows: InitVar[Any] = None

    @property
    def assignments(self) -> NDArray[np.int64]:
        """The labels, under the name that the command gives them."""
        return self.labels

    def predict(self, frames: ArrayLike) -> NDArray[np.int64]:
        """Return the nearest centre of each frame of shape (..., n, p)."""
        given = self._arranged(frames)
        found = neighbors(given.reshape((-1,) + given.shape[-2:]), 1, self.centers, **self._fitted_with())
        return found.indices.reshape(given.shape[:-2])[()]


@with_options
def pairwise(frames: ArrayLike, others: ArrayLike | None = None, *, measure: str | None = None,
             **options: Unpack[Options]) -> Array:
    """Return every distance within one collection, or between two.

    With a `measure` it compares spans, and the two collections may then have different numbers of columns.

    Parameters
    ----------
    frames : array_like, shape (k, n, p)
        The collection. A list or a dict of frames serves too.
    others : array_like, shape (m, n, p), optional
        A second collection to compare with. The default is `frames` itself.
    measure : {"chordal", "overlap"}, optional
        The norm of the principal angles' sines, or the root mean square of their cosines.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (k, k) or (k, m)
        The distances, or the chosen measure.

    Examples
    --------
    >>> pairwise([[[1], [0]], [[0], [1]]]).round(4).tolist()
    [[0.0, 1.5708], [1.5708, 0.0]]
    """
    arguments = frames, Session(options), optional(others, "others")
    reply = of_set("pairwise", *arguments) if measure is None else of_set("compareSpans", *arguments, str(measure))
    table: Array = reply.require(reply.values["distances"])
    return table


@with_options
def neighbors(frames: ArrayLike, k: int, others: ArrayLike | None = None, **options: Unpack[Options]) -> Neighbors:
    """Return each frame's k nearest, in its own collection or among others.

    Parameters
    ----------
    frames : array_like, shape (count, n, p)
        The collection. A list or a dict of frames serves too.
    k : int
        The number of neighbours of each frame.
    others : array_like, shape (m, n, p), optional
        A second collection to compare with. The default is `frames` itself.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Neighbors
        The `indices` and `distances`, with a row for each frame.

    Examples
    --------
    >>> neighbors([[[1], [0]], [[0.8], [0.6]], [[0], [1]]], 1).indices.tolist()
    [[1], [0], [1]]
    """
    reply = of_set("neighbors", frames, Session(options), number(k, "k"), optional(others, "others"))
    return _neighbors(reply.values)


def _center(frames: ArrayLike, weights: ArrayLike | None, kind: str, start: ArrayLike | None, report: bool,
            options: Options) -> dict[str, Any]:
    if kind not in ("mean", "median"):
        raise ValueError(f"kind takes 'mean' or 'median'; got {kind!r}.")
    first = Shared(None if start is None else matrices(start, "start"), "start")
    values = of_set("center" if report else "centerFrame", frames, Session(options), kind == "median",
                    column(weights, "weights", frames), first, *([True] if report else ())).values
    return {**values, "frame": as_given(values["frame"][0], is_rotation(frames))}


@with_options
def center(frames: ArrayLike, weights: ArrayLike | None = None, *, kind: str = "mean",
           start: ArrayLike | None = None, **options: Unpack[Options]) -> Center:
    """Return the "mean" or the "median", with its report.

    Parameters
    ----------
    frames : array_like, shape (k, n, p)
        The collection. A list or a dict of frames serves too.
    weights : array_like, shape (k,), optional
        A weight for each frame, none of them negative.
    kind : {"mean", "median"}
        Whether to minimise the squared distances or the distances.
    start : array_like, shape (n, p), optional
        The one frame to search from. By default several are tried.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Center
        The frame, its variance, and the evidence that no other is better.

    Examples
    --------
    >>> round(center([[[1], [0]], [[0], [1]]]).variance, 4)
    0.6169
    """
    return described(Center, _center(frames, weights, kind, start, True, options))


@with_options
def mean(frames: ArrayLike, weights: ArrayLike | None = None, *, start: ArrayLike | None = None,
         **options: Unpack[Options]) -> Array:
    """Return the Fréchet mean. `center` gives the evidence for it too.

    Parameters
    ----------
    frames : array_like, shape (k, n, p)
        The collection. A list or a dict of frames serves too.
    weights : array_like, shape (k,), optional
        A weight for each frame, none of them negative.
    start : array_like, shape (n, p), optional
        The one frame to search from. By default several are tried.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (n, p)
        The frame with the least sum of squared distances, or a Rotation if `frames` is one.

    Examples
    --------
    >>> mean([[[1], [0]], [[0], [1]]]).round(4).tolist()
    [[0.7071], [0.7071]]
    """
    frame: Array = _center(frames, weights, "mean", start, False, options)["frame"]
    return frame


@with_options
def median(frames: ArrayLike, weights: ArrayLike | None = None, *, start: ArrayLike | None = None,
           **options: Unpack[Options]) -> Array:
    """Return the geometric median, which resists outliers.

    Parameters
    ----------
    frames : array_like, shape (k, n, p)
        The collection. A list or a dict of frames serves too.
    weights : array_like, shape (k,), optional
        A weight for each frame, none of them negative.
    start : array_like, shape (n, p), optional
        The one frame to search from. By default several are tried.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    ndarray, shape (n, p)
        The frame with the least sum of distances, or a Rotation if `frames` is one.

    Examples
    --------
    >>> median([[[1], [0]], [[0.8], [0.6]], [[0], [1]]]).round(4).tolist()
    [[0.8], [0.6]]
    """
    frame: Array = _center(frames, weights, "median", start, False, options)["frame"]
    return frame


@with_options
def confidence(frames: ArrayLike, level: float = 0.95, *, weights: ArrayLike | None = None, replicates: int = 999,
               seed: int | None = 0, **options: Unpack[Options]) -> Confidence:
    """Return the mean, with a bootstrap ball around it and an angle for each column.

    Parameters
    ----------
    frames : array_like, shape (k, n, p)
        The collection. A list or a dict of frames serves too.
    level : float
        The chance with which a radius should hold the truth.
    weights : array_like, shape (k,), optional
        A weight for each frame, none of them negative.
    replicates : int
        The number of random replicates.
    seed : int or None
        The seed of the random numbers. None takes a fresh one.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Confidence
        The mean, its `radius` and its `column_radii`.

    Examples
    --------
    >>> confidence([[[1], [0]], [[0.8], [0.6]], [[0.6], [0.8]], [[0], [1]]]).column_radii.shape
    (1,)
    """
    values = of_set("confidence", frames, Session(options), number(level, "level"), column(weights, "weights", frames),
                    number(replicates, "replicates"), seed_text(seed)).values
    return described(Confidence, {**values, "mean": as_given(values["mean"][0], is_rotation(frames))})


@with_options
def anova(frames: ArrayLike, groups: Iterable[Hashable], *, permutations: int = 999, seed: int | None = 0,
          strata: Iterable[Hashable] | None = None, adjust: Any = None, **options: Unpack[Options]) -> Anova:
    """Test whether the means of groups of frames differ.

    The groups may differ in size and in spread. With `strata`, they may differ within those, between them, or both.

    Parameters
    ----------
    frames : array_like, shape (k, n, p)
        The collection. A list or a dict of frames serves too.
    groups : sequence
        A label for each frame.
    permutations : int
        The number of random replicates in the test.
    seed : int or None
        The seed of the random numbers. None takes a fresh one.
    strata : sequence, optional
        A label for each frame, such as its subject. Frames with one label count as one independent unit.
    adjust : array_like or DataFrame, optional
        Covariates whose effect is taken out first: numbers, dates or categories.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Anova
        The p-values, and the size of the effect.

    Examples
    --------
    >>> round(anova([[[1], [0]], [[0.8], [0.6]], [[0.6], [0.8]], [[0], [1]]], "aabb").statistic, 2)
    4.15
    """
    adjust = by_name(adjust, "adjust", frames)
    table = None if adjust is None else Coding(adjust, "adjust").numbers(adjust, "adjust")
    covariates = Shared(None if table is None else table.reshape(len(table), -1), "adjust")
    return described(Anova, of_set("anova", frames, Session(options), lines(groups, "groups", frames),
                                   lines(strata, "strata", frames), covariates, number(permutations, "permutations"),
                                   seed_text(seed)).values)


@with_options
def pca(frames: ArrayLike, components: int = 2, **options: Unpack[Options]) -> Pca:
    """Return the principal components at the mean.

    Parameters
    ----------
    frames : array_like, shape (k, n, p)
        The collection. A list or a dict of frames serves too.
    components : int
        The number of components.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Pca
        The mean, the directions, each frame's scores, and the variances.

    Examples
    --------
    >>> abs(pca([[[1], [0]], [[0], [1]]], 1).scores).round(4).tolist()
    [[0.7854], [0.7854]]
    """
    values = of_set("pca", frames, Session(options), number(components, "components")).values
    values.update(mean=as_given(values["mean"][0], is_rotation(frames)), _rows=row_names(frames))
    return described(Pca, values, _options=options, _rows=values["_rows"])


@with_options
def cluster(frames: ArrayLike, k: int | None = None, *, bandwidth: float | None = None, seed: int | None = 0,
            weights: ArrayLike | None = None, **options: Unpack[Options]) -> Clustering:
    """Cluster by k-means, given k and perhaps weights, or by mean shift, given a bandwidth.

    Parameters
    ----------
    frames : array_like, shape (count, n, p)
        The collection. A list or a dict of frames serves too.
    k : int, optional
        The number of clusters, for k-means.
    bandwidth : float, optional
        The width of the kernel, as a distance, for mean shift.
    seed : int or None
        The seed of the random numbers. None takes a fresh one.
    weights : array_like, shape (count,), optional
        A weight for each frame, for k-means.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    Clustering
        The centres, and each frame's label.

    Examples
    --------
    >>> cluster([[[1], [0]], [[0.8], [0.6]], [[-1], [0]]], 2).labels.tolist()
    [0, 0, 1]
    """
    if (k is None) == (bandwidth is None):
        raise ValueError("Give either k, for k-means, or bandwidth, for mean shift.")
    if k is None and weights is not None:
        raise ValueError("Mean shift takes no weights; k-means does.")
    session = Session(options)
    values = (of_set("meanShift", frames, session, number(bandwidth, "bandwidth")) if k is None
              else of_set("kMeans", frames, session, number(k, "k"), column(weights, "weights", frames),
                          seed_text(seed))).values
    values.update(centers=as_given(values["centers"], is_rotation(frames)), _rows=row_names(frames))
    return described(Clustering, values, _options=options, _rows=values["_rows"])
