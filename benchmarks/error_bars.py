"""Checks the error estimates of kriging, and the radii and tests of principal axes, against known truth."""

from __future__ import annotations

import time
import warnings
from typing import Any, Callable

import numpy as np
from scipy.stats import qmc

import stiefel4j as st

X, T, Z = np.linspace(0, 1, 96)[:, None], np.linspace(0, 1, 30)[None], np.linspace(0, 1, 61)


def pod(snapshots: Any) -> Any:
    return np.linalg.svd(snapshots, full_matrices=False)[0][:, :3]


def pulse(start: float, speed: float, width: float) -> Any:
    return pod(np.exp(-((X - start - speed * T) / width) ** 2))


def layer(thickness: float, waves: float) -> Any:
    return pod(np.exp(-X * (1 + 3 * T) / (0.02 + 0.5 * thickness ** 2)) * np.cos(2 * waves * X))


def rod(stiffness: Any) -> Any:
    beside = np.diag(stiffness[1:-1], 1)
    return np.linalg.eigh(np.diag(stiffness[:-1] + stiffness[1:]) - beside - beside.T)[1][:, :3]


# Each family has its number of parameters, which run from 0 to 1. The last four change unevenly.
FAMILIES: dict[str, tuple[int, Callable[[Any], Any]]] = {
    "pulse 1": (1, lambda u: pulse(0.25, 0.15 + 0.25 * u[0], 0.15)),
    "pulse 2": (2, lambda u: pulse(0.25, 0.2 + 0.2 * u[0], 0.1 + 0.1 * u[1])),
    "pulse 3": (3, lambda u: pulse(0.2 + 0.1 * u[2], 0.2 + 0.2 * u[0], 0.12 + 0.08 * u[1])),
    "wave 2": (2, lambda u: pod(np.exp(-(1 + 2 * u[0]) * X * (1 + T)) * np.cos((4 + 3 * u[1]) * X * (1 + T)))),
    "rod 3": (3, lambda u: rod(np.exp(1.5 * u[0] * Z + u[1] * np.sin(3 * Z) + u[2] * np.cos(7 * Z)))),
    "layer 1": (1, lambda u: layer(u[0], 0)),
    "layer 2": (2, lambda u: layer(u[0], u[1])),
    "front 2": (2, lambda u: pulse(0.3 + 0.12 * np.tanh(10 * u[0] + 3 * u[1] - 7), 0.25, 0.18 + 0.04 * u[1])),
    "bump 2": (2, lambda u: pulse(0.25 + 0.05 * u[0] + 0.15 * np.exp(-25 * np.sum((u - [0.75, 0.7]) ** 2)), 0.25,
                                  0.18 + 0.04 * u[1])),
}


def grid(count: int, side: int) -> Any:
    return np.stack(np.meshgrid(*[np.linspace(0, 1, side)] * count), -1).reshape(-1, count)


def rms(values: Any) -> float:
    return float(np.sqrt(np.mean(values ** 2)))


def kriging() -> None:
    print("| Family | Samples | Error over rbf's | Estimate over error | Below 2.5 estimates | Error over a grid's |")
    print("|---|---|---|---|---|---|")
    rows = []
    for name, (count, family) in FAMILIES.items():
        points = np.random.default_rng(0).random((300, count))
        truth = [family(u) for u in points]

        def fit(samples: Any, scheme: str = "kriging") -> Any:
            return st.interpolant([family(u) for u in samples], samples, scheme=scheme, align="basis")

        small, large = (grid(count, side) for side in {1: (6, 12), 2: (4, 6), 3: (3, 4)}[count])
        scattered = np.vstack([grid(count, 2), qmc.Halton(count, seed=1).random(len(large) - 2 ** count)])
        chosen = grid(count, 5 - count)
        while len(chosen) < len(large):
            chosen = np.vstack([chosen, fit(chosen).suggest(min(count + 1, len(large) - len(chosen)))])
        of_grid = rms(st.distance(fit(large)(points), truth, align="basis"))
        for kind, samples in (("grid", small), ("grid", large), ("scattered", scattered), ("suggested", chosen)):
            curve = fit(samples)
            errors, of_rbf = (st.distance(one(points), truth, align="basis") for one in (curve, fit(samples, "rbf")))
            estimates = curve.error(points)
            rows.append([rms(errors) / rms(of_rbf), rms(estimates) / rms(errors), np.mean(errors < 2.5 * estimates)])
            print(f"| {name} | {len(samples)}, {kind} | " + " | ".join(f"{one:.2f}" for one in rows[-1])
                  + (f" | {rms(errors) / of_grid:.2f} |" if kind == "suggested" else " | |"), flush=True)
    ratios, estimates, shares = np.array(rows).T
    print(f"\nGeometric means: {np.exp(np.log(ratios).mean()):.2f} of rbf's error, and an estimate of "
          f"{np.exp(np.log(estimates).mean()):.2f} times the error. {np.sum(abs(np.log2(estimates)) <= 1)} of "
          f"{len(rows)} estimates are within a factor of two, and {shares.mean():.1%} of the errors below 2.5 of them.")


FEW, MANY = [1, 0.8, 0.6, 0.4], [1] * 98

# The rows and variances of two groups, whose first one also serves the radius, and what else is special.
STUDIES: dict[str, tuple[int, list[Any], int, list[Any], str]] = {
    "alike": (80, [9, 4] + FEW, 80, [9, 4] + FEW, ""),
    "unequal": (30, [16, 4] + FEW, 200, [100, 30] + FEW, ""),
    "large": (1000, [9, 4] + FEW, 100, [30, 6] + FEW, ""),
    "heavy rows": (80, [16, 4] + FEW, 200, [40, 12] + FEW, "rows"),
    "heavy entries": (80, [16, 4] + FEW, 40, [40, 12] + FEW, "entries"),
    "wide": (24, [400, 100] + MANY, 40, [900, 60] + MANY, ""),
    "wide and heavy": (30, [900, 100] + MANY, 50, [400, 80] + MANY, "rows"),
    "tied": (80, [4, 4] + FEW, 120, [6, 6] + FEW, ""),
    "complex": (60, [16, 4] + FEW, 150, [40, 12] + FEW, "complex"),
    "subjects": (200, [16, 4] + FEW, 120, [40, 12] + FEW, "subjects"),
    "paired": (60, [81, 9] + FEW, 60, [81, 9] + FEW, "paired"),
    "scaled": (80, [16, 4, 1, 0.8] + FEW, 150, [40, 12] + [1] * 6, "scaled"),
}


def observed(random: Any, rows: int, variances: list[Any], kind: str, axes: Any) -> Any:
    shape = rows, len(variances)
    scores = random.standard_t(5, shape) if kind == "entries" else random.normal(size=shape)
    if kind == "rows":
        scores /= np.sqrt(random.chisquare(5, (rows, 1)))
    if kind == "complex":
        scores = scores + 1j * random.normal(size=shape)
    if kind == "subjects":
        scores += np.repeat(random.normal(size=(rows // 5, shape[1])), 5, 0)
    return 3 + scores * np.sqrt(variances) @ axes.T


def axes(studies: int = 1000) -> None:
    warnings.simplefilter("ignore", st.DoubtWarning)
    print("| Study | Covered, signs | Covered, basis | False findings, signs | False findings, basis |")
    print("|---|---|---|---|---|")
    for name, (rows, variances, others, theirs, kind) in STUDIES.items():
        random, count = np.random.default_rng(0), len(variances)
        # Hadamard's axes give every variable one variance, so scaling leaves them as they are.
        truth = (np.kron(np.kron([[1, 1], [1, -1]], [[1, 1], [1, -1]]), [[1, 1], [1, -1]]) / 8 ** 0.5
                 if kind == "scaled" else st.random(count, count, seed=1, complex=kind == "complex"))
        found = []
        for seed in range(studies):
            data = np.vstack([observed(random, *one, kind, truth) for one in ((rows, variances), (others, theirs))])
            if kind == "paired":
                data[rows:] += data[:rows]
            strata = {"subjects": np.arange(len(data)) // 5, "paired": np.arange(len(data)) % rows // 2}.get(kind)
            tests = [st.compare_axes(data, ["a"] * rows + ["b"] * others, 2, align=align, scale=kind == "scaled",
                                     strata=strata, replicates=199, seed=seed) for align in ("signs", "basis")]
            found.append([st.distance(test.frames[0], truth[:, :2], align=align) <= test.radii[0]
                          for test, align in zip(tests, ("signs", "basis"))] + [one.p_value <= 0.05 for one in tests])
        print(f"| {name} | " + " | ".join(f"{one:.1%}" for one in np.mean(found, 0)) + " |", flush=True)
    print("\n| Rows and variables | Speed of principal_axes over a NumPy loop | Of compare_axes |\n|---|---|---|")
    for shape in ((80, 6), (5000, 30), (40, 2000)):
        data = np.random.default_rng(0).normal(size=shape) * ([9, 4] + [1] * (shape[1] - 2))
        times = [min(timed(task) for _ in range(3)) for task in (
            lambda: resampled(data), lambda: st.principal_axes(data, 2),
            lambda: [resampled(data[part::2]) for part in (0, 1)],
            lambda: st.compare_axes(data, ["a", "b"] * (len(data) // 2), 2))]
        print(f"| {shape[0]}×{shape[1]} | {times[0] / times[1]:.1f} | {times[2] / times[3]:.1f} |", flush=True)


def resampled(data: Any) -> list[Any]:
    """Find the leading axes of 999 resampled tables by the smaller Gram matrix, and measure nothing."""
    found = []
    for rows in np.random.default_rng(0).integers(len(data), size=(999, len(data))):
        own = data[rows] - data[rows].mean(0)
        wide = own.shape[1] > len(own)
        vectors = np.linalg.eigh(own @ own.T if wide else own.T @ own)[1][:, -2:]
        found.append(own.T @ vectors if wide else vectors)
    return found


def timed(task: Callable[[], Any]) -> float:
    start = time.perf_counter()
    task()
    return time.perf_counter() - start
