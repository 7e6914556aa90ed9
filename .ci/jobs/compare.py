"""Runs the jobs in the working folder, through the command whose path is given and the installed packages."""

from __future__ import annotations

import json
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple, Sequence

import numpy as np

import scripts
from job_list import JOBS, Job, inputs

INPUTS = inputs()


class Answer(NamedTuple):
    numbers: list[float]
    notes: list[str]


def run(*command: str) -> str:
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=300)
    if done.returncode:
        sys.exit(f"{' '.join(command)} failed:\n{done.stdout[-2000:]}")
    return done.stdout


def notes_in(output: str) -> list[str]:
    """Return each note's first sentence, which comes before the remedy that each language has of its own."""
    notes = re.findall(r"^(?:note|warning): (?:rounded\.npy|[yY]\b)?(.*?)(?:\. |\.? *$)", output, re.MULTILINE)
    return sorted(note.lower() for note in notes)


def as_array(value: Any) -> Any:
    if isinstance(value, dict):
        return np.array(value["re"]) + 1j * np.array(value["im"])
    return np.array([as_array(one) for one in value]) if isinstance(value, list) else np.array(value)


def by_command(job: Job) -> Answer | None:
    if not job.command:
        return None
    output = run(sys.argv[1], *(f"{word}.npy" if word in INPUTS else word for word in job.command.split()), "--json")
    found = as_array(json.loads(re.findall("^{.*", output, re.MULTILINE)[0])[job.key]).ravel()
    return Answer([*found.real, *found.imag], notes_in(output))


def by_script(name: str, text: str, *interpreter: str) -> list[Answer]:
    Path(name).write_text(text + "\n")
    parts = re.split("^result:(.*)", run(*interpreter, name), flags=re.MULTILINE)
    return [Answer([*map(float, numbers.split())], notes_in(said)) for said, numbers in zip(parts[::2], parts[1::2])]


def differs(job: Job, ours: Answer, python: Answer) -> str:
    if ours.notes != python.notes:
        return f"says {ours.notes}, but Python says {python.notes}"
    if job.note not in " ".join(ours.notes):
        return f"has no note with '{job.note}'"
    if len(ours.numbers) != len(python.numbers) or not np.allclose(ours.numbers, python.numbers, rtol=0, atol=1e-9):
        return "gives other numbers than Python"
    return ""


def main() -> None:
    for name, array in INPUTS.items():
        np.save(name, array)
    with ThreadPoolExecutor(2) as pool:
        commands = list(pool.map(by_command, JOBS))
    python = by_script("all.py", scripts.python(INPUTS), sys.executable)
    others: dict[str, Sequence[Answer | None]] = {
        "The command": commands, "R": by_script("all.R", scripts.r(INPUTS), "Rscript"),
        "Octave": by_script("all_jobs.m", scripts.octave(INPUTS), "octave", "-qHW")}
    faults = [f"{language}, for {job.function}{job.arguments}, {fault}."
              for language, answers in others.items()
              for job, ours, theirs in zip(JOBS, answers, python, strict=True)
              if ours and (fault := differs(job, ours, theirs))]
    if faults:
        sys.exit("\n".join(faults))
    print(f"{len(JOBS)} jobs agree.")


if __name__ == "__main__":
    main()
