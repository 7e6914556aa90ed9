"""The functions that breadth.py leaves out, from Python. Each row is our time over that of the thing beside it."""

import warnings
from functools import partial
from typing import Any, Callable, Iterator

import numpy as np
import stiefel4j as st
from baseline import Array
from breadth import best, polar
from scipy.interpolate import make_interp_spline
from scipy.spatial.transform import Rotation, RotationSpline

# The job, what it is set beside, and the two calls.
Row = tuple[str, str, Callable[[], Any], Callable[[], Any]]
RANDOM = np.random.default_rng(0)


def around(count: int, n: int, p: int) -> Any:
    return polar(np.eye(n, p) + 0.4 / np.sqrt(n * p) * RANDOM.standard_normal((count, n, p)))


def splines(knots: int, points: int) -> Iterator[Row]:
    times, at = np.arange(float(knots)), np.linspace(0, knots - 1, points)
    turns = Rotation.from_rotvec(np.cumsum(RANDOM.standard_normal((knots, 3)), 0) / 15)
    frames, name = turns.as_matrix(), f"{knots:,} rotations at {points:,} times"
    yield (f"A spline through {name}", "SciPy's `RotationSpline`",
           lambda: st.interpolate(frames, times, at, scheme="spline"),
           lambda: RotationSpline(times, turns)(at).as_matrix())
    yield ("Its `angular_velocity`", "The same",
           lambda: st.interpolant(frames, times, scheme="spline").angular_velocity(at),
           lambda: RotationSpline(times, turns)(at, 1))


def smoothing() -> Iterator[Row]:
    times = np.arange(1000.0)
    path = make_interp_spline(np.linspace(0, 1000, 8), RANDOM.standard_normal((8, 3)))(times)
    turns = Rotation.from_rotvec(path) * Rotation.from_rotvec(0.05 * RANDOM.standard_normal(path.shape))

    def local_fit(i: int) -> Any:
        window = slice(max(0, i - 20), i + 21)
        gaps = times[window] - times[i]
        roots = np.exp(-gaps**2 / 100)[:, None]
        logs = (turns[i].inv() * turns[window]).as_rotvec()
        line = np.linalg.lstsq(roots * np.c_[gaps**0, gaps], roots * logs, rcond=None)[0]
        return turns[i] * Rotation.from_rotvec(line[0])

    yield ("Smoothing 1,000 rotations", "A loop of linear fits in each sample's tangent space",
           lambda: st.regress(turns, times, bandwidth=5)(times), lambda: [local_fit(i) for i in range(len(times))])


def cross_validation(count: int) -> Iterator[Row]:
    sites, x = RANDOM.random((count, 2)), np.linspace(0, 1, 400)[:, None]
    bases = np.stack([np.linalg.qr(np.sin(3 * (np.arange(1, 6) + a) * x + b * x * x))[0] for a, b in sites])
    for scheme in ("rbf", "local"):
        yield (f"Cross-validating `{scheme}` on {count} bases", "One fit",
               partial(st.cross_validate, bases, sites, scheme=scheme, align="basis"),
               partial(st.interpolant, bases, sites, scheme=scheme, align="basis"))


def copies() -> Iterator[Row]:
    turns = Rotation.random(20_000, 0).as_matrix()
    equal = turns[RANDOM.integers(0, 20, len(turns))]
    yield ("Neighbours among copies of 20 rotations", "As many distinct ones",
           lambda: st.neighbors(equal, 5), lambda: st.neighbors(turns, 5))


def training() -> Iterator[Row]:
    try:
        import stiefel4j.torch
        import torch
    except ImportError:
        return
    weights, targets = torch.tensor(around(256, 64, 5), requires_grad=True), torch.tensor(around(256, 64, 5))

    def step(squares: Callable[[Any], Any]) -> None:
        squares(torch.linalg.qr(weights)[0]).sum().backward()

    yield ("A PyTorch step on 256 span distances", "`svdvals`",
           partial(step, lambda x: stiefel4j.torch.distance(x, targets, align="basis") ** 2),
           partial(step, lambda x: torch.linalg.svdvals(x.mT @ targets).clamp(max=1 - 1e-12).acos() ** 2))


def batches(count: int, n: int, p: int) -> Iterator[Row]:
    x, y = around(count, n, p), around(count, n, p)
    u, v, w = st.project(x, y), st.project(x, y[::-1]), st.project(y, x)
    mass = 1 + RANDOM.random(n)
    calls: dict[str, tuple[Callable[..., Any], tuple[Array, ...]]] = {
        "`transport`": (st.transport, (x, u, v)),
        "`exp_derivative`": (st.exp_derivative, (x, u, v)),
        "`log_derivative`": (st.log_derivative, (x, y, w)),
        "`log`, Euclidean": (partial(st.log, metric="euclidean"), (x, y)),
        "`log` up to modes": (partial(st.log, align="modes"), (x, y)),
        "`log` with a mass": (partial(st.log, mass=mass), (x / np.sqrt(mass)[:, None], y / np.sqrt(mass)[:, None])),
    }
    for name, (call, given) in calls.items():
        yield (f"{name}, {count:,} of {n}×{p}", "As many single calls", partial(call, *given),
               partial(lambda call, given: [call(*one) for one in zip(*given)], call, given))
    jobs: dict[str, Callable[[], Any]] = {
        "`regress`": lambda: st.regress(x, np.arange(count)), "`confidence`": lambda: st.confidence(x),
        "`cluster`": lambda: st.cluster(x, 4), "`match` of each": lambda: [st.match(x[0], one) for one in x]}
    for name, job in jobs.items():
        yield f"{name}, {count:,} of {n}×{p}", "One logarithm of each", job, lambda: st.log(y[0], x)


def print_table(words: list[str]) -> None:
    """Take words that the wanted rows contain."""
    warnings.simplefilter("ignore")
    print("| Job | Beside | ms | Times as long |\n|---|---|---|---|")
    for rows in (splines(50, 100_000), splines(2000, 5000), smoothing(), cross_validation(25), cross_validation(100),
                 copies(), training(), batches(2000, 3, 3), batches(200, 256, 8)):
        for name, beside, ours, peer in rows:
            if not words or any(word in name for word in words):
                seconds = best(ours, 1.5)[1]
                print(f"| {name} | {beside} | {1e3 * seconds:.3g} | {seconds / best(peer, 0.3)[1]:.2f} |", flush=True)
