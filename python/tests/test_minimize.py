"""Minima that are known: eigenvalues for Brockett's cost, and the SVD for Procrustes'."""

import threading

import numpy as np
import pytest
import stiefel4j as st
from scipy.linalg import eigvalsh
from scipy.spatial.transform import Rotation

RANDOM = np.random.default_rng(0)
REAL = RANDOM.standard_normal((20, 20))
HERMITIAN = REAL + REAL.T + 1j * (REAL - REAL.T)
WEIGHTS = np.array([3, 2, 1])
MASS = np.diag(np.linspace(1, 9, 20)) + 0.02 * REAL @ REAL.T


def brockett(a, weights=WEIGHTS):
    return lambda x: (np.vdot(x, a @ x * weights).real, 2 * a @ x * weights)


@pytest.mark.parametrize("trust", [False, True])
@pytest.mark.parametrize("a", [HERMITIAN.real, HERMITIAN])
@pytest.mark.parametrize("options", [{}, {"metric": 2, "align": "signs"}, {"mass": MASS}, {"align": "basis"},
                                     {"align": (2, 1), "mass": MASS, "metric": 1}])
def test_brockett(options, a, trust):
    weights = {"basis": np.ones(3), (2, 1): np.array([2, 2, 1])}.get(options.get("align"), WEIGHTS)
    start = st.random(20, 3, seed=1, complex=a.dtype.kind == "c", **options)
    found = st.minimize(brockett(a, weights), start, jac=True, gtol=1e-9,
                        hessp=(lambda x, v: 2 * a @ v * weights) if trust else None, **options)
    assert found.success and found.nit < (40 if trust else 400)
    assert found.fun == pytest.approx(eigvalsh(a, options.get("mass"))[:3] @ weights, rel=1e-12)


def test_a_product_of_a_real_and_a_complex_frame():
    targets = [REAL[:, :4], HERMITIAN[:5, :2]]
    found = st.minimize(lambda xs: sum(np.linalg.norm(x - t) ** 2 for x, t in zip(xs, targets)),
                        [st.random(20, 4, seed=1), st.random(5, 2, seed=1, complex=True)], gtol=1e-10,
                        jac=lambda xs: [2 * (x - t) for x, t in zip(xs, targets)])
    for x, (u, _, vh) in zip(found.x, (np.linalg.svd(t, full_matrices=False) for t in targets)):
        assert x.dtype == u.dtype and np.allclose(x, u @ vh, atol=1e-8)


def test_a_preconditioner_spares_steps_and_the_scale_changes_nothing():
    stiff = np.geomspace(1, 1e4, 20)[:, None]

    def steps(scale, **more):
        return st.minimize(lambda x: (scale * np.sum(stiff * x * x), 2 * scale * stiff * x), st.random(20, 2, seed=1),
                           jac=True, **more).nit
    assert steps(1, preconditioner=lambda x, g: g / stiff) < steps(1) / 3
    assert steps(2.0 ** -40) == steps(1) == steps(2.0 ** 40)


def test_further_starts_find_the_lower_minimum():
    def wells(x):
        return -x[0, 0] ** 2 + 0.1 * x[0, 0], [[0.1 - 2 * x[0, 0]], [0]]
    assert st.minimize(wells, [[0.8], [0.6]], jac=True).fun == pytest.approx(-0.9)
    assert st.minimize(wells, [[0.8], [0.6]], jac=True, starts=8).fun == pytest.approx(-1.1)


COST = brockett(HERMITIAN.real)
START = st.random(20, 3, seed=2)


@pytest.mark.parametrize("reason, fun, more", [
    ("STEPS", COST, {"maxiter": 3}), ("TIME", COST, {"time_limit": 0}),
    ("CALLBACK", COST, {"callback": lambda x: True}),
    ("WRONG_GRADIENT", lambda x: (COST(x)[0], -COST(x)[1]), {}),
    ("WRONG_GRADIENT", lambda x: (COST(x)[0], 2 * REAL @ x * WEIGHTS), {}),
    ("WRONG_GRADIENT", lambda x: (COST(x)[0], -COST(x)[1]), {"hessp": lambda x, v: v}),
    ("NOT_FINITE", lambda x: (np.nan, x), {}),
    ("NOT_FINITE", lambda x: COST(x) if COST(x)[0] > -30 else (np.nan, x), {}),
    ("STALLED", lambda x: (COST(x)[0], COST(x)[1].astype(np.float32)), {"gtol": 1e-13})])
def test_it_says_why_it_stopped(reason, fun, more):
    found = st.minimize(fun, START, jac=True, **more)
    assert (found.reason, found.success) == (reason, False)


def test_the_check_tells_a_right_gradient_from_a_wrong_one():
    assert st.check_gradient(COST, START, jac=True) < 1e-7
    assert st.check_gradient(lambda x: COST(x)[0], START, jac=lambda x: COST(x)[1] / 2) == pytest.approx(0.5, abs=1e-3)
    with pytest.raises(ValueError, match="arbitrary"):
        st.minimize(COST, START, jac=True, align="basis")


@pytest.mark.parametrize("error", [KeyError("mine"), KeyboardInterrupt()])
def test_an_exception_arrives_unchanged_from_the_callers_thread(error):
    def fails(x):
        assert threading.current_thread() is threading.main_thread()
        raise error
    with pytest.raises(type(error)) as caught:
        st.minimize(fails, START, jac=True)
    assert caught.value is error


def test_projections_follow_the_alignment_and_are_tangents():
    assert np.allclose(START.T @ st.gradient(START, REAL[:, :3], align="basis"), 0)
    assert st.norm(START, st.project(START, 1e9 * START)) < 1e-5


def least(a, start, **options):
    return st.minimize(brockett(a, 1), start, jac=True, **options)


def even(n):
    return np.ones((n, 1)) / n**0.5


COSINES = np.cos(np.outer(np.arange(7), np.arange(7)))


@pytest.mark.parametrize("trust", [False, True])
@pytest.mark.parametrize("scale", [1e-250, 1, 1e250])
@pytest.mark.parametrize("a, start", [
    (np.diag([5.0, 4, 3, 2, 1]), np.eye(5, 2)),
    (np.eye(20, k=1) + np.eye(20, k=-1) - 2 * np.eye(20), even(20)),
    (np.eye(100, k=1) + np.eye(100, k=-1) + 2 * np.eye(100), even(100)),
    (np.diag([1, 2, 1e8]), even(3)),
    (COSINES, np.linalg.eigh(COSINES)[1][:, :2].round(12)),
    (np.array([[1, 2j, 0], [-2j, 0, 1], [0, 1, 2]]), even(3)),
    (np.array([[1, 2, 0], [2, 0, 3j], [0, -3j, 2]]), np.eye(3, 1)),
], ids=["maximum", "symmetric", "flat saddle", "steep", "minimum", "complex", "complex later"])
def test_a_success_is_the_least_eigenvalues(a, start, scale, trust):
    found = least(scale * a, start, hessp=(lambda x, v: 2 * scale * a @ v) if trust else None)
    assert found.success and found.x.dtype.kind == a.dtype.kind.replace("i", "f")
    assert found.fun / scale == pytest.approx(eigvalsh(a)[:start.shape[1]].sum(), rel=1e-6)


def test_a_rotation_stays_one_unless_the_determinant_is_free():
    p = np.array([[1, 0, 0.1], [0, 2, -0.1], [-1, 0, 0.1], [0, -2, -0.1]])
    q = Rotation.from_rotvec([0, 0, 0.5]).apply(p * [1, 1, -1])

    def fitted(**more):
        return st.minimize(lambda x: (np.sum((p @ x.T - q) ** 2), 2 * (p @ x.T - q).T @ p), Rotation.identity(),
                           jac=True, **more)
    kept = fitted(starts=8)
    assert isinstance(kept.x, Rotation) and kept.fun == pytest.approx(0.16)
    assert np.allclose(kept.x.as_matrix(), st.nearest_frame(q.T @ p, determinant=1), atol=1e-5)
    for determinant in (-1, "any"):
        free = fitted(determinant=determinant)
        assert free.success and np.allclose(free.x, st.nearest_frame(q.T @ p))
    with pytest.raises(ValueError, match="real square"):
        st.minimize(COST, START, jac=True, determinant=1)
    with pytest.raises(ValueError, match="1, -1 or 'any'"):
        st.nearest_frame(np.eye(2), determinant=2)


def test_a_cost_and_a_callback_may_be_written_as_for_scipy():
    a, heard = np.diag([3.0, 2, 1]), []

    def callback(intermediate_result):
        heard.append((intermediate_result.fun, (intermediate_result["x"].T @ a @ intermediate_result.x).item()))
    found = st.minimize(lambda x: x.T @ a @ x, even(3), jac=lambda x: 2 * a @ x, callback=callback)
    told, true = np.transpose(heard)
    assert found.fun == pytest.approx(1) and np.allclose(told, true) and (np.diff(told) <= 0).all()


def test_a_real_gradient_in_a_complex_type_leaves_the_search_real():
    found = st.minimize(lambda x: (COST(x)[0], np.fft.ifft(np.fft.fft(COST(x)[1]))), START, jac=True)
    assert found.success and found.x.dtype == float
