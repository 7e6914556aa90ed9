"""Our BLAS beside others in one process: neither calls, finds or sets the other."""

import ctypes.util
import importlib.util
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
import stiefel4j

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
PRELUDE = f"""
import ctypes
import numpy as np, stiefel4j as st

def ours():
    x, y = (np.loadtxt(f"{EXAMPLES}/threes-{{half}}.csv", delimiter=",") for half in "ab")
    assert abs(st.distance(x, y, align="signs") - 1.4353235513318836) < 1e-9
    # Frames in opposite directions from a centre have it as their mean.
    center = st.random(200, 40, seed=1)
    steps = st.project(center, np.random.default_rng(1).normal(size=(2, 200, 40)) / 150)
    assert abs(st.mean(st.exp(center, np.concatenate([steps, -steps]))) - center).max() < 1e-9
    assert st.distance(center, st.random(200, 40, seed=2)) > 5
    # This one is large enough for OpenBLAS's own threads.
    st.angles(*st.random(1700, 750, 2, seed=3))
"""

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Other systems have no global scope.")


def run(program):
    paths = [str(Path(stiefel4j.__file__).parents[1]), *sys.path]
    done = subprocess.run([sys.executable, "-c", PRELUDE + textwrap.dedent(program)], text=True, capture_output=True,
                          env={**os.environ, "PYTHONPATH": os.pathsep.join(paths)}, timeout=120)
    assert (done.returncode, done.stdout) == (0, ""), done.stderr


def library(name):
    found = next(Path("/usr/lib").glob(f"*/lib{name}"), None)
    return str(found or pytest.skip(f"There is no lib{name} on this machine."))


@pytest.mark.parametrize("first", ["", "st.distance([[1], [0]], [[0], [1]])"])
def test_a_blas_with_64_bit_integers_is_not_called_and_goes_on_working(first):
    run(f"""
        {first}
        blas = ctypes.CDLL("{library("blas64.so.3")}", ctypes.RTLD_GLOBAL)
        ctypes.CDLL("{library("lapack64.so.3")}", ctypes.RTLD_GLOBAL)
        ours()
        blas.ddot_.restype = ctypes.c_double
        three, one, x = ctypes.c_int64(3), ctypes.c_int64(1), (ctypes.c_double * 3)(1, 2, 3)
        assert blas.ddot_(ctypes.byref(three), x, ctypes.byref(one), x, ctypes.byref(one)) == 14
        """)


def test_a_global_openblas_keeps_its_threads():
    run(f"""
        theirs = ctypes.CDLL("{library("openblas.so.0")}", ctypes.RTLD_GLOBAL)
        theirs.openblas_set_num_threads(3)
        ours()
        assert theirs.openblas_get_num_threads() == 3
        """)


def test_the_host_finds_nothing_of_ours():
    run("""
        def visible():
            return [hasattr(ctypes.CDLL(None), name) for name in ("dgemm_", "openblas_get_config", "_gfortran_etime")]
        before = visible()
        ours()
        assert visible() == before
        own = [line.split()[-1] for line in open("/proc/self/maps") if "/s4j" in line]
        assert own and all("/s4j" in path for path in own)
        address = lambda library: ctypes.cast(library.dgemm_, ctypes.c_void_p).value
        bundled = ctypes.CDLL(next(path for path in own if "openblas" in path))
        assert "%s" == "None" or address(ctypes.CDLL("libopenblas.so.0")) != address(bundled)
        """ % ctypes.util.find_library("openblas"))


@pytest.mark.skipif(not importlib.util.find_spec("torch"), reason="PyTorch is not installed.")
def test_pytorch_and_numpy_keep_their_threads_and_results():
    run("""
        import threadpoolctl, torch
        a = np.random.default_rng(0).normal(size=(400, 400))
        def state():
            results = torch.linalg.inv(torch.from_numpy(a)).numpy().tobytes(), np.linalg.inv(a).tobytes()
            pools = {pool["filepath"]: pool["num_threads"] for pool in threadpoolctl.threadpool_info()}
            return results, pools, torch.__config__.parallel_info()
        before = state()
        ours()
        assert state() == before
        """)
