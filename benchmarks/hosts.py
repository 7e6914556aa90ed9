"""Single calls from R and Octave beside a few lines of their own, and the command beside Python.

R needs the package stiefel4j installed. A language that is missing is left out.
"""

import shutil
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import stiefel4j as st
from breadth import best
from others import around

HERE = Path(__file__).resolve().parent


def command(*words: object) -> float:
    line = [str(word) for word in (HERE.parent / "stiefel", *words)]
    return best(lambda: subprocess.run(line, check=True, capture_output=True), 1.5)[1]


def print_command(folder: Path) -> None:
    """Start-up and reading are timed by a command that checks the same files and then compares one pair."""
    print("\n| The command | s | Start-up and reading, s | Python, s |\n|---|---|---|---|")
    for count, n, p in ((100_000, 3, 3), (2000, 64, 5)):
        x, y = around(count, n, p), around(count, n, p)
        for name, frames in (("x", x), ("y", y), ("one", x[0])):
            np.save(folder / name, frames)
        xs, ys, one, out = (folder / f"{name}.npy" for name in ("x", "y", "one", "out"))
        for job, words, call in (("distance", (xs, ys), partial(st.distance, x, y)),
                                 ("log", (xs, ys), partial(st.log, x, y)), ("mean", (xs,), partial(st.mean, x))):
            floor = command("neighbors", one, "--against", *words, "-k", 1)
            whole = command(job, *words, *(() if job == "distance" else ("-o", out)))
            print(f"| `{job}`, {count:,} of {n}×{p} | {whole:.2f} | {floor:.2f} | {best(call, 1)[1]:.3f} |", flush=True)


def print_tables(names: list[str]) -> None:
    for name, line in (("r", ["Rscript", "calls.R"]), ("octave", ["octave", "-qHW", "--path", "../matlab", "calls.m"])):
        if name in (names or [name]) and shutil.which(line[0]):
            subprocess.run(line, cwd=HERE, check=True)
    if "command" in (names or ["command"]):
        with tempfile.TemporaryDirectory() as folder:
            print_command(Path(folder))
