"""Hands arrays to Java as shared memory, and takes results back."""

from __future__ import annotations

from typing import Any, Callable

import jpype.nio
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import doubt
from ._jvm import java, translating

Array = NDArray[np.float64]


def real(values: ArrayLike, name: str) -> Array:
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked entries.")
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise ValueError(f"{name} must hold real numbers, not {array.dtype}.")
    return np.require(array, np.float64, ["C", "A", "W"])


def matrices(values: ArrayLike, name: str) -> Array:
    array = real(values, name)
    if array.ndim < 2 or 0 in array.shape[-2:]:
        raise ValueError(f"{name} must have the shape (..., n, p); got "
                         f"{array.shape}. For vectors, pass x[..., None].")
    return array


def shared(array: NDArray[Any]) -> Any:
    if array.nbytes >= 2 ** 31:
        raise ValueError("Java takes at most 2 GiB in one array; "
                         "split the batch.")
    return jpype.nio.convertToDirectBuffer(array.data.cast("B"))


def stack(array: Array, name: str) -> Any:
    """Return a view for Java, which the array must outlive."""
    return java("bindings.Stack")(
        name, shared(array), *array.shape[-2:])


def doubt_rounding(*stacks: Any) -> None:
    worst = max(float(one.worstError()) for one in stacks)
    if worst:
        doubt(f"The frames are orthonormal only to {worst:.3g}; "
              "using the nearest ones.")


def collection(stiefel: Any, values: ArrayLike) -> tuple[Any, tuple[int, ...]]:
    """Return a list of Java's frames, and the shape of one."""
    array = matrices(values, "frames")
    if array.ndim != 3 or not len(array):
        raise ValueError("A collection must have the shape (k, n, p); "
                         f"got {array.shape}.")
    given = stack(array, "frames")
    frames = given.frames(stiefel)
    doubt_rounding(given)
    return frames, array.shape[1:]


def results(array: Array) -> Any:
    """Return Java's writer into an array."""
    return java("bindings.Results")(shared(array.reshape(-1)))


def gathered(shape: tuple[int, ...], put: Callable[[Any], Any]) -> Array:
    """Return an array that a call fills, given Java's writer into it."""
    array = np.empty(shape)
    if array.size:
        with translating():
            put(results(array))
    return array


def matrix(array: Array, name: str) -> Any:
    return java("linalg.Matrix").ofRowMajor(*array.shape, doubles(array, name))


def doubles(values: ArrayLike, name: str) -> Any:
    return jpype.JArray(jpype.JDouble)(real(values, name).ravel())
