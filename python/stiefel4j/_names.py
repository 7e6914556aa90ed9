"""Joins arguments by name where both have names: frames with what describes them, and rows with rows."""

from __future__ import annotations

import unicodedata
from typing import Any, Iterable, Mapping

from ._errors import doubt

# The arguments whose rows are those of a frame, in the order in which they may set the order.
_WITH_ROWS = ("x", "frames", "y", "others", "start", "a", "v", "u", "euclidean", "direction", "change", "move",
              "velocities", "mass")


def is_pandas(values: Any) -> bool:
    return type(values).__module__.partition(".")[0] == "pandas" and hasattr(values, "iloc")


def canonical(label: Any) -> Any:
    return unicodedata.normalize("NFC", label).strip() if isinstance(label, str) else label


def _names(index: Iterable[Any]) -> list[Any]:
    return [canonical(label) for label in index]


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
    if not isinstance(frames, Mapping):
        return values
    if isinstance(values, Mapping):
        entries = list(values.values())
        return [entries[place] for place in places(values, frames, name)]
    if is_pandas(values) and not (_only_counts(_names(values.index)) and not set(frames) <= set(values.index)):
        return values.iloc[places(values.index, frames, name)]
    return values


def holds_pandas(values: Any) -> bool:
    if isinstance(values, (list, tuple, dict)) and values:
        return any(map(is_pandas, values.values() if isinstance(values, dict) else values))
    return is_pandas(values)


def row_names(frames: Any) -> list[Any] | None:
    """Return the names that set the order of a collection's rows, for a fit to keep."""
    if not holds_pandas(frames):
        return None
    parts = frames.values() if isinstance(frames, Mapping) else [frames] if is_pandas(frames) else frames
    return next(_names(one.index) for one in parts if is_pandas(one))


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
                arguments[name] = self._matched(arguments[name], name)

    def _matched(self, values: Any, name: str) -> Any:
        if isinstance(values, Mapping):
            return {key: self._matched(one, name) for key, one in values.items()}
        if isinstance(values, (list, tuple)):
            # Series in a list may be the rows of one matrix.
            return [self._matched(one, name) if getattr(one, "ndim", 0) == 2 or name == "frames" else one
                    for one in values]
        order = self._order(_names(values.index), name) if is_pandas(values) else None
        if order is None:
            return values
        if name == "mass" and values.ndim == 2 and values.shape[1] == len(order):
            named = set(_names(values.columns)) == set(self._names or ())
            return values.iloc[order, places(values.columns, self._names or (), name) if named else order]
        return values.iloc[order]

    def _order(self, own: list[Any], name: str) -> list[int] | None:
        wanted = self._names
        if wanted is None or (_only_counts(wanted) and set(own) != set(wanted)):
            self._names = own
        elif own != wanted and len(own) == len(wanted) and (not _only_counts(own) or set(own) == set(wanted)):
            shared = set(own)
            if any(key != other and key in shared for key, other in zip(wanted, own)):
                return places(own, wanted, f"the rows of {name}")
            doubt("ROW_NAMES", "", f"The rows of {name} have other names, and are taken in their order.")
        return None
