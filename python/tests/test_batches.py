"""Batches run in place, and a single step is a batch of one that is kept for the next call."""

import os
import subprocess
import sys
import warnings
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import stiefel4j as st
from stiefel4j import _batches


def pair(complex):
    x = st.random(7, 3, seed=1, complex=complex)
    v = st.project(x, st.random(7, 3, seed=2, complex=complex)) / 4
    return x, v, st.exp(x, v)


@pytest.mark.parametrize("options", [{}, {"align": "basis"}, {"metric": 2, "align": (2, 1)}])
@pytest.mark.parametrize("complex", [False, True])
def test_it_answers_as_a_batch_does(complex, options):
    x, v, y = pair(complex)
    _batches._idle.clear()
    for function, other in [(st.distance, y), (st.log, y), (st.exp, v), (st.project, y), (st.gradient, y),
                            (st.norm, v), (st.retract, v)]:
        found, batch = function(np.asfortranarray(x), other, **options), function([x], other, **options)[0]
        assert type(found) is type(batch) and np.allclose(found, batch, rtol=0, atol=1e-12)
    assert len(_batches._idle) == 7


def test_a_result_is_the_callers_own():
    x, v, y = pair(False)
    first = st.log(x, y)
    st.log(y, x)
    assert np.allclose(first, v)


def test_notes_and_faults_come_on_every_call():
    x, _, y = pair(False)
    for _ in range(2):
        with pytest.warns(st.DoubtWarning) as notes:
            st.distance(x.round(3), x * [1, 1, -1])
        assert {"CORRECTED", "FLIPPED_SIGNS"} <= {note.message.symptom for note in notes}
        with pytest.raises(ValueError, match="y: The columns are not orthonormal"):
            st.distance(x, 2 * y)
        with pytest.raises(st.GeodesicError):
            st.log(np.eye(2), np.diag([1.0, -1]))
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            st.distance(x, y)


def test_threads_do_not_share_its_memory():
    def turn(angle):
        return st.distance(np.eye(2, 1), np.array([[np.cos(angle)], [np.sin(angle)]]))

    angles = np.linspace(0, 1, 2000)
    with ThreadPoolExecutor(8) as pool:
        assert np.allclose(list(pool.map(turn, angles)), angles, rtol=0, atol=1e-12)


def test_arguments_and_results_are_freed_with_their_last_reference():
    x = st.random(6, 2, 5000, seed=1)
    x.flags.writeable = False
    found = st.project(x, x[::-1])
    assert np.allclose(found, x[::-1] - x @ (x.swapaxes(1, 2) @ x[::-1] + x[::-1].swapaxes(1, 2) @ x) / 2)
    left = [weakref.ref(one if one.base is None else one.base) for one in (x, found)]
    del x, found
    assert [one() for one in left] == [None, None]


def test_a_loop_over_small_batches_gets_each_ones_own_answer():
    x = st.random(6, 2, 12, seed=1)
    for seed in range(3):
        y = st.random(6, 2, 12, seed=seed + 2)
        alone = [st.distance(a, b, align="basis") for a, b in zip(x, y)]
        assert np.allclose(st.distance(x, y, align="basis"), alone, rtol=0, atol=1e-12)
    y[2] *= 2
    with pytest.raises(ValueError, match=r"y\[2\]"):
        st.distance(x, y, align="basis")


def test_five_million_frames_need_no_heap():
    script = """
import numpy as np, stiefel4j as st
turns = np.linspace(0, 6, 5_000_000)
x = np.zeros((len(turns), 4, 2))
x[:, 0, 0], x[:, 1, 0], x[:, 2, 1] = np.cos(turns), np.sin(turns), 1
found = st.project(x, x + np.eye(4, 2, -2) * [0, 1])
print(np.abs(found - np.eye(4, 2, -2) * [0, 1]).max())
"""
    done = subprocess.run([sys.executable, "-c", script], env={**os.environ, "STIEFEL_OPTS": "-Xmx200m"},
                          cwd=Path(st.__file__).parents[1], capture_output=True, text=True, check=True)
    assert float(done.stdout) < 1e-15
