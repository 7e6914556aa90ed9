"""Joins arguments by name where both have names: frames with what describes them, and rows with rows."""

from __future__ import annotations

import sys
import unicodedata
from typing import Any, Iterable, Iterator, Mapping

import numpy as np

from ._errors import doubt
from ._jvm import java

# The arguments whose rows are those of a frame, in the order in which they may set the order.
_WITH_ROWS = ("x", "frames", "y", "others", "start", "a", "v", "u", "euclidean", "direction", "change", "move",
              "velocities", "around", "mass")


def is_a(values: Any, module: str, *classes: str) -> bool:
    """Tell whether a value is of another package's class, without loading that package."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(values, tuple(getattr(loaded, name, ()) for name in classes))


def is_pandas(values: Any) -> bool:
    return is_a(values, "pandas", "DataFrame", "Series")


def with_names(values: Any) -> Any:
    """Return an xarray DataArray, or those in a list or a dict, as pandas objects with the same names."""
    if "xarray" not in sys.modules:
        return values
    if isinstance(values, dict):
        return {key: with_names(one) for key, one in values.items()}
    if isinstance(values, (list, tuple)) and values and is_a(values[0], "xarray", "DataArray"):
        return [with_names(one) for one in values]
    if not is_a(values, "xarray", "DataArray") or not values.indexes or values.ndim == 0:
        return values
    if values.ndim <= 2:
        return values.to_pandas()
    frames, names = [with_names(one) for one in values], values.indexes.get(values.dims[0])
    return dict(zip(names, frames)) if values.ndim == 3 and names is not None and names.is_unique else frames


def canonical(label: Any) -> Any:
    return unicodedata.normalize("NFC", label).strip() if isinstance(label, str) else label


def _names(index: Iterable[Any]) -> list[Any]:
    return [canonical(label) for label in index]


def _text(label: Any) -> str:
    return " ".join(map(str, label)) if isinstance(label, tuple) else str(label)


def _only_counts(names: list[Any]) -> bool:
    return names == list(range(len(names)))


def places(own: Iterable[Any], wanted: Iterable[Any], name: str) -> list[int]:
    """Return where each wanted name is, and say so if that changes the order."""
    known: dict[Any, list[int]] = {}
    for place, key in enumerate(_names(own)):
        known.setdefault(key, []).append(place)
    for key in _names(wanted):
        if len(known.get(key, ())) != 1:
            raise ValueError(f"{name} repeats a name: {key!r}." if key in known
                             else f"{name} has no entry named {key!r}.")
    found = [known[key][0] for key in _names(wanted)]
    if found != sorted(found):
        doubt("REORDERED", "", f"The order of {name} was changed, to match by name.")
    return found


def by_name(values: Any, name: str, frames: Any) -> Any:
    """Return what goes with each frame of a dict in that dict's order, if it has names too."""
    values, frames = with_names(values), with_names(frames)
    if not isinstance(frames, Mapping):
        return values
    if isinstance(values, Mapping):
        entries = list(values.values())
        return [entries[place] for place in places(values, frames, name)]
    if is_pandas(values) and not (_only_counts(_names(values.index)) and not set(frames) <= set(values.index)):
        return values.iloc[places(values.index, frames, name)]
    return values


def _tables(values: Any) -> Iterator[Any]:
    """Yield the pandas objects in an argument."""
    if is_pandas(values):
        yield values
    elif isinstance(values, (list, tuple, dict)):
        for one in values.values() if isinstance(values, dict) else values:
            yield from () if isinstance(one, (int, float, str)) else _tables(one)


def holds_pandas(values: Any) -> bool:
    return "pandas" in sys.modules and next(_tables(with_names(values)), None) is not None


def row_names(frames: Any) -> list[Any] | None:
    """Return the names that set the order of a collection's rows, for a fit to keep."""
    return next((_names(one.index) for one in _tables(with_names(frames))), None)


def in_rows(frames: Any, names: list[Any] | None) -> Any:
    """Return frames with their rows in the order of these names, if both sides have names."""
    arguments = {"frames": frames}
    RowOrder(names).match(arguments)
    return arguments["frames"]


class RowOrder:
    """The order of the first argument that names its rows, which the others are brought into."""

    def __init__(self, names: list[Any] | None = None) -> None:
        self._names = names

    def match(self, arguments: dict[str, Any]) -> None:
        for name in _WITH_ROWS:
            if holds_pandas(arguments.get(name)):
                arguments[name] = self._matched(with_names(arguments[name]), name)

    def _matched(self, values: Any, name: str) -> Any:
        if isinstance(values, Mapping):
            return {key: self._matched(one, name) for key, one in values.items()}
        if isinstance(values, (list, tuple)):
            # Series in a list may be the rows of one matrix.
            return [self._matched(one, name) if getattr(one, "ndim", 2) == 2 or name == "frames" else one
                    for one in values]
        order = self._order(_names(values.index), name) if is_pandas(values) else None
        if name == "mass" and is_pandas(values) and values.ndim == 2 and values.shape[1] == len(values):
            # Columns that are not named as the rows are stand in the rows' order.
            named = set(values.columns) == set(values.index) and values.index.is_unique
            values = (values.loc[:, values.index] if named else values).iloc[:, order or slice(None)]
        return values if order is None else values.iloc[order]

    def _order(self, own: list[Any], name: str) -> list[int] | None:
        """Return where each wanted row is, or None if they stay as they are."""
        wanted = self._names
        if wanted is None or own == wanted or len(own) != len(wanted):
            self._names = own if wanted is None else wanted
            return None
        order: list[int] = np.array(
            java("bindings.Words").rowPlaces(*([*map(_text, one)] for one in (own, wanted)))).tolist()
        if -1 in order:
            raise ValueError(f"The rows of {name} have other names: {wanted[order.index(-1)]!r} is missing or "
                             "repeated. To pair the rows by position, pass plain arrays, as from .to_numpy().")
        if order != sorted(order):
            doubt("REORDERED", "", f"The order of the rows of {name} was changed, to match by name.")
            return order
        # Rows that are only counted set no order for later arguments.
        self._names = own if _only_counts(wanted) else wanted
        return None
