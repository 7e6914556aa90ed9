"""Principal axes of a table of observations, with their errors."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Hashable, Iterable

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Array, matrices
from ._calls import described, of_set
from ._covariates import lines
from ._names import canonical, is_a, is_pandas
from ._options import Options, Session, Unpack, number, seed_text, with_options


@dataclass(frozen=True)
class PrincipalAxes:
    """The leading principal axes of a table, and how sure they are.

    Attributes
    ----------
    frame : ndarray, shape (n, p)
        The axes as columns, by falling variance.
    variances, explained_variance_ratio : ndarray, shape (p,)
        The variance along each axis, and its share of all the variance.
    level : float
        The chance with which each radius is meant to hold the truth.
    radius : float
        The distance from `frame` within which the true axes lie.
    column_radii : ndarray, shape (p,)
        The angle in radians within which each true axis lies.
    stable_blocks : tuple of int
        The sizes of the blocks of leading axes whose spans are stable. Axes whose variances are too close to tell
        apart share a block, and those that cannot be told from a later axis are in none.
    variables : list or None
        The names of the rows of `frame`, if the table was a DataFrame.
    """

    frame: Array
    variances: Array
    explained_variance_ratio: Array
    level: float
    radius: float
    column_radii: Array
    stable_blocks: tuple[int, ...]
    variables: list[Any] | None


@dataclass(frozen=True)
class AxesComparison:
    """A test of whether groups have the same principal axes.

    Attributes
    ----------
    statistic : float
        The mean squared distance of the groups' frames from their mean, weighted by the groups' sizes.
    p_value : float
        The chance of so large a statistic if the axes were the same, from so many `replicates`.
    groups : list
        The labels of the g groups, in the order of their first rows.
    frames : ndarray, shape (g, n, p)
        Each group's axes, aligned with each other.
    distances : ndarray, shape (g, g)
        The distances between those.
    variances, radii, column_radii : ndarray, shapes (g, p), (g,) and (g, p)
        Those of each group at the `level`, as in `PrincipalAxes`.
    variables : list or None
        The names of the rows of each frame, if the table was a DataFrame.
    """

    statistic: float
    p_value: float
    replicates: int
    groups: list[Any]
    frames: Array
    distances: Array
    variances: Array
    level: float
    radii: Array
    column_radii: Array
    variables: list[Any] | None


def _labels(data: Any, labels: Any, name: str) -> Any:
    """Take a column by its name, and bring a Series into the order of the table's rows."""
    if is_pandas(data) and isinstance(labels, str):
        if labels not in data.columns:
            raise ValueError(f"{name} names no column: got {labels!r}, and the columns are {list(data.columns)}.")
        return data[labels]
    if is_pandas(data) and is_a(labels, "pandas", "Series") and not labels.index.equals(data.index):
        return labels.reindex(data.index)
    return None if labels is None else labels if is_pandas(labels) else list(labels)


def _ask(data: Any, groups: Any, p: int, scale: bool, level: float, strata: Any, replicates: int, seed: int | None,
         options: Options) -> dict[str, Any]:
    table, variables = data, None
    mass: Any = options.get("mass")
    if is_a(data, "pandas", "DataFrame"):
        table = data.drop(columns=[name for name in (groups, strata) if isinstance(name, str)], errors="ignore")
        text = [name for name, kind in table.dtypes.items() if kind.kind not in "biufc"]
        if text:
            raise ValueError(f"data has columns that hold no numbers: {text}. Drop them, or name them as groups.")
        variables = list(table.columns)
        if is_pandas(mass) and set(variables) == set(mass.index):
            options["mass"] = mass.loc[variables if mass.ndim == 1 else (variables, variables)]
    groups, strata, array = _labels(data, groups, "groups"), _labels(data, strata, "strata"), matrices(table, "data")
    if array.ndim != 2:
        raise ValueError(f"data must have a row for each observation; got the shape {array.shape}.")
    session = Session(options)
    values = of_set("axes", array[None], session, number(p, "p"), lines(groups, "groups", None), bool(scale),
                    number(level, "level"), lines(strata, "strata", None), number(replicates, "replicates"),
                    seed_text(seed)).values
    rows = [] if groups is None else map(tuple, groups.to_numpy()) if np.ndim(groups) == 2 else groups
    return {**values, "variables": variables, "groups": list(dict.fromkeys(map(canonical, rows)))}


@with_options
def principal_axes(data: ArrayLike, p: int, *, level: float = 0.95, scale: bool = False,
                   strata: Iterable[Hashable] | str | None = None, replicates: int = 999, seed: int | None = 0,
                   **options: Unpack[Options]) -> PrincipalAxes:
    """Return the leading principal axes of some observations, with radii that say how sure they are.

    The axes count up to their signs, unless `align` says otherwise.

    Parameters
    ----------
    data : array_like or DataFrame, shape (m, n)
        A row for each observation, and a column for each variable.
    p : int
        The number of axes.
    level : float
        The chance with which a radius should hold the truth.
    scale : bool
        Whether to give each variable unit variance first.
    strata : sequence or str, optional
        A label for each row, such as its subject, or the name of such a column. Rows with one label count as one
        independent unit.
    replicates : int
        The number of random replicates.
    seed : int or None
        The seed of the random numbers. None takes a fresh one.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    PrincipalAxes
        The axes, their variances and their radii.

    Examples
    --------
    >>> table = np.random.default_rng(0).normal(size=(500, 3)) * [5, 2, 1]
    >>> axes = principal_axes(table, 2)
    >>> axes.stable_blocks, axes.radius < 0.1
    ((1, 1), True)
    """
    values = _ask(data, None, p, scale, level, strata, replicates, seed, options)
    return described(PrincipalAxes, {**values, "frame": values["frame"][0],
                                     "stable_blocks": tuple(values["stable_blocks"].tolist())})


@with_options
def compare_axes(data: ArrayLike, groups: Iterable[Hashable] | str, p: int, *, level: float = 0.95,
                 scale: bool = False, strata: Iterable[Hashable] | str | None = None, replicates: int = 999,
                 seed: int | None = 0, **options: Unpack[Options]) -> AxesComparison:
    """Test whether groups of observations have the same leading principal axes.

    The groups may differ in size, mean and variances. The axes count up to their signs, unless `align` says otherwise.

    Parameters
    ----------
    data : array_like or DataFrame, shape (m, n)
        A row for each observation, and a column for each variable.
    groups : sequence or str
        A label for each row, or the name of such a column.
    p : int
        The number of axes.
    level : float
        The chance with which a radius should hold the truth.
    scale : bool
        Whether to give each variable unit variance first.
    strata : sequence or str, optional
        A label for each row, such as its subject, or the name of such a column. Rows with one label count as one
        independent unit.
    replicates : int
        The number of random replicates.
    seed : int or None
        The seed of the random numbers. None takes a fresh one.
    **options
        Options such as `align`, `metric` and `mass`, which `help(stiefel4j)` describes.

    Returns
    -------
    AxesComparison
        The p-value, and each group's axes with their radii.

    Examples
    --------
    >>> table = np.random.default_rng(0).normal(size=(200, 3)) * np.repeat([[5, 2, 1], [2, 5, 1]], 100, 0)
    >>> compare_axes(table, ["a"] * 100 + ["b"] * 100, 1).p_value
    0.001
    """
    if groups is None:
        raise ValueError("groups must have a label for each row. For one group, call principal_axes.")
    return described(AxesComparison, _ask(data, groups, p, scale, level, strata, replicates, seed, options))
