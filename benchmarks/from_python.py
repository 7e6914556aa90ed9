"""Prints the tables of the Python package: from_python.py TABLE [ROW ...]."""

import subprocess
import sys
import time
import warnings
from statistics import geometric_mean
from typing import Any

import breadth
import calls
import crowds
import error_bars
import gradients
import hosts
import others
import surfaces
import stiefel4j as st
from baseline import Array


def print_breadth(words: list[str]) -> None:
    """Take families and jobs in any order. Exit with a failure if an answer differs from its peer's."""
    families = [word for word in words if word[0].isdigit()] or breadth.FAMILIES
    names = [word for word in words if word not in families]
    found = {(job, family): (speed, agrees) for family in families
             for job, speed, agrees in breadth.in_fresh_process(family, names)}
    print("| Job | " + " | ".join(family.replace("x", "×") for family in families) + " |")
    print("|---" * (1 + len(families)) + "|")
    for job in dict.fromkeys(job for job, _ in found):
        cells = (f"{found[job, family][0]:.2f}" if (job, family) in found else "" for family in families)
        print(f"| `{job}` | " + " | ".join(cells) + " |")
    speeds = [speed for speed, _ in found.values()]
    print(f"The geometric mean is {geometric_mean(speeds):.2f}. Of {len(speeds)} rows, {sum(s >= 1 for s in speeds)} "
          f"are at 1 or more, and {sum(s < 0.33 for s in speeds)} below 0.33.")
    if differing := [row for row, (_, agrees) in found.items() if not agrees]:
        sys.exit(f"These answers differ from their peer's: {differing}")


def print_calls(rows: list[str]) -> None:
    # The first start ever also makes the archive of classes.
    subprocess.run([sys.executable, "-B", "-c", "import stiefel4j; stiefel4j.random(2, 1)"], check=True)
    print("| Row | µs | Peer's µs | Times as fast | Calls 2 to 100, times the peer's | Import and first call, s |")
    print("|---" * 6 + "|")
    logs = []
    for row in rows or calls.ROWS:
        found = calls.in_fresh_process(row)
        speed, early = found["peer"] / found["warm"], found["early"] / found["peer"]
        logs += [(speed, early)] if row.startswith("log") else []
        print(f"| {row} | {1e6 * found['warm']:.1f} | {1e6 * found['peer']:.1f} | {speed:.2f} | {early:.1f} "
              f"| {found['first']:.2f} |", flush=True)
    if logs:
        print("Geometric means of the logarithms: {:.2f} times as fast, and {:.1f} times as long early on.".format(
            *map(geometric_mean, zip(*logs))))


def cost_of(job: str, frames: Array, clusters: int, align: str | None) -> Any:
    if job == "mean":
        return st.center(frames, align=align).variance
    if job == "kmeans":
        return st.cluster(frames, clusters, align=align).sum_of_squares
    return st.neighbors(frames, crowds.NEIGHBORS, align=align).distances.mean()


def second_call(job: str, frames: Array, clusters: int, align: str | None) -> tuple[float, float]:
    cost_of(job, frames, clusters, align)
    start = time.perf_counter()
    return cost_of(job, frames, clusters, align), time.perf_counter() - start


def print_crowds(rows: list[str]) -> None:
    warnings.simplefilter("ignore")
    print("| Row | k | Cost | NumPy's | s | NumPy's s | Times as fast | Up to signs, s | No alignment, s |")
    print("|---" * 9 + "|")
    speeds = []
    for row in rows or crowds.ROWS:
        job, name, count, clusters = crowds.ROWS[row]
        frames = crowds.collection(name, count)
        their_cost, theirs = crowds.measure(job, frames, clusters)
        cost, ours = second_call(job, frames, clusters, "basis")
        speeds.append(theirs / ours)
        aligned = " | ".join(f"{second_call(job, frames, clusters, align)[1]:.2f}" for align in ("signs", None))
        print(f"| {row} | {count:,} | {cost:.6g} | {their_cost:.6g} | {ours:.2f} | {theirs:.2f} | {speeds[-1]:.1f} "
              f"| {aligned} |", flush=True)
    print(f"The geometric mean is {geometric_mean(speeds):.1f}.")


if __name__ == "__main__":
    {"breadth": print_breadth, "calls": print_calls, "crowds": print_crowds, "minimize": gradients.print_minima,
     "backward": gradients.print_backward, "local": surfaces.print_errors, "others": others.print_table,
     "hosts": hosts.print_tables, "kriging": lambda _: error_bars.kriging(),
     "axes": lambda studies: error_bars.axes(*map(int, studies))}[sys.argv[1]](sys.argv[2:])
