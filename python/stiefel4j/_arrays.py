"""Hands arrays to Java as shared memory."""

from __future__ import annotations

import math
import sys
from types import SimpleNamespace
from typing import Any, Iterator, Mapping

import jpype.nio
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._jvm import java
from ._names import by_name, is_pandas

# Doubles, real or complex; frames that were given as a Rotation come back as one.
Array = NDArray[Any]

# One of Java's buffers holds less than 2 GiB.
PIECE_BYTES = 1 << 30


def _rotation() -> Any:
    """Return SciPy's class if it is loaded; if not, no argument can be one."""
    return getattr(sys.modules.get("scipy.spatial.transform"), "Rotation", None)


def is_rotation(values: Any) -> bool:
    values = list(values.values()) if isinstance(values, Mapping) else values
    first = values[0] if isinstance(values, (list, tuple)) and values else values
    return _rotation() is not None and isinstance(first, _rotation())


def as_given(frames: Array, rotations: bool) -> Any:
    """Return frames as a Rotation if theirs were one, and SciPy can hold them."""
    # SciPy takes several leading axes from version 1.17 on.
    fits = rotations and (frames.ndim <= 3 or hasattr(_rotation(), "shape")) and frames.size and frames.dtype == float
    return _rotation().from_matrix(frames) if fits and (np.linalg.det(frames) > 0).all() else frames


def _unwrapped(values: Any) -> Any:
    """Return a pandas object as an array, with NaN for what is missing."""
    if not is_pandas(values):
        return values
    kinds = {dtype.kind for dtype in (values.dtypes if values.ndim == 2 else [values.dtype])}
    return values.to_numpy(float, na_value=np.nan) if kinds <= set("biuf") else values.to_numpy()


def refuse_masked(values: Any, name: str) -> None:
    """NumPy drops a mask in silence, also from an array in a list."""
    if isinstance(values, (list, tuple)):
        for one in values:
            if not isinstance(one, (int, float, str)):
                refuse_masked(one, name)
    elif np.ma.is_masked(values):
        raise ValueError(f"{name} has masked entries.")


def _given(values: Any, name: str, kinds: str) -> Array:
    """Return the numbers in their own type and layout, with no copy where that can be done."""
    if is_rotation(values):
        values = [one.as_matrix() for one in values] if isinstance(values, (list, tuple)) else values.as_matrix()
    refuse_masked(values, name)
    array = np.asarray(_unwrapped(values))
    if array.dtype.kind not in kinds:
        raise ValueError(f"{name} must hold {'numbers' if 'c' in kinds else 'real numbers'}, not {array.dtype}.")
    return array


def _doubles(array: Array) -> Array:
    return np.require(array, np.complex128 if array.dtype.kind == "c" else np.float64, ["C", "A"])


def real(values: ArrayLike, name: str) -> Array:
    return _doubles(_given(values, name, "biuf"))


def _as_frames(values: Any) -> Any:
    """Take a dict for a collection, and a Series for one column. A list of Series is the rows of a matrix."""
    if isinstance(values, Mapping):
        return [_as_frames(one) for one in values.values()]
    if isinstance(values, (list, tuple)) and values and is_pandas(values[0]):
        return [_unwrapped(one) for one in values]
    return _unwrapped(values).reshape(len(values), -1) if is_pandas(values) else values


def matrices(values: Any, name: str) -> Array:
    array = _given(_as_frames(values), name, "biufc")
    if array.ndim < 2 or 0 in array.shape[-2:]:
        raise ValueError(f"{name} must have the shape (..., n, p); got {array.shape}. For vectors, pass x[..., None].")
    power = 29 if array.dtype.kind == "c" else 31
    if array.shape[-2] * array.shape[-1] >= 1 << power:
        raise ValueError(f"{name} has the shape {array.shape}, but such a frame has fewer than 2**{power} entries.")
    return _doubles(array)


def collection(values: Any, name: str = "frames") -> Array:
    of_columns = isinstance(values, (list, tuple)) and values and is_pandas(values[0])
    array = matrices(dict(enumerate(values)) if of_columns else values, name)
    if array.ndim != 3 or not len(array):
        raise ValueError(f"A collection must have the shape (k, n, p); got {array.shape}.")
    return array


def pieces(array: Array) -> Iterator[Any]:
    """Yield Java's view of each piece of a contiguous array, which the caller keeps alive while Java uses it.

    The view is of the address alone. If it held the array, only Java's next collection would free that.
    """
    layout = {"version": 3, "typestr": "|u1", "shape": (array.nbytes,), "data": (array.ctypes.data, False)}
    memory = np.asarray(SimpleNamespace(__array_interface__=layout)).data
    for start in range(0, len(memory), PIECE_BYTES):
        yield jpype.nio.convertToDirectBuffer(memory[start:start + PIECE_BYTES])


class Shared:
    """Matrices for Java to read in place. It keeps them alive, so it must outlive the call."""

    def __init__(self, array: Array | None, name: str, steps: tuple[int, ...] | None = None) -> None:
        """Take None for an argument that is left out, and the leading shape to broadcast to."""
        self.array = np.empty((0, 1, 1)) if array is None else _doubles(array)
        leading, (rows, columns) = self.array.shape[:-2], self.array.shape[-2:]
        count = math.prod(leading)
        self.java = java("bindings.Stack")(name, float(rows), float(columns), float(count),
                                           self.array.dtype.kind == "c")
        for piece in pieces(self.array):
            self.java.share(piece)
        if steps is not None and count > 1 and leading != steps:
            # Only the indices are broadcast, so no frame is copied or checked twice.
            picks = np.broadcast_to(np.arange(count, dtype=np.int32).reshape(leading), steps)
            self.java.pick(jpype.JArray(jpype.JInt)(picks.flatten()))


def column(values: ArrayLike | None, name: str, frames: Any = None) -> Shared:
    return Shared(None if values is None else real(by_name(values, name, frames), name).reshape(-1, 1), name)


def optional(frames: ArrayLike | None, name: str) -> Shared:
    return Shared(None if frames is None else collection(frames, name), name)
