"""Hands arrays to Java as shared memory."""

from __future__ import annotations

import sys
from typing import Any, Iterator

import jpype.nio
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._jvm import java

# Doubles, real or complex; frames that were given as a Rotation come back as one.
Array = NDArray[Any]

# One of Java's buffers holds less than 2 GiB.
PIECE_BYTES = 1 << 30


def _rotation() -> Any:
    """Return SciPy's class if it is loaded; if not, no argument can be one."""
    return getattr(sys.modules.get("scipy.spatial.transform"), "Rotation", None)


def is_rotation(values: Any) -> bool:
    first = values[0] if isinstance(values, (list, tuple)) and values else values
    return _rotation() is not None and isinstance(first, _rotation())


def as_given(frames: Array, rotations: bool) -> Any:
    """Return frames as a Rotation if theirs were one, and SciPy can hold them."""
    fits = rotations and frames.ndim <= 3 and frames.size and frames.dtype.kind == "f"
    return _rotation().from_matrix(frames) if fits and (np.linalg.det(frames) > 0).all() else frames


def numbers(values: Any, name: str, kinds: str = "biufc") -> Array:
    if is_rotation(values):
        values = [one.as_matrix() for one in values] if isinstance(values, (list, tuple)) else values.as_matrix()
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked entries.")
    array = np.asarray(values)
    if array.dtype.kind not in kinds:
        raise ValueError(f"{name} must hold {'numbers' if 'c' in kinds else 'real numbers'}, not {array.dtype}.")
    return np.require(array, np.complex128 if array.dtype.kind == "c" else np.float64, ["C", "A", "W"])


def real(values: ArrayLike, name: str) -> Array:
    return numbers(values, name, "biuf")


def matrices(values: ArrayLike, name: str) -> Array:
    array = numbers(values, name)
    if array.ndim < 2 or 0 in array.shape[-2:]:
        raise ValueError(f"{name} must have the shape (..., n, p); got {array.shape}. For vectors, pass x[..., None].")
    return array


def collection(values: ArrayLike, name: str = "frames") -> Array:
    array = matrices(values, name)
    if array.ndim != 3 or not len(array):
        raise ValueError(f"A collection must have the shape (k, n, p); got {array.shape}.")
    return array


def pieces(array: Array) -> Iterator[tuple[int, Any]]:
    """Yield Java's view of each piece of an array, after the number of doubles before it."""
    memory = array.reshape(-1).view(np.uint8).data
    for start in range(0, len(memory), PIECE_BYTES):
        yield start // 8, jpype.nio.convertToDirectBuffer(memory[start:start + PIECE_BYTES])


class Shared:
    """Matrices for Java to read in place. It keeps them alive, so it must outlive the call."""

    def __init__(self, array: Array | None, name: str, steps: tuple[int, ...] | None = None) -> None:
        """Take None for an argument that is left out, and the leading shape to broadcast to."""
        self.array = np.empty((0, 1, 1)) if array is None else array
        leading, (rows, columns) = self.array.shape[:-2], self.array.shape[-2:]
        count = int(np.prod(leading))
        self.java = java("bindings.Stack")(name, float(rows), float(columns), float(count),
                                           self.array.dtype.kind == "c")
        for _, piece in pieces(self.array):
            self.java.share(piece)
        if steps is not None and count > 1 and leading != steps:
            # Only the indices are broadcast, so no frame is copied or checked twice.
            picks = np.broadcast_to(np.arange(count, dtype=np.int32).reshape(leading), steps)
            self.java.pick(jpype.JArray(jpype.JInt)(picks.flatten()))


def column(values: ArrayLike | None, name: str) -> Shared:
    return Shared(None if values is None else real(values, name).reshape(-1, 1), name)


def optional(frames: ArrayLike | None, name: str) -> Shared:
    return Shared(None if frames is None else collection(frames, name), name)
