"""Geodesics, logarithms and statistics of orthonormal frames.

A frame is an array of shape (n, p) with orthonormal columns. Functions of
pairs broadcast over any leading axes, and collections have shape (k, n, p).
Every function takes these keyword options:

    metric          "canonical" (default), "euclidean", or a positive number
    align           None (default), "signs", "modes" or "basis"
    mass            n weights, or an (n, n) array or SciPy sparse matrix
    method, backend, tolerance, max_iterations, threads

>>> import stiefel4j as st
>>> round(float(st.distance([[1], [0]], [[-0.6], [0.8]], align="signs")), 4)
0.9273
"""

from ._errors import ConvergenceError, DoubtWarning, GeodesicError
from ._interpolation import interpolate
from ._pairs import Geodesic, angles, distance, exp, geodesic, log
from ._statistics import (
    Center, Clustering, Pca, center, cluster, mean, median, pairwise, pca,
)

__all__ = [
    "Center", "Clustering", "ConvergenceError", "DoubtWarning", "Geodesic",
    "GeodesicError", "Pca", "angles", "center", "cluster", "distance", "exp",
    "geodesic", "interpolate", "log", "mean", "median", "pairwise", "pca",
]
