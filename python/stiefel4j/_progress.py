"""Shows how far a long call has come, to someone who is watching."""

from __future__ import annotations

import sys
import time
from typing import Any

# A shorter call shows nothing.
QUIET_SECONDS = 1.0
_WIDTH = 30


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())


class ProgressLine:
    def __init__(self, session: Any) -> None:
        self._session = session
        self._start = time.monotonic()
        self._shown = ""

    def update(self) -> None:
        seconds = time.monotonic() - self._start
        if seconds >= QUIET_SECONDS and _is_watched():
            done, total = map(int, self._session.progress())
            bar = f"[{'#' * (_WIDTH * done // total):{_WIDTH}}] {done / total:4.0%}" if total else f"{done} steps"
            self._show(f"stiefel4j {bar}, {seconds:.0f} s")

    def clear(self) -> None:
        self._show("")

    def _show(self, line: str) -> None:
        if line != self._shown:
            print("\r" + line.ljust(len(self._shown)), end="" if line else "\r", file=sys.stderr, flush=True)
            self._shown = line
