"""The local scheme against rbf, on POD bases of four families of snapshots with two parameters."""

from __future__ import annotations

import itertools
import warnings
from typing import Callable

import numpy as np

import stiefel4j as st
from baseline import Array

X = np.linspace(0, 1, 200)[:, None]
T = np.linspace(0, 1, 40)
Family = Callable[[float, float], Array]


def pulsing(shapes: list[Array]) -> Array:
    return np.asarray(sum(shape * np.cos((k + 1) * np.pi * T) / (k + 1) for k, shape in enumerate(shapes)))


FAMILIES: dict[str, Family] = {
    "stretched modes": lambda a, b: pulsing([np.sin(k * np.pi * X ** (1 + a)) * np.exp(2 * b * X) for k in (1, 2, 3)]),
    "chirps": lambda a, b: pulsing([np.sin((k + 1.5 * a) * np.pi * X + 2 * b * X * X) for k in (2, 4, 6)]),
    "three moving pulses": lambda a, b: pulsing([np.exp(-((X - place) / 0.07) ** 2) for place in
                                                 (0.1 + 0.2 * a, 0.4 + 0.2 * b, 0.7 + 0.1 * (a + b))]),
    "a travelling pulse": lambda a, b: np.exp(-((X - 0.15 - 0.4 * a - 0.1 * T) / (0.1 + 0.08 * b)) ** 2) * (1 + b * T),
}


def bases(family: Family, points: Array) -> Array:
    return np.array([np.linalg.svd(family(*point), full_matrices=False)[0][:, :3] for point in points])


def grid(side: int) -> Array:
    return np.array(list(itertools.product(np.linspace(0, 1, side), repeat=2)))


def print_errors(rows: list[str]) -> None:
    warnings.simplefilter("ignore")
    random = np.random.default_rng(0)
    unseen = random.random((100, 2))
    designs = {"6×6": grid(6), "10×10": grid(10), "60 scattered": np.vstack([grid(2), random.random((56, 2))])}
    print("| Bases | Widest angle | " + " | ".join(designs) + " |\n" + "|---" * (2 + len(designs)) + "|")
    for name in rows or FAMILIES:
        truth = bases(FAMILIES[name], unseen)
        cells = [f"{np.degrees(st.angles(truth[:, None], truth).max()):.0f}°"]
        for points in designs.values():
            known = bases(FAMILIES[name], points)
            errors = [st.distance(st.interpolate(known, points, unseen, scheme=scheme, align="basis"), truth,
                                  align="basis").mean() for scheme in ("local", "rbf")]
            cells.append("{:.2g} / {:.2g}".format(*errors))
        print(f"| {name} | " + " | ".join(cells) + " |", flush=True)
