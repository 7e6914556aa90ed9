"""The package inside programs that go on with their own work."""

import os
import select
import signal
import subprocess
import sys
import textwrap
import time
import zipfile
from contextlib import contextmanager
from pathlib import Path

import pytest
import stiefel4j

PRELUDE = """
import os, signal, sys, threading, time
import numpy as np, stiefel4j as st

def call():
    assert abs(st.distance([[1], [0]], [[0], [1]]) - np.pi / 2) < 1e-12

def call_from_a_worker():
    worker = threading.Thread(target=call)
    worker.start()
    worker.join()

def long_call():
    frames = np.random.default_rng(0).normal(size=(900, 90, 40))
    frames = np.linalg.qr(frames)[0]
    print("ready", flush=True)
    st.pairwise(frames)

signal.signal(signal.SIGINT, signal.default_int_handler)
"""
FIRST_CALLS = pytest.mark.parametrize("first", ["call", "call_from_a_worker"])


@contextmanager
def started(folder, program, stack="8192"):
    script = folder / "host.py"
    script.write_text(PRELUDE + textwrap.dedent(program))
    paths = [str(Path(stiefel4j.__file__).parents[1]), *sys.path]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(paths)}
    environment.pop("JAVA_TOOL_OPTIONS", None)
    with subprocess.Popen(
            ["sh", "-c", f'ulimit -s {stack}; exec "$@"', "sh",
             sys.executable, script], cwd=folder, env=environment, text=True,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as child:
        try:
            yield child
        finally:
            child.kill()


def output(folder, program, **options):
    with started(folder, program, **options) as child:
        text = child.communicate(timeout=60)[0]
        assert child.returncode == 0, text
        return text


def signalled(folder, program, number):
    with started(folder, program) as child:
        assert select.select([child.stdout], [], [], 60)[0]
        assert child.stdout.readline() == "ready\n"
        time.sleep(0.5)
        child.send_signal(number)
        return child.communicate(timeout=20)[0], child.returncode


@FIRST_CALLS
def test_numpy_scipy_and_scikit_learn_go_on_working(tmp_path, first):
    assert output(tmp_path, f"""
        import locale, threadpoolctl
        def state():
            return locale.setlocale(locale.LC_ALL), [
                pool["num_threads"] for pool in threadpoolctl.threadpool_info()
                if pool["filepath"] in own]
        own = [pool["filepath"] for pool in threadpoolctl.threadpool_info()]
        before = state()
        {first}()
        st.log(*np.linalg.qr(np.random.rand(2, 600, 200))[0], align="basis")
        import scipy.linalg, sklearn.decomposition
        a = np.random.default_rng(0).normal(size=(300, 300))
        print(np.allclose(np.linalg.inv(a) @ a, np.eye(300)),
              np.allclose(np.linalg.det(scipy.linalg.expm(a - a.T)), 1),
              sklearn.decomposition.PCA(5).fit_transform(a).shape,
              state() == before)
        """) == "True True (300, 5) True\n"


@pytest.mark.parametrize("stack, depth", [
    ("8192", 30_000), ("32768", 120_000), ("unlimited", 700_000)])
def test_the_stack_is_as_deep_as_it_was(tmp_path, stack, depth):
    assert output(tmp_path, f"""
        import json
        sys.setrecursionlimit(10 ** 7)
        text = "[" * {depth} + "]" * {depth}
        json.loads(text)
        call()
        print(len(json.loads(text)))
        """, stack=stack) == "1\n"


@FIRST_CALLS
@pytest.mark.parametrize("work", [
    "long_call()", "print('ready', flush=True); time.sleep(100)"])
def test_ctrl_c_stops_the_main_thread_and_the_next_call_works(
        tmp_path, first, work):
    assert signalled(tmp_path, f"""
        {first}()
        try:
            {work}
        except KeyboardInterrupt:
            call()
            print("stopped")
        """, signal.SIGINT) == ("stopped\n", 0)


@pytest.mark.parametrize("order", ["handle(); call()", "call(); handle()"])
def test_sigterm_reaches_the_programs_own_handler(tmp_path, order):
    assert signalled(tmp_path, f"""
        def handle():
            signal.signal(signal.SIGTERM, lambda *_: sys.exit(7))
        {order}
        long_call()
        """, signal.SIGTERM) == ("", 7)


def test_sigterm_ends_a_program_that_has_no_handler(tmp_path):
    assert signalled(tmp_path, "call(); long_call()",
                     signal.SIGTERM) == ("", -signal.SIGTERM)


def test_a_spawned_pool_ends_quietly(tmp_path):
    assert output(tmp_path, """
        import multiprocessing
        if __name__ == "__main__":
            with multiprocessing.get_context("spawn").Pool(2) as pool:
                print(pool.starmap(call, [()] * 4))
        """) == "[None, None, None, None]\n"


def test_another_packages_class_path_survives(tmp_path):
    with zipfile.ZipFile(tmp_path / "other.jar", "w") as jar:
        jar.writestr("other.txt", "")
    assert output(tmp_path, """
        import jpype
        jpype.addClassPath(os.path.abspath("other.jar"))
        call()
        loader = jpype.JClass("java.lang.ClassLoader").getSystemClassLoader()
        print(loader.getResource("other.txt") is not None)
        """) == "True\n"


def test_java_that_another_package_started_serves_too(tmp_path):
    assert output(tmp_path, """
        import glob, jpype
        own = glob.glob("/usr/share/java/org.jpype.jar")
        jpype.startJVM(classpath=own * jpype.__file__.startswith("/usr/lib/"))
        call_from_a_worker()
        call()
        print("done")
        """) == "done\n"


def test_a_forked_child_that_never_calls_java_collects_and_exits(tmp_path):
    assert output(tmp_path, """
        import gc, warnings
        warnings.simplefilter("ignore", DeprecationWarning)
        call()
        call_from_a_worker()
        if not (child := os.fork()):
            signal.alarm(30)
            kept = [[np.ones(500)] for _ in range(40_000)]
            gc.collect()
            sys.exit(0)
        print(os.waitpid(child, 0)[1])
        """) == "0\n"


def test_java_does_not_run_pythons_collector(tmp_path):
    assert output(tmp_path, """
        import gc, jpype
        call()
        gc.set_threshold(10**9)
        before = gc.get_stats()
        jpype.JClass("java.lang.System").gc()
        time.sleep(0.5)
        print(gc.get_stats() == before)
    """) == "True\n"


def test_java_forgets_the_threads_that_have_ended(tmp_path):
    assert output(tmp_path, """
        import jpype
        for arguments in [(np.eye(3, 1), np.eye(3, 1)), ([[1], [0]], [[0], [1]])] * 100:
            worker = threading.Thread(target=st.distance, args=arguments)
            worker.start()
            worker.join()
        print(jpype.JClass("java.lang.Thread").activeCount() < 20)
        """) == "True\n"
