"""Geodesics, logarithms and statistics of orthonormal frames.

A frame is a real or complex array of shape (n, p) with orthonormal columns,
or a SciPy Rotation. Functions of pairs broadcast over any leading axes, and
collections have the shape (k, n, p). Every function takes these options:

    metric          "canonical" (default), "euclidean", or a positive number
    align           None (default), "signs" or "phases", "modes", "basis",
                    or the sizes of blocks, such as (2, 2, 1)
    mass            n weights, or an (n, n) array, sparse matrix or LinearOperator
    method, backend, tolerance, max_iterations, threads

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
