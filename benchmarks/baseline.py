#!/usr/bin/python3
"""The speed baseline: the fastest published Stiefel logarithms, on NumPy and OpenBLAS.

    baseline.py DIR [ROW ...]

For each benchmark row it writes DIR/ROW/{x,y,v}.npy, with y = exp_x(v), times the methods on that
pair at tolerance 1e-10 and prints one JSON line. `seconds` is the best time of the fastest method,
on one BLAS thread or on all.
benchmarks/run times the product on the same files straight afterwards. A ROW may also be a
group: planted, data or euclidean.

On the data rows v is what the algebraic method found, so match its `length` or beat it.

Needs Debian's python3-scipy, python3-threadpoolctl and libopenblas0-pthread.
"""

import json
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy import linalg
from scipy.sparse import linalg as sparse_linalg
from threadpoolctl import threadpool_limits

Array = NDArray[Any]
Outcome = tuple[Array | None, int]
Method = Callable[[Array, Array], Outcome]
Problem = tuple[Array, Array, Array, float, tuple[Method, ...]]

TOLERANCE = 1e-10
MAX_ITERATIONS = 2000

# name: (n, p, length / pi). All but "tall" are sizes from the paper's tables.
ROWS = {
    "tiny": (10, 2, 0.5),
    "hard": (12, 3, 0.85),
    "small": (120, 30, 1.0),
    "thin": (10240, 2, 0.5),
    "p20": (1000, 20, 0.5),
    "p80": (1000, 80, 0.5),
    "p320": (1000, 320, 0.5),
    "p500": (1500, 500, 0.5),
    "wide": (1500, 1000, 0.5),
    "far": (2000, 500, 5.0),
    "tall": (100000, 50, 0.5),
}

# name: (kind, n, p). Pairs as users hold them: the trailing columns are far apart.
DATA_ROWS = {
    "pca10": ("pca", 200, 10),
    "pca50": ("pca", 500, 50),
    "pca200": ("pca", 1000, 200),
    "raw10": ("raw", 200, 10),
    "raw50": ("raw", 500, 50),
    "pod10": ("pod", 8192, 10),
    "pod40": ("pod", 8192, 40),
    "random10": ("random", 200, 10),
    "random50": ("random", 500, 50),
}

# name: (n, p, length / pi), planted under the Euclidean metric.
EUCLIDEAN_ROWS = {
    "e-tiny": (10, 2, 0.5),
    "e-small": (120, 30, 0.9),
    "e-p80": (1000, 80, 0.5),
    "e-p320": (1000, 320, 0.5),
}

GROUPS: dict[str, Iterable[str]] = {"planted": ROWS, "data": DATA_ROWS, "euclidean": EUCLIDEAN_ROWS}


def skew(a: Array) -> Array:
    return (a - a.T) / 2


def expm(a: Array) -> Array:
    # SciPy 1.10's dense routine was seen to return garbage now and then at order 640.
    return linalg.expm(a) if len(a) < 400 else sparse_linalg.expm(a)


def generator(omega: Array, k: Array) -> Array:
    return np.block([[omega, -k.T], [k, np.zeros((len(k), len(k)))]])


def exp(x: Array, v: Array, beta: float = 0.5) -> Array:
    p = x.shape[1]
    omega = x.T @ v
    q, k = np.linalg.qr(v - x @ omega)
    end = expm(generator(2 * beta * omega, k))[:, :p] @ expm((1 - 2 * beta) * omega)
    return x @ end[:p] + q @ end[p:]


def norm(x: Array, v: Array, beta: float = 0.5) -> float:
    return float(np.sqrt(np.sum(v * v) - (1 - beta) * np.sum((x.T @ v) ** 2)))


def random_pair(
    n: int, p: int, length: float, rng: Generator, beta: float = 0.5
) -> tuple[Array, Array, Array]:
    """Endpoints drawn as in the paper's experiments: entries uniform on [0, 1), not Gaussian."""
    x = np.linalg.qr(rng.random((n, p)))[0]
    omega, free = rng.random((p, p)), rng.random((n, p))
    v = x @ (omega - omega.T) + free - x @ (x.T @ free)
    v *= length / norm(x, v, beta)
    return x, exp(x, v, beta), v


def haar(n: int, p: int, rng: Generator) -> Array:
    q, r = np.linalg.qr(rng.standard_normal((n, p)))
    return q * np.sign(np.diag(r))


def principal_axes(rotation: Array, p: int, rng: Generator) -> Array:
    """The leading axes of 4n samples whose variances fall as a power law."""
    n = len(rotation)
    samples = rng.standard_normal((4 * n, n)) * np.arange(1, n + 1) ** -0.75
    return rotation @ np.linalg.eigh(samples.T @ samples)[1][:, :-p - 1:-1]


def pod_basis(n: int, p: int, speed: float) -> Array:
    """The leading modes of a front and a pulse that cross each other."""
    s, t = np.linspace(0, 1, n)[:, None], np.linspace(0, 1, 4 * p)
    front = np.tanh(60 * speed * (s - 0.15 - 0.6 * speed * t))
    return np.linalg.svd(front + 0.3 * np.exp(-((25 * (s - 0.8 + 0.5 * t)) ** 2)), full_matrices=False)[0][:, :p]


def data_pair(kind: str, n: int, p: int, rng: Generator) -> tuple[Array, Array]:
    """Signs are aligned for pca and pod; raw is pca with random signs."""
    if kind == "random":
        return haar(n, p, rng), haar(n, p, rng)
    if kind == "pod":
        x, y = pod_basis(n, p, 1), pod_basis(n, p, 1.05)
    else:
        rotation = haar(n, n, rng)
        x, y = principal_axes(rotation, p, rng), principal_axes(rotation, p, rng)
    y = y * np.sign(np.sum(x * y, axis=0))
    return x, y * rng.choice([-1, 1], p) if kind == "raw" else y


def reduce(x: Array, y: Array) -> tuple[Array, Array, Array]:
    """Returns m, n, q with y = x m + q n."""
    n, p = x.shape
    m = x.T @ y
    if 2 * p < n:
        q, normal = linalg.qr(y - x @ m, mode="economic", check_finite=False)
        return m, normal, q
    q = linalg.qr(x, check_finite=False)[0][:, p:]
    return m, q.T @ y, q


def ssaf(x: Array, y: Array, tolerance: float = TOLERANCE) -> Outcome:
    """Sutti's single shooting. Returns the velocity (None on failure) and the number of updates."""
    m, n, q = reduce(x, y)
    p = len(m)
    eye = np.eye(p)
    scale = np.linalg.norm(np.vstack([m - eye, n]), 2) / np.linalg.norm(np.vstack([skew(m), n]), 2)
    omega, k = scale * skew(m), scale * n
    for updates in range(1, MAX_ITERATIONS):
        end = expm(generator(omega, k))[:, :p]
        top, bottom = m - end[:p], n - end[p:]
        gram, half = k.T @ k, eye + omega / 2
        cross = np.linalg.solve(half.T, bottom.T @ k)
        d_omega = linalg.solve_sylvester(half + gram / 4, omega / 2 - gram / 4, top + (cross + cross.T) / 2)
        d_k = np.linalg.solve(half.T, (bottom - k @ d_omega / 2).T).T
        omega, k = skew(omega + d_omega), k + d_k
        step = np.hypot(np.linalg.norm(d_omega), np.linalg.norm(d_k))
        if step < tolerance:
            return x @ omega + q @ k, updates
        if not step < 1e3:
            break
    return None, updates


def log_rotation(rotation: Array) -> Array:
    """A real skew logarithm of least norm; eigenvalues at -1 are paired into half turns."""
    form, basis = linalg.schur(rotation, check_finite=False)
    first = np.flatnonzero(np.diag(form, -1))
    second = first + 1
    angles = np.arctan2(form[second, first] - form[first, second], form[first, first] + form[second, second])
    flipped = np.setdiff1d(np.flatnonzero(np.diag(form) < 0), np.r_[first, second])
    first, second = np.r_[first, flipped[::2]], np.r_[second, flipped[1::2]]
    angles = np.r_[angles, np.full(len(flipped) // 2, np.pi)]
    half = (basis[:, second] * angles) @ basis[:, first].T
    return half - half.T


def complete(m: Array, n: Array) -> Array:
    """The rotation with first columns [m; n] whose lower right block is nearest the identity."""
    p = len(m)
    frame = np.vstack([m, n])
    rest = linalg.qr(frame, check_finite=False)[0][:, p:]
    u, _, vt = linalg.svd(rest[p:], check_finite=False)
    if np.linalg.slogdet(np.hstack([frame, rest @ vt.T @ u.T]))[0] < 0:
        u[:, -1] *= -1
    return np.hstack([frame, rest @ vt.T @ u.T])


def algebraic(x: Array, y: Array, tolerance: float = TOLERANCE) -> Outcome:
    """Zimmermann and Hueper's algebraic logarithm with the Sylvester step."""
    m, n, q = reduce(x, y)
    p = len(m)
    rotation = complete(m, n)
    for updates in range(MAX_ITERATIONS):
        log = log_rotation(rotation)
        b, c = log[p:, :p], log[p:, p:]
        if np.linalg.norm(c) < tolerance:
            return x @ log[:p, :p] + q @ b, updates
        values, basis = np.linalg.eigh(b @ b.T / 12 - np.eye(len(b)) / 2)
        step = basis @ (basis.T @ c @ basis / (values[:, None] + values)) @ basis.T
        rotation[:, p:] = rotation[:, p:] @ expm(step)
    return None, updates


def euclidean_shooting(x: Array, y: Array, tolerance: float = TOLERANCE) -> Outcome:
    """Zimmermann and Hueper's p-shooting, with the miss carried back in one step."""
    m, n, q = reduce(x, y)
    p = len(m)
    target = np.vstack([m, n])
    start = np.eye(len(target), p)

    def tangent(at: Array, miss: Array) -> Array:
        size = np.linalg.norm(miss)
        miss = miss - at @ (at.T @ miss + miss.T @ at) / 2
        return miss * (size / np.linalg.norm(miss))

    v = tangent(start, target - start)
    for updates in range(200):
        end = expm(generator(2 * v[:p], v[p:]))[:, :p] @ expm(-v[:p])
        if np.linalg.norm(target - end) < tolerance:
            return x @ v[:p] + q @ v[p:], updates
        v = v + tangent(start, tangent(end, target - end))
    return None, updates


def best_time(method: Method, x: Array, y: Array, v: Array) -> float | None:
    """Best of up to 50 runs within about two seconds; None if the answer is wrong."""
    times: list[float] = []
    while len(times) < 50 and sum(times) < 2:
        start = time.perf_counter()
        found, _ = method(x, y)
        times.append(time.perf_counter() - start)
        if found is None or np.linalg.norm(found - v) > 1e-8:
            return None
    return min(times)


def best_threaded_time(method: Method, x: Array, y: Array, v: Array) -> float | None:
    """Small problems are faster on one thread."""
    times = [best_time(method, x, y, v)]
    if x.shape[1] <= 320:
        with threadpool_limits(1):
            times.append(best_time(method, x, y, v))
    return min(filter(None, times), default=None)


def data_problem(x: Array, y: Array) -> Problem:
    v = algebraic(x, y)[0]
    if v is None:
        sys.exit("The algebraic method does not converge on this pair.")
    return x, y, v, 0.5, (algebraic,)


def problem(row: str) -> Problem:
    """Returns x, y, v, the metric's beta, and the methods that can solve the row."""
    if row in DATA_ROWS:
        kind, n, p = DATA_ROWS[row]
        return data_problem(*data_pair(kind, n, p, np.random.default_rng([n, p])))
    n, p, length = {**ROWS, **EUCLIDEAN_ROWS}[row]
    beta, methods = (0.5, (ssaf, algebraic)) if row in ROWS else (1, (euclidean_shooting,))
    return *random_pair(n, p, length * np.pi, np.random.default_rng([n, p]), beta), beta, methods


def measure(row: str, folder: Path, pose: Callable[[str], Problem] = problem) -> dict[str, Any]:
    x, y, v, beta, methods = pose(row)
    (folder / row).mkdir(parents=True, exist_ok=True)
    for name, matrix in zip("xyv", (x, y, v)):
        np.save(folder / row / f"{name}.npy", np.ascontiguousarray(matrix))
    times = {method.__name__: best_threaded_time(method, x, y, v) for method in methods}
    facts = {"row": row, "n": len(x), "p": x.shape[1], "beta": beta, "length": norm(x, v, beta)}
    return {**facts, **times, "seconds": min(t for t in times.values() if t)}


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    for word in sys.argv[2:] or GROUPS:
        for name in GROUPS.get(word, [word]):
            print(json.dumps(measure(name, Path(sys.argv[1]))), flush=True)
