"""Chooses the Java to run, and the options that let it start quickly and stay small."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import time
import zlib
from contextlib import suppress
from pathlib import Path

# Where a platform wheel keeps its own Java.
BUNDLED = Path(__file__).resolve().parent / "runtime"
COMPILER_THRESHOLDS = [
    # The quick compiler comes early, or a loop's first hundred calls would all be interpreted.
    "-XX:Tier3InvocationThreshold=60", "-XX:Tier3MinInvocationThreshold=20",
    "-XX:Tier3CompileThreshold=500", "-XX:Tier3BackEdgeThreshold=3000",
    # The thorough one comes late, or both would take the cores from that loop at once.
    "-XX:Tier4InvocationThreshold=20000", "-XX:Tier4MinInvocationThreshold=1200",
    "-XX:Tier4CompileThreshold=60000", "-XX:Tier4BackEdgeThreshold=160000"]
_TRAINING_SECONDS = 60
_STALE_SECONDS = 30 * 86400


def java_homes() -> list[Path]:
    """Return the places to look: the user's choice, the wheel's own, and then what the shell would run."""
    chosen = os.environ.get("STIEFEL_JAVA_HOME")
    if chosen:
        if not Path(chosen, "release").is_file():
            raise RuntimeError(f"STIEFEL_JAVA_HOME is {chosen}, but no Java is installed there.")
        return [Path(chosen)]
    launcher = shutil.which("java")
    homes = [BUNDLED, *(Path(home) for home in [os.environ.get("JAVA_HOME")] if home)]
    return homes + ([Path(launcher).resolve().parent.parent] if launcher else [])


def _users_options() -> str:
    return " ".join(os.environ.get(name, "") for name in ("STIEFEL_OPTS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"))


def heap_options() -> list[str]:
    """Keep garbage in a small space that is used again, unless the user has chosen a collector or a size."""
    if re.search(r"Use\w+GC|-Xm[nx]|NewSize|Flags=|OptionsFile", _users_options()):
        return []
    return ["-XX:+UseSerialGC" if (os.cpu_count() or 1) <= 4 else "-XX:+UseParallelGC", "-XX:NewSize=96m",
            "-XX:MaxNewSize=96m"]


def archive_options(home: Path, jar: Path, options: list[str]) -> list[str]:
    """Name an archive of the classes, which is made once for each Java and jar. Java starts without one too."""
    launcher = shutil.which("java", path=home / "bin")
    if not launcher or re.search("Archive|AOT|Xshare", _users_options()):
        return []
    with suppress(OSError, RuntimeError, subprocess.SubprocessError):
        folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "stiefel", "python")
        folder.mkdir(0o700, parents=True, exist_ok=True)
        # An archive is code, so nobody else may be able to write one.
        if hasattr(os, "getuid") and (folder.stat().st_uid != os.getuid() or folder.stat().st_mode & 0o022):
            return []
        files = [(str(one), one.stat().st_size, one.stat().st_mtime_ns) for one in (jar, home / "lib/modules")]
        archive = folder / f"{zlib.crc32(repr((files, options)).encode()):08x}.jsa"
        if not archive.exists():
            _train([launcher, *options, "-cp", str(jar)], archive)
        if archive.stat().st_size:
            return [f"-XX:SharedArchiveFile={archive}"]
    return []


def _train(command: list[str], archive: Path) -> None:
    """Leave an archive, or an empty file so that a failure is not tried again."""
    for old in archive.parent.iterdir():
        if time.time() - old.stat().st_atime > _STALE_SECONDS:
            old.unlink()
    draft = archive.with_suffix(f".{os.getpid()}")
    try:
        done = subprocess.run([*command, f"-XX:ArchiveClassesAtExit={draft}", "org.stiefel4j.bindings.WarmUp"],
                              stdin=subprocess.DEVNULL, capture_output=True, timeout=_TRAINING_SECONDS)
        if done.returncode == 0 and draft.exists():
            draft.replace(archive)
        else:
            archive.touch()
    finally:
        draft.unlink(missing_ok=True)
