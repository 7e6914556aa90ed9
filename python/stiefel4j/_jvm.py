"""Starts Java on first use, and leaves the program as it was."""

from __future__ import annotations

import functools
import gc
import locale
import os
import sys
import threading
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Iterator

import jpype
import jpype.config

from ._runtime import COMPILER_THRESHOLDS, archive_options, heap_options, java_homes

_ADVICE = ("stiefel4j needs Java 17 or later. Install it (apt install "
           "default-jre-headless, brew install openjdk, or conda install "
           "openjdk), and set JAVA_HOME if java is not on the PATH. "
           "A platform wheel has its own.")
_STARTING = threading.Lock()
# Every thread of Java's reserves a stack of the size that is asked for.
_LARGEST_JAVA_STACK = 64 << 20


def _jar() -> Path:
    here = Path(__file__).resolve().parent
    for jar in (here / "stiefel-bindings.jar",
                here / "../../cli/target/stiefel.jar"):
        if jar.is_file():
            return jar.resolve()
    raise RuntimeError("The jar is missing. In a clone, run ./stiefel "
                       "once to build it.")


def _library() -> str:
    for home in java_homes():
        for name in ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"):
            if (home / name).is_file():
                return str(home / name)
    try:
        return str(jpype.getDefaultJVMPath())
    except (ValueError, OSError) as cause:
        raise RuntimeError(_ADVICE) from cause


def _stack_options() -> list[str]:
    """Keep the main thread's stack, which Java would cut to its own default.

    NumPy's OpenBLAS needs more than that default, and dies without a word.
    """
    if sys.platform != "linux":
        return []
    import resource
    size = resource.getrlimit(resource.RLIMIT_STACK)[0]
    if 0 < size <= _LARGEST_JAVA_STACK:
        return [f"-Xss{size}"]
    return [f"-Xss{_LARGEST_JAVA_STACK}", "-XX:+UnlockExperimentalVMOptions",
            "-XX:+DisablePrimordialThreadGuardPages"]


def _unhook_collector() -> None:
    gc.callbacks[:] = [one for one in gc.callbacks if getattr(one, "__module__", None) != "_jpype"]


def _part_collectors() -> None:
    """JPype answers each language's collections with a full one of the other, which can take a third of a call."""
    _unhook_collector()
    # JPype has no switch for Java's side, where it watches a private reference.
    with suppress(jpype.JException, TypeError):
        queue = jpype.JClass("org.jpype.ref.JPypeReferenceQueue")
        sentinel = queue.class_.getDeclaredField("sentinel")
        sentinel.setAccessible(True)
        sentinel.get(queue.getInstance()).clear()


def _start() -> None:
    with _STARTING:
        jpype.addClassPath(str(_jar()))
        if jpype.isJVMStarted():
            return
        # Debian keeps JPype's own jar apart from the package.
        debian = Path("/usr/share/java/org.jpype.jar")
        if str(jpype.__file__).startswith("/usr/lib/") and debian.exists():
            jpype.addClassPath(str(debian))
        library = _library()
        # With -Xrs and interrupt=True, neither Java nor JPype takes over
        # a signal, so the program's own handlers stay in place.
        options = ["-XX:+IgnoreUnrecognizedVMOptions", "-Xrs", "--enable-native-access=ALL-UNNAMED", "-Xlog:disable",
                   "-XX:MaxRAMPercentage=50", "-XX:+UseTransparentHugePages", "-XX:-UsePerfData",
                   *COMPILER_THRESHOLDS, *heap_options()]
        options += archive_options(Path(library).parents[2], _jar(), options)
        habits = locale.setlocale(locale.LC_ALL)
        try:
            jpype.startJVM(library, *options, *_stack_options(), *os.environ.get("STIEFEL_OPTS", "").split(),
                           ignoreUnrecognized=True, interrupt=True)
        finally:
            locale.setlocale(locale.LC_ALL, habits)
        _part_collectors()
        if threading.current_thread() is not threading.main_thread():
            # At its exit, Java would wait for ever for the thread that
            # started it.
            jpype.JClass("java.lang.Thread").detach()
            jpype.JClass("java.lang.Thread").attachAsDaemon()


@functools.lru_cache(maxsize=None)
def _running() -> int:
    """Return the process that the JVM lives in."""
    _start()
    system = jpype.JClass("java.lang.System")
    if float(str(system.getProperty("java.specification.version"))) < 17:
        raise RuntimeError(_ADVICE)
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=_abandon_java)
    return os.getpid()


def _abandon_java() -> None:
    """A forked child has none of Java's threads, so JPype's calls at a collection or at the exit would hang it."""
    _unhook_collector()
    jpype.config.onexit = False


class _Attachment:
    """Ends with its thread, and lets Java forget that thread, which JPype never does."""

    def __init__(self) -> None:
        self._owner = os.getpid(), threading.get_ident()

    def __del__(self) -> None:
        if not sys.is_finalizing() and self._owner == (os.getpid(), threading.get_ident()) and jpype.isJVMStarted():
            _class("java.lang.Thread").detach()


class _Caller(threading.local):
    """Each thread that reads `attachment` gets its own."""

    def __init__(self) -> None:
        self.attachment = None if threading.current_thread() is threading.main_thread() else _Attachment()


caller = _Caller()


@functools.lru_cache(maxsize=None)
def _class(name: str) -> Any:
    return jpype.JClass(name if name.startswith("java.") else "org.stiefel4j." + name)


def java(name: str) -> Any:
    """Return a class by its name within org.stiefel4j, or its full name."""
    if _running() != os.getpid():
        raise RuntimeError("Java does not survive a fork. Use the 'spawn' "
                           "start method; a batch uses all cores anyway.")
    caller.attachment
    return _class(name)


@contextmanager
def translating() -> Iterator[None]:
    # Where another package started Java, its Ctrl-C leaves this flag set.
    java("java.lang.Thread").interrupted()
    try:
        yield
    except jpype.JException as error:
        kind = MemoryError if isinstance(error, java("java.lang.OutOfMemoryError")) else RuntimeError
        raise kind(str(error)) from error
