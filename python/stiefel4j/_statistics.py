"""Statistics of a collection of shape (k, n, p)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Array, collection, doubles, gathered, matrices
from ._errors import doubt, doubt_unproved, raise_failures
from ._jvm import translating
from ._options import configured
from ._waiting import patiently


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


@dataclass(frozen=True)
class Pca:
    """Principal components; the directions are tangents at the mean."""

    mean: Array
    directions: Array
    scores: Array
    explained_variance: Array
    explained_variance_ratio: Array


@dataclass(frozen=True)
class Clustering:
    """Centres, with each frame's cluster and its distance to that centre."""

    centers: Array
    labels: NDArray[np.int64]
    distances: Array
    sum_of_squares: float


def pairwise(frames: ArrayLike, others: ArrayLike | None = None,
             **options: Any) -> Array:
    """Return every distance within one collection, or between two.

    >>> pairwise([[[1], [0]], [[0], [1]]]).round(4).tolist()
    [[0.0, 1.5708], [1.5708, 0.0]]
    """
    with translating():
        stiefel = configured(**options)
        sets = [collection(stiefel, given)[0]
                for given in (frames, others) if given is not None]
        found = patiently(stiefel.statistics().pairwise, *sets)
        result = gathered((len(sets[0]), len(sets[-1])),
                          lambda out: out.putMatrix(found.matrix()))
    raise_failures({(int(one.row()), int(one.column())): str(one.reason())
                    for one in found.failures()}, result)
    doubt_unproved(int(found.unprovedPairs()))
    return result


def center(frames: ArrayLike, weights: ArrayLike | None = None, *,
           kind: str = "mean", start: ArrayLike | None = None,
           **options: Any) -> Center:
    """Return the "mean" or the "median", with its report.

    >>> round(center([[[1], [0]], [[0], [1]]]).variance, 4)
    0.6169
    """
    if kind not in ("mean", "median"):
        raise ValueError(f"kind takes 'mean' or 'median'; got {kind!r}.")
    with translating():
        found, shape = _search(frames, weights, kind, start, **options)
        bound = float(patiently(found.lowerBound))
        return Center(_frame_of(found, shape), float(found.variance()),
                      float(found.gradientNorm()), int(found.iterations()),
                      bool(found.isScattered()),
                      int(found.unprovedLogarithms()),
                      bool(patiently(found.provedLeast)), bound,
                      bool(found.isInDoubt()))


def _search(frames: ArrayLike, weights: ArrayLike | None, kind: str,
            start: ArrayLike | None = None,
            **options: Any) -> tuple[Any, tuple[int, ...]]:
    stiefel = configured(**options)
    listed, shape = collection(stiefel, frames)
    statistics = stiefel.statistics()
    if start is not None:
        statistics = statistics.withStart(
            collection(stiefel, matrices(start, "start")[None])[0][0])
    return patiently(getattr(statistics, kind), listed, doubles(
        np.ones(len(listed)) if weights is None else weights, "weights")), shape


def _frame_of(found: Any, shape: tuple[int, ...]) -> Array:
    return gathered(shape, lambda out: out.putFrame(found.frame()))


def _doubted(found: Any, shape: tuple[int, ...]) -> Array:
    if patiently(found.isInDoubt):
        doubt("The frames are too scattered for this centre to be sure: "
              f"{found.agreeingStarts()} of {found.starts()} starts led to "
              f"it, and its variance is {found.variance():.4g} where the "
              f"least may be as low as {patiently(found.lowerBound):.4g}. "
              "Try fewer columns, another align, or cluster.")
    doubt_unproved(int(found.unprovedLogarithms()))
    return _frame_of(found, shape)


def mean(frames: ArrayLike, weights: ArrayLike | None = None,
         **options: Any) -> Array:
    """Return the Fréchet mean; `center` gives its report too.

    >>> mean([[[1], [0]], [[0], [1]]]).round(4).tolist()
    [[0.7071], [0.7071]]
    """
    with translating():
        return _doubted(*_search(frames, weights, "mean", **options))


def median(frames: ArrayLike, weights: ArrayLike | None = None,
           **options: Any) -> Array:
    """Return the geometric median, which resists outliers.

    >>> median([[[1], [0]], [[0.8], [0.6]], [[0], [1]]]).round(4).tolist()
    [[0.8], [0.6]]
    """
    with translating():
        return _doubted(*_search(frames, weights, "median", **options))


def pca(frames: ArrayLike, components: int = 2, **options: Any) -> Pca:
    """Return the principal components at the mean.

    >>> abs(pca([[[1], [0]], [[0], [1]]], 1).scores).round(4).tolist()
    [[0.7854], [0.7854]]
    """
    with translating():
        stiefel = configured(**options)
        listed, shape = collection(stiefel, frames)
        found = patiently(stiefel.statistics().pca, listed, components)
        return Pca(_doubted(found.center(), shape),
                   gathered((components,) + shape,
                            lambda out: out.putTangents(found.directions())),
                   gathered((len(listed), components),
                            lambda out: out.putMatrix(found.scores())),
                   np.array(found.explainedVariance()),
                   np.array(found.explainedVarianceRatio()))


def cluster(frames: ArrayLike, k: int | None = None, *,
            bandwidth: float | None = None, seed: int = 0,
            **options: Any) -> Clustering:
    """Cluster by k-means, given k, or by mean shift, given a bandwidth.

    >>> cluster([[[1], [0]], [[0.8], [0.6]], [[-1], [0]]], 2).labels.tolist()
    [0, 0, 1]
    """
    if (k is None) == (bandwidth is None):
        raise ValueError("Give either k, for k-means, or bandwidth, "
                         "for mean shift.")
    with translating():
        stiefel = configured(**options)
        listed, shape = collection(stiefel, frames)
        statistics = stiefel.statistics()
        found = (patiently(statistics.meanShift, listed, bandwidth) if k is None
                 else patiently(statistics.kMeans, listed, k, seed))
        doubt_unproved(int(found.unprovedLogarithms()))
        return Clustering(
            gathered((len(found.centers()),) + shape,
                     lambda out: out.putFrames(found.centers())),
            np.array(found.assignments(), np.int64),
            np.array(found.distances()), float(found.sumOfSquares()))
