#!/usr/bin/python3
"""The baseline for whole jobs: what a practised NumPy user would write, on collections of real bases.

    jobs.py DIR [ROW ...]

For each row it writes DIR/ROW/frames.npy, with signs as the SVD left them, runs the job on one BLAS
thread and on all, and prints one JSON line with the better time. `cost` is what the job minimises: the
variance, the sum of squares, or the mean distance. Time the product on the same file straight
afterwards, and quote the ratio only if its cost is no higher.

Needs what baseline.py does, and python3-sklearn and python3-skimage.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from skimage import data as pictures
from sklearn.datasets import load_digits
from sklearn.feature_extraction.image import extract_patches_2d
from threadpoolctl import threadpool_limits

import baseline

Array = Any
TOLERANCE = 1e-10
CLUSTERS, STARTS, NEIGHBORS = 5, 8, 5

# name: (job, alignment, collection)
ROWS = {
    "mean-signs-bootstrap": ("mean", "signs", "bootstrap"),
    "mean-signs-subsamples": ("mean", "signs", "subsamples"),
    "mean-signs-classes": ("mean", "signs", "classes"),
    "mean-signs-pod": ("mean", "signs", "pod"),
    "mean-signs-patches": ("mean", "signs", "patches"),
    "mean-basis-bootstrap": ("mean", "basis", "bootstrap"),
    "mean-basis-classes": ("mean", "basis", "classes"),
    "mean-basis-pod": ("mean", "basis", "pod"),
    "mean-basis-patches": ("mean", "basis", "patches"),
    "kmeans-signs-classes": ("kmeans", "signs", "classes"),
    "kmeans-basis-classes": ("kmeans", "basis", "classes"),
    "pairwise-signs-subsamples": ("pairwise", "signs", "subsamples"),
    "pairwise-signs-patches": ("pairwise", "signs", "patches"),
    "pairwise-basis-pod": ("pairwise", "basis", "pod"),
    "neighbors-basis-library": ("neighbors", "basis", "library"),
}


def axes(samples: Array, p: int) -> Array:
    return np.linalg.svd(samples - samples.mean(0), full_matrices=False)[2][:p].T


def collection(name: str) -> Array:
    rng = np.random.default_rng(len(name))
    digits = load_digits()
    draw = lambda rows, count: rows[rng.integers(0, len(rows), count)]  # noqa: E731
    of_class = lambda c: digits.data[digits.target == c]  # noqa: E731
    if name == "bootstrap":
        return np.stack([axes(draw(digits.data, 1797), 5) for _ in range(500)])
    if name == "subsamples":
        return np.stack([axes(draw(digits.data, 300), 10) for _ in range(60)])
    if name == "classes":
        return np.stack([axes(draw(of_class(c), 120), 4) for c in range(5) for _ in range(12)])
    if name == "library":
        return np.stack([axes(draw(of_class(c), 120), 5) for c in range(10) for _ in range(150)])
    if name == "pod":
        return np.stack([baseline.pod_basis(20000, 8, speed) for speed in np.linspace(0.9, 1.1, 24)])
    patches = extract_patches_2d(pictures.camera() / 255, (16, 16), max_patches=20000, random_state=0)
    return np.stack([axes(draw(patches.reshape(20000, -1), 4000), 24) for _ in range(16)])


def polar(a: Array) -> Array:
    u, _, vt = np.linalg.svd(a, full_matrices=False)
    return u @ vt


class Signs:
    """Each column takes the sign that is nearest in the Frobenius norm."""

    @staticmethod
    def aligned(x: Array, frames: Array) -> Array:
        return frames * np.where(np.einsum("np,knp->kp", x, frames) < 0, -1, 1)[:, None, :]

    def start(self, frames: Array) -> Array:
        x = frames[0]
        for _ in range(10):
            x = polar(self.aligned(x, frames).mean(0))
        return x

    def logs(self, x: Array, frames: Array) -> tuple[Array, Array]:
        """Returns the mean logarithm, and the distances."""
        logs: list[Array] = [baseline.algebraic(x, y)[0] for y in self.aligned(x, frames)]
        return np.mean(logs, 0), np.array([baseline.norm(x, v) for v in logs])

    def distances(self, x: Array, frames: Array) -> Array:
        return self.logs(x, frames)[1]


class Basis:
    """The Grassmann closed forms, batched."""

    @staticmethod
    def start(frames: Array) -> Array:
        side_by_side = np.hstack(frames)
        n, columns = side_by_side.shape
        p = frames.shape[2]
        if n <= columns:
            return np.linalg.eigh(side_by_side @ side_by_side.T)[1][:, -p:]
        return polar(side_by_side @ np.linalg.eigh(side_by_side.T @ side_by_side)[1][:, -p:])

    @staticmethod
    def logs(x: Array, frames: Array) -> tuple[Array, Array]:
        u, cosines, vt = np.linalg.svd(x.T @ frames)
        angles = np.arccos(np.minimum(cosines, 1))
        factors = vt.transpose(0, 2, 1) / np.sinc(angles / np.pi)[:, None, :] @ u.transpose(0, 2, 1)
        pulled = (frames @ factors).mean(0)
        return pulled - x @ (x.T @ pulled), np.linalg.norm(angles, axis=1)

    @staticmethod
    def distances(x: Array, frames: Array) -> Array:
        return np.linalg.norm(np.arccos(np.minimum(np.linalg.svd(x.T @ frames, compute_uv=False), 1)), axis=1)


def karcher(space: Any, frames: Array, x: Array, tolerance: float) -> tuple[Array, float]:
    """Unit steps along the mean logarithm. Returns the centre and the variance."""
    for _ in range(baseline.MAX_ITERATIONS):
        step, distances = space.logs(x, frames)
        if baseline.norm(x, step) < tolerance:
            break
        x = polar(baseline.exp(x, step))
    return x, np.mean(distances**2)


def mean(space: Any, frames: Array) -> float:
    return karcher(space, frames, space.start(frames), TOLERANCE)[1]


def kmeans(space: Any, frames: Array) -> float:
    """Lloyd's method from k-means++ seeds, with rough centres; only the best start is finished."""
    rng, runs = np.random.default_rng(0), []
    for _ in range(STARTS):
        table = [space.distances(frames[rng.integers(len(frames))], frames)]
        while len(table) < CLUSTERS:
            weights = np.min(table, 0) ** 2
            table.append(space.distances(frames[rng.choice(len(frames), p=weights / weights.sum())], frames))
        cells = np.argmin(table, 0)
        before: Array = None
        for _ in range(50):
            if np.array_equal(cells, before):
                break
            groups = [frames[cells == c] for c in np.unique(cells)]
            centers = [karcher(space, group, space.start(group), 1e-2)[0] for group in groups]
            table = [space.distances(center, frames) for center in centers]
            before, cells = cells, np.argmin(table, 0)
        runs.append((np.sum(np.min(table, 0) ** 2), groups, centers))
    _, groups, centers = min(runs, key=lambda run: run[0])
    return sum(len(group) * karcher(space, group, center, TOLERANCE)[1] for group, center in zip(groups, centers))


def table_of(space: Any, frames: Array) -> Array:
    table = np.zeros((len(frames), len(frames)))
    for i in range(len(frames) - 1):
        table[i, i + 1:] = space.distances(frames[i], frames[i + 1:])
    return table + table.T


def pairwise(space: Any, frames: Array) -> float:
    return table_of(space, frames).sum() / (len(frames) * (len(frames) - 1))


def neighbors(space: Any, frames: Array) -> float:
    return np.sort(table_of(space, frames))[:, 1:NEIGHBORS + 1].mean()


def measure(job: str, alignment: str, frames: Array) -> tuple[float, float]:
    """Returns the cost, and the best time of up to five runs within about two seconds."""
    run = {"mean": mean, "kmeans": kmeans, "pairwise": pairwise, "neighbors": neighbors}[job]
    space = {"signs": Signs, "basis": Basis}[alignment]()
    best = np.inf
    # More threads only slow the small products of short frames.
    for threads in (1, None) if frames.shape[1] > 1000 else (1,):
        times: list[float] = []
        with threadpool_limits(threads):
            while len(times) < 5 and sum(times) < 2:
                start = time.perf_counter()
                cost = run(space, frames)
                times.append(time.perf_counter() - start)
        best = min(best, *times)
    return float(cost), best


def main(folder: Path, rows: list[str]) -> None:
    for row in rows or ROWS:
        job, alignment, name = ROWS[row]
        frames = collection(name)
        (folder / row).mkdir(parents=True, exist_ok=True)
        np.save(folder / row / "frames.npy", frames)
        cost, seconds = measure(job, alignment, frames)
        facts = {"row": row, "job": job, "align": alignment, "shape": frames.shape, "cost": cost, "seconds": seconds}
        print(json.dumps(facts), flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:])
