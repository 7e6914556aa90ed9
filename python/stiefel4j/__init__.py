"""Geodesics, logarithms and statistics of orthonormal frames.

A frame is a real or complex array of shape (n, p) with orthonormal columns,
or a SciPy Rotation. Functions of pairs broadcast over any leading axes, and
collections have the shape (k, n, p). Every function takes these options:

metric : "canonical", "euclidean" or float
    How lengths are measured. A number is the weight of turns within the span: 0.5 is canonical, and 1 is Euclidean.
align : None, "signs", "phases", "modes", "basis", or sizes of blocks such as (2, 2, 1)
    What is arbitrary in the frames: nothing, the columns' signs or phases, also their order, all but their span, or
    all but the span of each block.
mass : array_like, sparse matrix or LinearOperator, optional
    The n weights, or the (n, n) matrix B, for frames that satisfy x.T @ B @ x = I.
method, backend : str
    The way to find logarithms, and the library for linear algebra. The defaults are the quickest.
tolerance : float
    How far from its target a geodesic may end.
max_iterations, threads : int
    The most updates in one search, and the most cores to use.

>>> import stiefel4j as st
>>> round(float(st.distance([[1], [0]], [[-0.6], [0.8]], align="signs")), 4)
0.9273
"""

from ._axes import AxesComparison, PrincipalAxes, compare_axes, principal_axes
from ._curves import (
    CrossValidation, Interpolant, Regression, Track, cross_validate, interpolant, interpolate, regress, track,
)
from ._errors import ConvergenceError, DoubtWarning, GeodesicError
from ._geodesics import Geodesic, geodesic
from ._geometry import (
    exp_derivative, gradient, inner, inverse_retract, log_derivative, nearest_frame, norm, project, random,
    retract, transport,
)
from ._minimize import Minimum, check_gradient, minimize
from ._pairs import Match, align, angles, change, distance, distance_gradient, exp, log, match
from ._statistics import (
    Anova, Center, Clustering, Confidence, Neighbors, Pca, anova, center, cluster, confidence, mean, median,
    neighbors, pairwise, pca,
)

__version__ = "0.5.0"

__all__ = [
    "Anova", "AxesComparison", "Center", "Clustering", "Confidence", "ConvergenceError", "CrossValidation",
    "DoubtWarning", "Geodesic", "GeodesicError", "Interpolant", "Match", "Minimum", "Neighbors", "Pca",
    "PrincipalAxes", "Regression", "Track", "align", "angles", "anova", "center", "change", "check_gradient",
    "cluster", "compare_axes", "confidence", "cross_validate", "distance", "distance_gradient", "exp",
    "exp_derivative", "geodesic", "gradient", "inner", "interpolant", "interpolate", "inverse_retract", "log",
    "log_derivative", "match", "mean", "median", "minimize", "nearest_frame", "neighbors", "norm", "pairwise", "pca",
    "principal_axes", "project", "random", "regress", "retract", "track", "transport",
]
