"""Estimators for scikit-learn, whose X has the shape (k, n, p).

They take the options that `help(stiefel4j)` lists, and hold only arrays once they are fitted.
"""

from __future__ import annotations

from typing import Any, Sequence
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import ArrayLike

from . import _statistics as statistics
from ._arrays import Array, collection, real
from ._batches import apply
from ._names import by_name, in_rows, row_names
from ._options import Options

try:
    from sklearn.base import (
        BaseEstimator, ClassifierMixin, ClassNamePrefixFeaturesOutMixin, ClusterMixin, TransformerMixin,
    )
    from sklearn.utils import check_random_state
    from sklearn.utils.multiclass import check_classification_targets
    from sklearn.utils.validation import check_is_fitted, column_or_1d
except ImportError as cause:
    raise ImportError("stiefel4j.sklearn needs scikit-learn: pip install 'stiefel4j[sklearn]'.") from cause

__all__ = ["KMeans", "KNeighborsClassifier", "NearestCentroid", "TangentPCA", "TangentSpace"]


# Each classifier's index stands apart from it, so that predicting changes nothing that is pickled or compared.
_INDICES: WeakKeyDictionary[Any, statistics.Index] = WeakKeyDictionary()


class _Estimator(BaseEstimator):
    def __init__(self, *, metric: str | float = "canonical", align: str | Sequence[int] | None = None,
                 mass: Any = None, tolerance: float | None = None, threads: int | None = None) -> None:
        self.metric = metric
        self.align = align
        self.mass = mass
        self.tolerance = tolerance
        self.threads = threads

    def _options(self) -> Options:
        return Options(metric=self.metric, align=self.align, mass=self.mass, tolerance=self.tolerance,
                       threads=self.threads)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.two_d_array, tags.input_tags.three_d_array = False, True
        return tags

    def _more_tags(self) -> dict[str, Any]:
        """Say the same to scikit-learn before 1.6."""
        return {"X_types": ["3darray"]}

    def _fitted_frames(self) -> Array:
        """Return one or more frames of the shape that was fitted."""
        raise NotImplementedError

    @property
    def n_features_in_(self) -> int:
        """The rows of a frame, which scikit-learn counts as the second axis of X."""
        return int(self._fitted_frames().shape[-2])

    def _learnt(self, X: ArrayLike) -> Array:
        self._rows = row_names(X)
        return collection(in_rows(X, self._rows), "X")

    def _checked(self, X: ArrayLike) -> Array:
        check_is_fitted(self)
        frames = collection(in_rows(X, getattr(self, "_rows", None)), "X")
        if frames.shape[1] != self.n_features_in_:
            raise ValueError(f"X has {frames.shape[1]} features, but {type(self).__name__} is expecting "
                             f"{self.n_features_in_} features as input. They are the rows of each frame.")
        return frames

    def _encoded(self, frames: Array, y: ArrayLike | None) -> Array:
        """Keep the classes, and return each frame's among them."""
        if y is None:
            raise ValueError(f"{type(self).__name__} requires y to be passed, but the target y is None.")
        labels = column_or_1d(y, warn=True)
        check_classification_targets(labels)
        if len(labels) != len(frames):
            raise ValueError(f"There are {len(labels)} labels for {len(frames)} frames.")
        self.classes_, codes = np.unique(labels, return_inverse=True)
        return codes


class TangentSpace(ClassNamePrefixFeaturesOutMixin, TransformerMixin, _Estimator):
    """Turns frames into vectors, whose dot products are those of their logarithms at the mean.

    A complex frame gives its real and imaginary parts in turn. It takes no mass; TangentPCA does.

    Parameters
    ----------
    metric, align, mass, tolerance, threads
        The options that `help(stiefel4j)` describes.

    Attributes
    ----------
    mean_ : ndarray, shape (n, p)
        The mean of the frames that it was fitted to.

    Examples
    --------
    >>> frames = np.array([[[1], [0]], [[0.8], [0.6]], [[-0.6], [0.8]], [[-0.8], [0.6]]])
    >>> TangentSpace().fit_transform(frames).shape
    (4, 2)
    """

    def fit(self, X: ArrayLike, y: Any = None) -> TangentSpace:
        self.mean_ = statistics.mean(self._learnt(X), **self._options())
        return self

    def _fitted_frames(self) -> Array:
        return self.mean_

    @property
    def _n_features_out(self) -> int:
        return int(self.mean_.view(np.float64).size)

    def transform(self, X: ArrayLike) -> Array:
        frames = self._checked(X)
        if frames.dtype.kind == "c" and self.mean_.dtype.kind != "c":
            raise ValueError("X is complex, but the frames that were fitted are real.")
        flat = apply("flatten", self._options(), mean=self.mean_, X=frames)
        return flat.reshape(len(flat), -1).view(np.float64)

    def inverse_transform(self, X: ArrayLike) -> Array:
        check_is_fitted(self)
        flat = real(X, "X").view(self.mean_.dtype).reshape((-1,) + self.mean_.shape)
        return apply("unflatten", self._options(), mean=self.mean_, X=flat)


class TangentPCA(ClassNamePrefixFeaturesOutMixin, TransformerMixin, _Estimator):
    """Turns frames into their leading scores in the tangent space at the mean.

    Parameters
    ----------
    n_components : int
        The number of scores for each frame.
    metric, align, mass, tolerance, threads
        The options that `help(stiefel4j)` describes.

    Attributes
    ----------
    mean_ : ndarray, shape (n, p)
        The mean of the frames that it was fitted to.

    Examples
    --------
    >>> frames = np.array([[[1], [0]], [[0.8], [0.6]], [[-0.6], [0.8]], [[-0.8], [0.6]]])
    >>> TangentPCA(1).fit_transform(frames).shape
    (4, 1)
    """

    def __init__(self, n_components: int = 2, *, metric: str | float = "canonical",
                 align: str | Sequence[int] | None = None, mass: Any = None, tolerance: float | None = None,
                 threads: int | None = None) -> None:
        super().__init__(metric=metric, align=align, mass=mass, tolerance=tolerance, threads=threads)
        self.n_components = n_components

    def fit(self, X: ArrayLike, y: Any = None) -> TangentPCA:
        self._fitted = statistics.pca(self._learnt(X), self.n_components, **self._options())
        self.mean_ = self._fitted.mean
        self.components_ = self._fitted.directions
        self.explained_variance_ = self._fitted.explained_variance
        self.explained_variance_ratio_ = self._fitted.explained_variance_ratio
        return self

    def _fitted_frames(self) -> Array:
        return self.mean_

    @property
    def _n_features_out(self) -> int:
        return len(self.components_)

    def fit_transform(self, X: ArrayLike, y: Any = None) -> Array:
        return self.fit(X)._fitted.scores.copy()

    def transform(self, X: ArrayLike) -> Array:
        frames = self._checked(X)
        return self._fitted.transform(frames)

    def inverse_transform(self, X: ArrayLike) -> Array:
        check_is_fitted(self)
        return self._fitted.inverse_transform(X)


class KMeans(ClassNamePrefixFeaturesOutMixin, TransformerMixin, ClusterMixin, _Estimator):
    """Clusters frames around their Fréchet means.

    Parameters
    ----------
    n_clusters : int
        The number of clusters.
    random_state : int, RandomState or None
        The seed of the starts.
    metric, align, mass, tolerance, threads
        The options that `help(stiefel4j)` describes.

    Attributes
    ----------
    cluster_centers_ : ndarray, shape (n_clusters, n, p)
        The mean of each cluster.
    labels_ : ndarray, shape (k,)
        The cluster of each frame.

    Examples
    --------
    >>> frames = np.array([[[1], [0]], [[0.8], [0.6]], [[-0.6], [0.8]], [[-0.8], [0.6]]])
    >>> KMeans(2).fit(frames).labels_.tolist()
    [0, 0, 1, 1]
    """

    def __init__(self, n_clusters: int = 8, *, random_state: Any = 0, metric: str | float = "canonical",
                 align: str | Sequence[int] | None = None, mass: Any = None, tolerance: float | None = None,
                 threads: int | None = None) -> None:
        super().__init__(metric=metric, align=align, mass=mass, tolerance=tolerance, threads=threads)
        self.n_clusters = n_clusters
        self.random_state = random_state

    def fit(self, X: ArrayLike, y: Any = None, sample_weight: ArrayLike | None = None) -> KMeans:
        state = self.random_state
        drawn = state is None or hasattr(state, "randint")
        seed = check_random_state(state).randint(2 ** 31 - 1) if drawn else state
        found = statistics.cluster(self._learnt(X), self.n_clusters, seed=seed,
                                   weights=by_name(sample_weight, "sample_weight", X), **self._options())
        self.cluster_centers_, self.labels_, self.inertia_ = found.centers, found.labels, found.sum_of_squares
        return self

    def _nearest(self, X: ArrayLike) -> statistics.Neighbors:
        return statistics.neighbors(self._checked(X), 1, self.cluster_centers_, **self._options())

    def _fitted_frames(self) -> Array:
        return self.cluster_centers_

    @property
    def _n_features_out(self) -> int:
        return len(self.cluster_centers_)

    def predict(self, X: ArrayLike) -> Array:
        return self._nearest(X).indices[:, 0]

    def score(self, X: ArrayLike, y: Any = None, sample_weight: ArrayLike | None = None) -> float:
        """Return minus the weighted sum of the squared distances to the nearest centres."""
        squares = self._nearest(X).distances[:, 0] ** 2
        return -float(squares.sum() if sample_weight is None
                      else squares @ real(by_name(sample_weight, "sample_weight", X), "sample_weight"))

    def transform(self, X: ArrayLike) -> Array:
        """Return each frame's distance to each centre."""
        return statistics.pairwise(self._checked(X), self.cluster_centers_, **self._options())


def _joined(found: statistics.Neighbors) -> statistics.Neighbors:
    if (found.indices < 0).any():
        raise ValueError("Some frames can be joined to too few of those that were fitted, since no path "
                         'leads from a rotation to a reflection. If their signs are arbitrary, pass align="signs".')
    return found


class _Classifier(ClassifierMixin, _Estimator):
    def _nearest(self, X: ArrayLike, k: int) -> statistics.Neighbors:
        queries = self._checked(X)
        index = _INDICES.setdefault(self, statistics.Index())
        return _joined(index.nearest(self._fitted_frames(), self._options(), queries, k))

    def score(self, X: ArrayLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """Return the share of frames whose class is predicted. Labels and weights go by name, as in `fit`."""
        return float(super().score(X, by_name(y, "y", X), by_name(sample_weight, "sample_weight", X)))


class NearestCentroid(_Classifier):
    """Gives a frame the class whose Fréchet mean is nearest.

    Parameters
    ----------
    metric, align, mass, tolerance, threads
        The options that `help(stiefel4j)` describes.

    Attributes
    ----------
    centroids_ : ndarray, shape (classes, n, p)
        The mean of each class, in the order of `classes_`.

    Examples
    --------
    >>> frames = np.array([[[1], [0]], [[0.8], [0.6]], [[-0.6], [0.8]], [[-0.8], [0.6]]])
    >>> NearestCentroid().fit(frames, [5, 5, 7, 7]).predict(frames[:1]).tolist()
    [5]
    """

    def fit(self, X: ArrayLike, y: ArrayLike) -> NearestCentroid:
        frames = self._learnt(X)
        codes = self._encoded(frames, by_name(y, "y", X))
        self.centroids_ = np.stack([statistics.mean(frames[codes == code], **self._options())
                                    for code in range(len(self.classes_))])
        return self

    def _fitted_frames(self) -> Array:
        return self.centroids_

    def predict(self, X: ArrayLike) -> Array:
        nearest = self._nearest(X, 1)
        classes: Array = self.classes_[nearest.indices[:, 0]]
        return classes


class KNeighborsClassifier(_Classifier):
    """Gives a frame the class that most of its nearest frames have; a tie goes to the first class.

    Parameters
    ----------
    n_neighbors : int
        The number of frames that vote.
    metric, align, mass, tolerance, threads
        The options that `help(stiefel4j)` describes.

    Attributes
    ----------
    classes_ : ndarray
        The classes, in sorted order.

    Examples
    --------
    >>> frames = np.array([[[1], [0]], [[0.8], [0.6]], [[-0.6], [0.8]], [[-0.8], [0.6]]])
    >>> KNeighborsClassifier(1).fit(frames, [5, 5, 7, 7]).predict(frames[3:]).tolist()
    [7]
    """

    def __init__(self, n_neighbors: int = 5, *, metric: str | float = "canonical",
                 align: str | Sequence[int] | None = None, mass: Any = None, tolerance: float | None = None,
                 threads: int | None = None) -> None:
        super().__init__(metric=metric, align=align, mass=mass, tolerance=tolerance, threads=threads)
        self.n_neighbors = n_neighbors

    def fit(self, X: ArrayLike, y: ArrayLike) -> KNeighborsClassifier:
        self._frames = self._learnt(X).copy()
        self._codes = self._encoded(self._frames, by_name(y, "y", X))
        return self

    def _fitted_frames(self) -> Array:
        return self._frames

    def kneighbors(self, X: ArrayLike | None = None, n_neighbors: int | None = None,
                   return_distance: bool = True) -> Any:
        """Return the distances and the indices, or only those. Without X, each fitted frame gets its others."""
        check_is_fitted(self)
        count = self.n_neighbors if n_neighbors is None else n_neighbors
        found = (_joined(statistics.neighbors(self._frames, count, **self._options())) if X is None
                 else self._nearest(X, count))
        return (found.distances, found.indices) if return_distance else found.indices

    def predict_proba(self, X: ArrayLike) -> Array:
        indices = self.kneighbors(X)[1]
        shares: Array = (self._codes[indices][..., None] == np.arange(len(self.classes_))).mean(axis=1)
        return shares

    def predict(self, X: ArrayLike) -> Array:
        likeliest = self.predict_proba(X).argmax(axis=1)
        classes: Array = self.classes_[likeliest]
        return classes
