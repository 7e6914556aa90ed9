"""Builds the jar with Maven, and puts it into the package. A source distribution carries the Java with it."""

from __future__ import annotations

import os
import platform
import re
import shutil
import subprocess
import sysconfig
import zipfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
ROOT = HERE / "java" if (HERE / "java").is_dir() else HERE.parent
TARGET = ROOT / "bindings/target"
# build-wheel --with-java sets this, for a wheel that needs no Java and runs only on this platform.
WITH_JAVA = bool(os.environ.get("STIEFEL_WHEEL_WITH_JAVA"))
# JPype needs the last two.
MODULES = "java.base,java.logging,jdk.unsupported,java.sql,jdk.zipfs"


def maven() -> str:
    """Return Maven's command, or end the build with what is missing."""
    if not (ROOT / "pom.xml").is_file():
        raise SystemExit("stiefel4j is built from a source distribution, or from its whole repository: "
                         'pip install "git+URL#subdirectory=python".')
    home = os.environ.get("JAVA_HOME")
    compiler = shutil.which("javac", path=f"{home}/bin" if home else None)
    found = shutil.which("mvn")
    if not compiler:
        raise SystemExit(
            "Building stiefel4j needs a JDK, version 17 or later, but there "
            f"is no javac {'in JAVA_HOME' if home else 'on the PATH'}. "
            "Install one, and Maven, or install a wheel.")
    if not found:
        raise SystemExit("Building stiefel4j needs Maven, but there is no "
                         "mvn on the PATH. Install it, or install a wheel.")
    return found


def link_runtime(runtime: Path) -> None:
    """Make the least Java that runs the jar, with an archive of its classes."""
    home = os.environ.get("JAVA_HOME")
    jlink = shutil.which("jlink", path=f"{home}/bin" if home else None)
    if not jlink:
        raise SystemExit("A wheel with Java needs the JDK's jlink.")
    subprocess.run([jlink, "--add-modules", MODULES, "--strip-debug", "--no-header-files", "--no-man-pages",
                    "--output", str(runtime)], check=True)
    subprocess.run([str(runtime / "bin/java"), "-Xshare:dump"], check=True, stdout=subprocess.DEVNULL)


def platform_tag() -> str:
    """Return the tag of this processor alone, since the Java that is linked runs on no other."""
    tag = sysconfig.get_platform()
    if not tag.startswith("linux"):
        return re.sub("universal2$", platform.machine(), tag)
    # PyPI takes only manylinux tags. They name the newest glibc that Java or the bundled OpenBLAS needs.
    java = Path(os.environ.get("JAVA_HOME") or Path(shutil.which("jlink") or "").resolve().parent.parent)
    needed = [int(minor) for library in java.glob("lib/server/libjvm.so")
              for minor in re.findall(rb"GLIBC_2\.(\d+)", library.read_bytes())]
    return f"manylinux_2_{max([34, *needed])}_{platform.machine()}"


def copy_for_platform(jar: Path, copy: Path) -> None:
    """Leave out the native libraries of other platforms."""
    system, processor = sysconfig.get_platform().partition("-")[0], platform.machine().lower()
    systems = {"macosx": "mac", "win": "win"}.get(system, system)
    processors = ("arm64", "aarch64") if processor.endswith(("arm64", "aarch64")) else ("x86_64", "amd64")
    with zipfile.ZipFile(jar) as source, zipfile.ZipFile(copy, "w") as target:
        for entry in source.infolist():
            place = re.search(r"(?i)/((?:linux|macos|windows|android|ios)[^/]*-[^/]+)/", entry.filename)
            if not place or (place[1].lower().startswith(systems) and place[1].endswith(processors)):
                target.writestr(entry, source.read(entry))


class BuildWithJar(build_py):
    def run(self) -> None:
        if subprocess.call([maven(), "-B", "-q", "-Dstyle.color=never",
                            "-Dquick", "-Pstandalone", "-pl", "bindings",
                            "-am", "package"], cwd=ROOT):
            raise SystemExit("Maven could not build the jar of stiefel4j. "
                             "It needs a JDK, version 17 or later.")
        package = Path(self.build_lib, "stiefel4j")
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        shutil.copytree(TARGET / "classes/META-INF/licenses", package / "licenses")
        if WITH_JAVA:
            copy_for_platform(TARGET / "stiefel-bindings.jar", package / "stiefel-bindings.jar")
            link_runtime(package / "runtime")
        else:
            shutil.copy(TARGET / "stiefel-bindings.jar", package)
        shutil.copy(ROOT / "LICENSE", package)


class SourcesWithJava(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        # Maven reads every module's POM, even to build only some.
        patterns = ["LICENSE", "pom.xml", "*/pom.xml", ".mvn/*", "openblas/*/pom.xml", "openblas/licenses/*",
                    *(f"{module}/src/main/**/*"
                      for module in ("api", "core", "backend-*", "bindings", "openblas/*"))]
        for source in (path for pattern in patterns for path in ROOT.glob(pattern) if path.is_file()):
            copy = Path(base_dir, "java", source.relative_to(ROOT))
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(source, copy)


setup(license="Apache-2.0" + (" AND GPL-2.0-only WITH Classpath-exception-2.0" if WITH_JAVA else ""),
      cmdclass={"build_py": BuildWithJar, "sdist": SourcesWithJava},
      options={"bdist_wheel": {"plat_name": platform_tag()}} if WITH_JAVA else {})
