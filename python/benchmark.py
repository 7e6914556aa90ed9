"""Time calls from Python beside the same work inside the same JVM.

In Java the work starts either from frames, which are already checked, or
from plain matrices, as a call from Python has to.
"""

from __future__ import annotations

import time
from typing import Any, Callable

import numpy as np

import stiefel4j as st
from stiefel4j._arrays import Array
from stiefel4j._jvm import java as java_class


def best(*jobs: Callable[[], Any]) -> list[float]:
    """Take turns, so that a drifting machine slows all alike."""
    times = [np.inf] * len(jobs)
    end = time.perf_counter() + 6
    while time.perf_counter() < end:
        for i, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            times[i] = min(times[i], time.perf_counter() - start)
    return times


def pairs(count: int, n: int, p: int) -> tuple[Array, Array]:
    random = np.random.default_rng(0)
    x = np.linalg.qr(random.normal(size=(count, n, p)))[0]
    v = random.normal(size=x.shape)
    inside = x.transpose(0, 2, 1) @ v
    v -= x @ (inside + inside.transpose(0, 2, 1)) / 2
    v *= np.pi / 2 / np.linalg.norm(v, axis=(1, 2), keepdims=True)
    return x, st.exp(x, v)


def in_java(stiefel: Any, frames: Array) -> Any:
    matrix = java_class("linalg.Matrix")
    return java_class("java.util.ArrayList")(
        [stiefel.frame(matrix.ofRowMajor(*one.shape, one.ravel())) for one in frames])


def main() -> None:
    stiefel = java_class("Stiefel").create()
    x, y = pairs(10_000, 64, 5)
    xs, ys = in_java(stiefel, x), in_java(stiefel, y)
    python, java = best(lambda: st.distance(x, y),
                        lambda: stiefel.batches().distance(xs, ys))
    print(f"10,000 distances on St(64,5): {1e3 * python:.1f} ms, "
          f"{python / java:.2f} times Java's from frames")

    x, y = pairs(1, 1000, 80)
    a, b = in_java(stiefel, x)[0], in_java(stiefel, y)[0]
    python, java, checked = best(
        lambda: st.log(x[0], y[0]), lambda: stiefel.log(a, b),
        lambda: stiefel.log(stiefel.frame(a.matrix()),
                            stiefel.frame(b.matrix())))
    print(f"One log on St(1000,80): {1e3 * python:.2f} ms, "
          f"{python / java:.2f} times Java's from frames, "
          f"{python / checked:.2f} times from matrices")


if __name__ == "__main__":
    main()
