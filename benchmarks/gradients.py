"""The tables of minimisation against problems.py, and of PyTorch's backward passes against its forward ones."""

import time
from statistics import geometric_mean
from typing import Any, Callable

import problems
import stiefel4j as st

STARTS = 10


def quickest(work: Callable[[], Any], rounds: int = 2) -> tuple[Any, float]:
    seconds = []
    for _ in range(rounds):
        start = time.perf_counter()
        result = work()
        seconds.append(time.perf_counter() - start)
    return result, min(seconds)


def print_minima(rows: list[str]) -> None:
    print("| Row | Evaluations | Time | Starts that end lower | Higher | Lowest cost | The baseline's |")
    print("|---" * 7 + "|")
    ratios = []
    for row in rows or problems.ROWS:
        each, costs, lower, higher = [], [], 0, 0
        for seed in range(STARTS):
            cost = problems.problem(row)[0]
            start = problems.problem(row, seed)[1]
            found, ours = quickest(lambda: st.minimize(cost, start, jac=True))
            (_, value, evaluations), theirs = quickest(lambda: problems.minimize(cost, start))
            if not found.success:
                raise RuntimeError(f"{row}, start {seed}: {found.message}")
            level = 1e-6 * (cost(start)[0] - value)
            lower, higher = lower + (found.fun < value - level), higher + (found.fun > value + level)
            each += [(found.nfev / evaluations, ours / theirs)] if found.fun <= value + level else []
            costs.append((found.fun, value))
        ratios.append([geometric_mean(column) for column in zip(*each)])
        print("| {} | {:.2f} | {:.2f} | {} | {} | {:.6g} | {:.6g} |".format(
            row, *ratios[-1], lower, higher, *map(min, zip(*costs))), flush=True)
    print("Geometric means: {:.2f} of the evaluations, {:.2f} of the time.".format(*map(geometric_mean, zip(*ratios))))


def print_backward(rows: list[str]) -> None:
    import torch
    from stiefel4j import torch as geometry

    print("| Frames | Alignment | `distance` | `log` | `exp` | `mean` |\n" + "|---" * 6 + "|")
    for row in rows or ["3x3", "64x4", "500x10"]:
        n, p = map(int, row.split("x"))
        for align in (None, "basis") if n > p else (None,):
            base = st.random(n, p, seed=0)
            moves = st.project(base, st.random(n, p, count=64, seed=1), align=align) * 0.5 / p ** 0.5
            near = st.exp(base, moves)
            x, y, v = (torch.tensor(one, requires_grad=True)
                       for one in (near[:32], near[32:], st.log(near[:32], near[32:], align=align)))
            cells = []
            for name, inputs in ("distance", (x, y)), ("log", (x, y)), ("exp", (x, v)), ("mean", (x,)):
                result, forward = quickest(lambda: getattr(geometry, name)(*inputs, align=align), 20)
                # This loss depends only on the span, as one of a mean up to basis must.
                loss = result.sum() if name == "distance" else (result.sum(-2) ** 2).sum()
                cells.append(f"{quickest(lambda: loss.backward(retain_graph=True), 20)[1] / forward:.1f}")
            print(f"| {n}×{p} | {align or ''} | {' | '.join(cells)} |", flush=True)
