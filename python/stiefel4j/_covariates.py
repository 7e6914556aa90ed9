"""Turns labels into text for Java, and covariates into numbers: dates into days, and text into indicators."""

from __future__ import annotations

import datetime
from typing import Any

import numpy as np

from ._arrays import Array, real
from ._names import by_name, canonical, is_pandas, places


def _is_missing(label: Any) -> bool:
    return label is None or type(label).__name__ == "NAType" or bool(label != label) or canonical(label) == ""


def lines(labels: Any, name: str, frames: Any) -> str:
    """Return a label a line, or nothing for None. Any that are not text go by their number."""
    if labels is None:
        return ""
    given = by_name(labels, name, frames)
    several = is_pandas(given) and given.ndim == 2
    rows: list[Any] = [tuple(row) for row in given.to_numpy()] if several else list(given)
    if any(map(_is_missing, [part for row in rows for part in row] if several else rows)):
        raise ValueError(f"{name} has a missing label.")
    known: dict[Any, int] = {}
    return "\n".join(" ".join(label.splitlines()) if isinstance(label, str)
                     else f"\ufffc{known.setdefault(label, len(known))}" for label in rows)


def _columns(values: Any) -> list[Array]:
    if is_pandas(values):
        series = [values] if values.ndim == 1 else [values.iloc[:, j] for j in range(values.shape[1])]
        return [real(one, "times") if one.dtype.kind in "biuf" else one.to_numpy() for one in series]
    array = np.asarray(values)
    return list(array.reshape(len(array), -1).T)


def _days(column: Array) -> Array | None:
    """Return dates as days since 1970 and durations as days, or None for anything else."""
    first = column.flat[0]
    if isinstance(first, datetime.date):
        column = np.array([one.astimezone(datetime.timezone.utc).replace(tzinfo=None) if getattr(one, "tzinfo", None)
                           else one for one in column], "datetime64[us]")
    if column.dtype.kind not in "Mm":
        return None
    days: Array = (column - np.datetime64(0, "us") if column.dtype.kind == "M" else column) / np.timedelta64(1, "D")
    return days


def _is_plain(values: Any) -> bool:
    kinds = ({dtype.kind for dtype in (values.dtypes if values.ndim == 2 else [values.dtype])} if is_pandas(values)
             else {np.asarray(values).dtype.kind})
    return kinds <= set("biufc")


class Coding:
    """The names and levels of some covariates, by which later points are read too."""

    def __init__(self, values: Any) -> None:
        self.names = list(values.columns) if is_pandas(values) and values.ndim == 2 else None
        self.series = getattr(values, "name", None) if is_pandas(values) and values.ndim == 1 else None
        self.levels = [] if _is_plain(values) or not np.size(values) else list(map(self._levels, _columns(values)))

    @staticmethod
    def _levels(column: Array) -> list[Any]:
        if column.dtype.kind in "biuf" or _days(column) is not None:
            return []
        if any(map(_is_missing, column)):
            raise ValueError("A covariate has a missing value.")
        if not any(isinstance(one, str) for one in column):
            return []
        levels = sorted({canonical(str(one)) for one in column})
        if len(levels) in (1, len(column)):
            raise ValueError("A covariate must hold real numbers, dates or categories, but its text is all alike "
                             f"or all different, as {levels[0]!r} is.")
        return levels

    def numbers(self, values: Any, name: str) -> Array:
        if self.names and is_pandas(values) and self.names != list(range(len(self.names))):
            table = values if values.ndim == 2 else values.to_frame().T.infer_objects()
            own = list(table.columns)
            if own != list(range(len(own))) and (values.ndim == 2 or set(self.names) <= set(own)):
                chosen = table.iloc[:, places(own, self.names, f"the columns of {name}")]
                return self._coded(chosen, name)[0] if values.ndim == 1 else self._coded(chosen, name)
        return self._coded(values, name)

    def _coded(self, values: Any, name: str) -> Array:
        if _is_plain(values) or not self.levels:
            return real(values, name)
        given = values if is_pandas(values) else np.asarray(values, object if len(self.levels) > 1 else None)
        shape = given.shape[:-1] if len(self.levels) > 1 or self.names else given.shape
        parts = []
        columns = _columns(given if is_pandas(given) else given.reshape(-1, len(self.levels)))
        for column, levels in zip(columns, self.levels):
            words = [canonical(str(one)) for one in column] if levels else []
            if not set(words) <= set(levels):
                raise ValueError(f"{name} holds {min(set(words) - set(levels))!r}, which is none of {levels}.")
            days = None if levels else _days(column)
            parts += ([np.array(words) == level for level in levels[1:]] if levels
                      else [column.astype(float) if days is None else days])
        table = np.column_stack(parts).astype(float)
        return table.reshape(shape + ((len(parts),) if len(parts) > 1 or self.names else ()))

    def widths(self, columns: int) -> list[int]:
        return [max(1, len(levels) - 1) for levels in self.levels] or [1] * columns

    def keys(self, columns: int) -> list[Any]:
        return self.names or ([self.series] if self.series is not None else list(range(len(self.widths(columns)))))
