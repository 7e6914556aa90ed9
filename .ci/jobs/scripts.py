"""Writes the jobs in each language. A script prints a job's notes, and then its numbers in NumPy's order."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from job_list import JOBS, Job

Inputs = dict[str, NDArray[Any]]


def snake(name: str) -> str:
    return re.sub("(?=[A-Z])", "_", name).lower()


def _arguments(job: Job, inputs: Inputs, option: str, sizes: str) -> str:
    def literal(value: Any) -> str:
        if isinstance(value, tuple):
            return sizes.format(", ".join(map(str, value)))
        return value if value in inputs else repr(value)

    named = [option.format(name, literal(value)) for name, value in job.options.items()]
    return ", ".join([*map(literal, job.arguments), *named])


def _by_columns(array: NDArray[Any]) -> tuple[str, str]:
    """Return the entries and the axes, with a collection's count last."""
    moved = np.moveaxis(array, 0, -1) if array.ndim == 3 else array.reshape(len(array), -1)
    entries = (f"{z.real:.17g}{z.imag:+.17g}i" if np.iscomplexobj(z) else f"{z:.17g}" for z in moved.ravel("F"))
    return ", ".join(entries), ", ".join(map(str, moved.shape))


def python(inputs: Inputs) -> str:
    lines = ["import warnings, numpy as np, stiefel4j as st", "warnings.simplefilter('always')",
             "warnings.showwarning = lambda message, *more: print('note:', message)"]
    lines += [f"{name} = np.load('{name}.npy')" for name in inputs]
    for job in JOBS:
        part = "[0]" if job.part == "x" else job.part and "." + snake(job.part)
        lines += [f"found = np.ravel(st.{snake(job.function)}({_arguments(job, inputs, '{}={}', '({})')}){part})",
                  "print('result:', *found.real, *found.imag)"]
    return "\n".join(lines)


def r(inputs: Inputs) -> str:
    lines = ["library(stiefel4j)", """
        say <- function(note) { cat('note:', conditionMessage(note), '\\n'); invokeRestart('muffleWarning') }
        show <- function(call, first) {
          found <- withCallingHandlers(call, warning = say)
          if (inherits(found, 'dist')) found <- as.matrix(found)
          found <- (if (length(dim(found)) == 3) aperm(found, c(2, 1, 3)) else t(found)) - first
          cat('result:', sprintf('%.17g', c(Re(found), Im(found))), '\\n')
        }"""]
    lines += ["{} <- array(c({}), c({}))".format(name, *_by_columns(array)) for name, array in inputs.items()]
    lines += [f"show(stiefel_{snake(job.function)}({_arguments(job, inputs, '{} = {}', 'c({})')})"
              f"{job.part and '$' + snake(job.part)}, {int(job.are_indices)})" for job in JOBS]
    return "\n".join(lines)


def octave(inputs: Inputs) -> str:
    lines = ["{} = reshape([{}], [{}]);".format(name, *_by_columns(array)) for name, array in inputs.items()]
    for job in JOBS:
        name = {"log": "logMap", "exp": "expMap", "norm": "tangentNorm"}.get(job.function, job.function)
        part = "" if job.part in ("", "x", "indices") else "." + job.part
        lines += [f"found = stiefel.{name}({_arguments(job, inputs, '{!r}, {}', '[{}]')});",
                  f"found = permute(found{part}, [2 1 3]) - {int(job.are_indices)};",
                  "disp(['result:' sprintf(' %.17g', real(found), imag(found))]); fflush(stdout);"]
    return "\n".join(lines)
