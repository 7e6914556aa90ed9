"""Joins arguments by name where both have names."""

from __future__ import annotations

from typing import Any, Mapping


def is_pandas(values: Any) -> bool:
    return type(values).__module__.partition(".")[0] == "pandas" and hasattr(values, "iloc")


def by_name(values: Any, name: str, frames: Any) -> Any:
    """Return what goes with each frame of a dict in that dict's order, if it has names too."""
    counts_only = is_pandas(values) and type(values.index).__name__ == "RangeIndex"
    if not isinstance(frames, Mapping) or counts_only or not (is_pandas(values) or isinstance(values, Mapping)):
        return values
    own = list(values.index if is_pandas(values) else values)
    places = {key: place for place, key in enumerate(own)}
    missing = [key for key in frames if key not in places]
    if missing or len(places) < len(own):
        raise ValueError(f"{name} has no entry named {missing[0]!r}." if missing else f"{name} repeats a name.")
    return values.iloc[[places[key] for key in frames]] if is_pandas(values) else [values[key] for key in frames]
