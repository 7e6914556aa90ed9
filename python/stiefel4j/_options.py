"""Turns keyword options into a Stiefel instance."""

from __future__ import annotations

import functools
from typing import Any

import jpype
import numpy as np

from ._arrays import doubles, matrix, real
from ._jvm import java


def configured(mass: Any = None, **options: Any) -> Any:
    stiefel = _plain(**options)
    return stiefel if mass is None else stiefel.withMass(_mass(mass))


@functools.lru_cache(maxsize=64)
def _plain(metric: str | float = "canonical", align: str | None = None,
           method: str = "auto", backend: str | None = None,
           tolerance: float | None = None, max_iterations: int | None = None,
           threads: int | None = None, **unknown: Any) -> Any:
    if unknown:
        raise TypeError(f"There is no option {', '.join(unknown)}. "
                        "See help(stiefel4j).")
    stiefel = java("Stiefel").create().withMetric(_metric(metric))
    stiefel = stiefel.withMethod(java("LogMethod").named(method))
    if align is not None:
        stiefel = stiefel.withAlignment(java("Alignment").named(str(align)))
    for name, value in (("withBackend", backend), ("withTolerance", tolerance),
                        ("withMaxIterations", max_iterations),
                        ("withThreads", threads)):
        if value is not None:
            stiefel = getattr(stiefel, name)(value)
    return stiefel


def _metric(metric: str | float) -> Any:
    if isinstance(metric, str):
        return java("Metric").named(metric)
    return java("Metric").beta(float(metric))


def _mass(mass: Any) -> Any:
    if hasattr(mass, "tocoo"):
        entries = mass.tocoo()
        rows, columns = (jpype.JArray(jpype.JInt)(index.astype(np.int32))
                         for index in (entries.row, entries.col))
        return java("Mass").of(java("linalg.SparseMatrix").ofEntries(
            *entries.shape, rows, columns, doubles(entries.data, "mass")))
    dense = real(mass, "mass")
    if dense.ndim == 1:
        return java("Mass").ofWeights(doubles(dense, "mass"))
    if dense.ndim != 2:
        raise ValueError("mass must be a vector or a matrix; "
                         f"got the shape {dense.shape}.")
    return java("Mass").of(matrix(dense, "mass"))
