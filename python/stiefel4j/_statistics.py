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
    """A mean or a median, with the evidence for it."""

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
    """A mean, the radius of a ball that holds the true one, and an angle for each column.

    The further fields give the evidence for the mean, as those of a `Center` do.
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
    """A test of equal means, with the pseudo-F ratio and the share of the squares between the groups."""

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
    """Principal components; the directions are tangents at the mean.

    A score is an inner product under the metric, so take it from `transform`.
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
    """Centres, with each frame's cluster and its distance to that centre."""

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

    The measures "chordal" and "overlap" compare spans instead, of any ranks.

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

    >>> round(center([[[1], [0]], [[0], [1]]]).variance, 4)
    0.6169
    """
    return described(Center, _center(frames, weights, kind, start, True, options))


@with_options
def mean(frames: ArrayLike, weights: ArrayLike | None = None, *, start: ArrayLike | None = None,
         **options: Unpack[Options]) -> Array:
    """Return the Fréchet mean; `center` gives its report too.

    >>> mean([[[1], [0]], [[0], [1]]]).round(4).tolist()
    [[0.7071], [0.7071]]
    """
    frame: Array = _center(frames, weights, "mean", start, False, options)["frame"]
    return frame


@with_options
def median(frames: ArrayLike, weights: ArrayLike | None = None, *, start: ArrayLike | None = None,
           **options: Unpack[Options]) -> Array:
    """Return the geometric median, which resists outliers.

    >>> median([[[1], [0]], [[0.8], [0.6]], [[0], [1]]]).round(4).tolist()
    [[0.8], [0.6]]
    """
    frame: Array = _center(frames, weights, "median", start, False, options)["frame"]
    return frame


@with_options
def confidence(frames: ArrayLike, level: float = 0.95, *, weights: ArrayLike | None = None, replicates: int = 999,
               seed: int | None = 0, **options: Unpack[Options]) -> Confidence:
    """Return the mean, with a bootstrap ball around it and an angle for each column.

    >>> confidence([[[1], [0]], [[0.8], [0.6]], [[0.6], [0.8]], [[0], [1]]]).column_radii.shape
    (1,)
    """
    values = of_set("confidence", frames, Session(options), number(level, "level"), column(weights, "weights", frames),
                    number(replicates, "replicates"), seed_text(seed)).values
    return described(Confidence, {**values, "mean": as_given(values["mean"][0], is_rotation(frames))})


@with_options
def anova(frames: ArrayLike, groups: Iterable[Hashable], *, permutations: int = 999, seed: int | None = 0,
          strata: Iterable[Hashable] | None = None, adjust: Any = None, **options: Unpack[Options]) -> Anova:
    """Test whether the means of groups of frames differ; `spread_p_value` tests their spreads.

    The frames of each of the `strata`, such as a subject, count as one unit,
    and the groups may differ within them, between them, or both. `adjust`
    holds covariates to take out first: numbers, dates or categories.

    >>> round(anova([[[1], [0]], [[0.8], [0.6]], [[0.6], [0.8]], [[0], [1]]], "aabb").statistic, 2)
    4.15
    """
    adjust = by_name(adjust, "adjust", frames)
    table = None if adjust is None else Coding(adjust, "adjust").numbers(adjust, "adjust")
    covariates = Shared(None if table is None else table.reshape(len(table), -1), "adjust")
    return described(Anova, of_set("anovaByLabels", frames, Session(options), lines(groups, "groups", frames),
                                   lines(strata, "strata", frames), covariates, number(permutations, "permutations"),
                                   seed_text(seed)).values)


@with_options
def pca(frames: ArrayLike, components: int = 2, **options: Unpack[Options]) -> Pca:
    """Return the principal components at the mean.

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
