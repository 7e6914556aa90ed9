"""Keeps the main thread in Python during a long call, where signals reach it."""

from __future__ import annotations

import functools
import queue
import threading
from concurrent.futures import Future, wait
from typing import Any, Callable

from ._jvm import java
from ._progress import ProgressLine

# Windows, and a Java that another package started, do not wake a waiter.
_POLL_SECONDS = 0.1


class _Deputy:
    """A thread that makes the main thread's calls, one after another."""

    def __init__(self) -> None:
        self._calls: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._lock = threading.Lock()
        self._current: Future[Any] | None = None
        self._in_java: Any = None
        threading.Thread(target=self._serve, name="stiefel4j",
                         daemon=True).start()

    def _serve(self) -> None:
        self._in_java = java("java.lang.Thread").currentThread()
        while True:
            self._make(*self._calls.get())

    def _make(self, result: Future[Any], call: Callable[[], Any]) -> None:
        with self._lock:
            if not result.set_running_or_notify_cancel():
                return
            java("java.lang.Thread").interrupted()
            self._current = result
        try:
            result.set_result(call())
        except BaseException as error:
            result.set_exception(error)
        self._current = None

    def call(self, call: Callable[[], Any], progress: ProgressLine) -> Any:
        result: Future[Any] = Future()
        try:
            self._calls.put((result, call))
            while not wait([result], _POLL_SECONDS).done:
                progress.update()
        except BaseException:
            self._stop(result)
            raise
        finally:
            progress.clear()
        return result.result()

    def _stop(self, result: Future[Any]) -> None:
        """Return only when Java has let go of the caller's arrays."""
        with self._lock:
            if result.cancel():
                return
            if self._current is result:
                self._in_java.interrupt()
        while not result.done():
            try:
                wait([result])
            except KeyboardInterrupt:
                continue


_deputy = functools.lru_cache(maxsize=None)(_Deputy)


def patiently(session: Any, method: Callable[..., Any], *arguments: Any) -> Any:
    """Call Java, show its session's progress, and cancel the call if a signal's handler raises."""
    if threading.current_thread() is not threading.main_thread():
        return method(*arguments)
    return _deputy().call(functools.partial(method, *arguments), ProgressLine(session))
