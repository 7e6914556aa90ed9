"""Turns labels into text for Java, and covariates into numbers: times into days, and categories into indicators."""

from __future__ import annotations

import datetime
from typing import Any

import numpy as np

from ._arrays import Array, real, refuse_masked
from ._jvm import java
from ._names import by_name, canonical, is_a, is_pandas, places, with_names
from ._options import number

_DAY = np.timedelta64(1, "D")
_SECONDS_A_DAY = 86400


def _is_missing(label: Any) -> bool:
    return label is None or type(label).__name__ == "NAType" or bool(label != label) or canonical(label) == ""


def lines(labels: Any, name: str, frames: Any) -> str:
    """Return a label a line, or nothing for None. Any that are not text go by their number."""
    if labels is None:
        return ""
    given = by_name(labels, name, frames)
    refuse_masked(given, name)
    several = _column_names(given) is not None
    rows: list[Any] = [tuple(row) for row in given.to_numpy()] if several else list(given)
    if any(map(_is_missing, [part for row in rows for part in row] if several else rows)):
        raise ValueError(f"{name} has a missing label.")
    known: dict[Any, int] = {}
    return "\n".join(" ".join(label.splitlines()) if isinstance(label, str)
                     else f"\ufffc{known.setdefault(label, len(known))}" for label in rows)


def _column_names(values: Any) -> list[Any] | None:
    return list(values.columns) if is_a(values, "pandas", "DataFrame") or is_a(values, "polars", "DataFrame") else None


def _columns(values: Any) -> list[Any]:
    """Return the columns of a table, each in its own type. Anything else is an array with a row for each frame."""
    if _column_names(values) is not None:
        return [values.iloc[:, j] for j in range(values.shape[1])] if is_pandas(values) else values.get_columns()
    if is_pandas(values) or is_a(values, "pandas", "Categorical", "Index"):
        return [values]
    array = _array(values)
    return list(array.reshape(len(array), -1).T) if array.size else []


def _array(values: Any) -> Array:
    """Keep the numbers in a list that also holds text."""
    array = np.asarray(values)
    return np.asarray(values, object) if array.dtype.kind == "U" else array


def _word(cell: Any) -> str:
    """Return the text of a category, in which 20.0 is 20."""
    return str(canonical(str(int(cell) if isinstance(cell, (float, np.floating)) and cell % 1 == 0 else cell)))


def _time(cell: Any) -> Any:
    if is_a(cell, "pandas", "Period"):
        cell = cell.to_timestamp()
    if getattr(cell, "tzinfo", None):
        cell = cell.astimezone(datetime.timezone.utc).replace(tzinfo=None)
    if hasattr(cell, "to_numpy"):
        return cell.to_numpy()
    return np.timedelta64(cell) if isinstance(cell, (datetime.timedelta, np.timedelta64)) else np.datetime64(cell)


def _times(column: Any, name: str) -> Array | None:
    """Return dates, time stamps or durations in one of NumPy's two types, or None for anything else."""
    cells = np.asarray(column)
    if cells.dtype.kind in "Mm":
        return cells
    if cells.dtype.kind not in "OU":
        return None
    if any(map(_is_missing, cells)):
        raise ValueError(f"{name} has a missing value.")
    kinds = datetime.date, datetime.timedelta, np.datetime64, np.timedelta64
    if isinstance(cells[0], kinds) or is_a(cells[0], "pandas", "Period"):
        return np.array([_time(one) for one in cells])
    if not isinstance(cells[0], str):
        return None
    seconds, nanoseconds = np.array(java("bindings.Words").instants(list(map(str, cells)))).reshape(-1, 2).T
    unread = np.isnan(seconds)
    if unread.any():
        if unread.mean() < 0.5:
            raise ValueError(f"{name} holds dates, but {str(cells[unread][0])!r} is none.")
        return None
    stamps: Array = seconds.astype(np.int64).astype("M8[s]") + (nanoseconds // 1000).astype(np.int64).astype("m8[us]")
    return stamps


def _described(column: Any, name: str) -> tuple[str, list[str], Array | None]:
    """Return a column's kind, its levels if it is a category, and its times if it has them."""
    cells = np.asarray(column)
    declared = getattr(getattr(column, "dtype", None), "name", "") == "category"
    times = None if declared else _times(column, name)
    if times is not None:
        whole_days = times.dtype.kind == "M" and (times == times.astype("M8[D]")).all()
        return "duration" if times.dtype.kind == "m" else "date" if whole_days else "time stamp", [], times
    is_text = cells.dtype.kind in "OU" and any(isinstance(one, str) for one in cells)
    if not (declared or is_text):
        return "number", [], None
    if any(map(_is_missing, cells)):
        raise ValueError(f"{name} has a missing value.")
    used = {_word(one) for one in cells}
    levels = sorted(used) if is_text else [one for one in map(_word, column.dtype.categories) if one in used]
    if len(levels) == len(cells):
        raise ValueError("A covariate must hold real numbers, dates or categories, but its values are all "
                         f"different, as {levels[0]!r} is.")
    return "category", levels, None


class Coding:
    """The names, kinds and levels of some covariates, by which later points are read too."""

    # Fits in format 4 have neither: all their times are days since 1970, and so are their velocities.
    kinds: list[str] = []
    epochs: list[int] = []

    def __init__(self, values: Any, name: str = "times", from_first_day: bool = False) -> None:
        """Dates count from 1970, or from their own first day, which keeps the digits of time stamps."""
        refuse_masked(values, name)
        self.names = _column_names(values)
        self.series = getattr(values, "name", None) if self.names is None else None
        described = [_described(column, name) for column in _columns(values)] if np.ndim(values) else []
        plain = all(kind == "number" for kind, _, _ in described)
        self.levels = [] if plain else [levels for _, levels, _ in described]
        self.kinds = [kind for kind, _, _ in described]
        self.epochs = [int(times.min().astype("M8[D]").astype(np.int64))
                       if from_first_day and times is not None and kind == "time stamp" else 0
                       for kind, _, times in described]

    def numbers(self, given: Any, name: str) -> Array:
        """Return a row of numbers for each point, or one number if there is one unnamed column."""
        values = with_names(given)
        refuse_masked(values, name)
        own = _column_names(values)
        is_row = own is None and self.names is not None and is_pandas(values) and set(self.names) <= set(values.index)
        if is_row and self.names != list(range(len(values))):
            row: Array = self.numbers(values.to_frame().T.infer_objects(), name)[0]
            return row
        if own is None:
            array = _array(values)
            width = len(self.levels)
            # Points that are numbers already, with an indicator for each level, are taken as they are.
            if not width or not array.size or (array.dtype.kind in "biuf" and not self._has_numbered_levels()):
                points = real(values, name)
                return points - np.repeat(self.epochs, self.widths(0)) if any(self.epochs) else points
            several = width > 1 or self.names is not None
            if several and array.shape[-1:] != (width,):
                raise ValueError(f"{name} must have {width} covariates at each point; got the shape {array.shape}.")
            return self._coded(list(array.reshape(-1, width).T), array.shape[:array.ndim - several], name)
        columns = _columns(values)
        if self.names and list(range(len(own))) not in (own, self.names):
            columns = [columns[j] for j in places(own, self.names, f"the columns of {name}")]
        if not self.levels or len(columns) != len(self.levels):
            return np.column_stack([real(column, name) for column in columns])
        return self._coded(columns, (len(values),), name)

    def _has_numbered_levels(self) -> bool:
        return any(level.lstrip("-").replace(".", "", 1).isdigit() or level == "True"
                   for levels in self.levels for level in levels)

    def _coded(self, columns: list[Any], shape: tuple[int, ...], name: str) -> Array:
        parts: list[Any] = []
        for j, (column, levels) in enumerate(zip(columns, self.levels)):
            words = [_word(one) for one in np.asarray(column)] if levels else []
            if not set(words) <= set(levels):
                raise ValueError(f"{name} holds {min(set(words) - set(levels))!r}, which is none of {levels}.")
            parts += [np.array(words) == level for level in levels[1:] or levels] or [self._days(column, j, name)]
        table = np.column_stack(parts).astype(float)
        return table.reshape(shape + ((len(parts),) if len(parts) > 1 or self.names else ()))

    def _days(self, column: Any, place: int, name: str) -> Array:
        epoch = self.epochs[place] if self.epochs else 0
        times = _times(column, name)
        if times is None:
            days: Array = real(column if is_pandas(column) else np.asarray(column).tolist(), name) - epoch
            return days
        kind = self.kinds[place] if self.kinds else None
        if kind == "number" or (kind and (kind == "duration") != (times.dtype.kind == "m")):
            raise ValueError(f"{name} must hold {kind}s, as the fit's times did.")
        days = (times - np.datetime64(epoch, "D") if times.dtype.kind == "M" else times) / _DAY
        return days

    def bandwidths(self, given: Any) -> Array:
        """Return one bandwidth, or one for each covariate, with durations in days."""
        each = list(given) if np.ndim(given) else [given]
        for j, one in enumerate(each):
            if isinstance(one, (datetime.timedelta, np.timedelta64)):
                kinds = self.kinds[j:j + 1] if len(each) > 1 else self.kinds
                if not set(kinds) <= {"date", "time stamp", "duration"}:
                    raise ValueError("bandwidth is a duration, so its covariate must hold dates or durations.")
                each[j] = _time(one) / _DAY
            elif isinstance(one, str):
                raise ValueError(f"bandwidth takes 'auto', numbers or durations; got {one!r}.")
        widths = [number(one, "bandwidth") for one in each]
        return np.repeat(widths, self.widths(len(each)) if 1 < len(each) == len(self.kinds) else 1)

    def widths(self, columns: int) -> list[int]:
        return [max(1, len(levels) - 1) for levels in self.levels] or [1] * columns

    def keys(self, columns: int) -> list[Any]:
        return self.names or ([self.series] if self.series is not None else list(range(len(self.widths(columns)))))

    def units(self, of_velocities: bool) -> list[str]:
        """Return the unit of time in each column's velocity or rate, which is empty where there is none."""
        fine = "second" if of_velocities else "day"
        names = {"date": "day", "time stamp": fine, "duration": fine}
        return [names.get(kind, "") for kind, width in zip(self.kinds, self.widths(len(self.kinds)))
                for _ in range(width)]

    def velocity_scales(self) -> Array:
        """Return how many of a velocity's units make one of each column's numbers."""
        return np.array([_SECONDS_A_DAY if unit == "second" else 1 for unit in self.units(True)] or [1])
