"""What goes with a basis: operators, coefficients and second factors."""

import pickle
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

import stiefel4j as st

NODES = np.linspace(0, 1, 40)[:, None]
TIMES = np.linspace(0, 1, 6)


def basis(mu, seed=None):
    x = np.linalg.qr(np.exp(-((NODES - [0.2, 0.5, 0.7] - 0.15 * mu) / 0.15) ** 2))[0]
    return x if seed is None else x @ st.random(3, 3, seed=seed)


def stiffness(mu):
    return np.diag(1 + NODES[:, 0] * (1 + mu))


def test_operators_in_arbitrary_bases_give_the_full_size_one_between_samples():
    bases = np.array([basis(mu, i) for i, mu in enumerate(TIMES)])
    operators = [x.T @ stiffness(mu) @ x for mu, x in zip(TIMES, bases)]
    projector = basis(0.5) @ basis(0.5).T
    for curve, limit in ((st.interpolant(bases, TIMES, scheme="spline", align="basis"), 2e-3),
                         (st.regress(bases, TIMES, bandwidth=0.1, align="basis"), 5e-2)):
        carried = pickle.loads(pickle.dumps(curve.operators(operators)))
        assert_allclose(curve(0.5) @ carried(0.5) @ curve(0.5).T, projector @ stiffness(0.5) @ projector, atol=limit)
        assert carried([[0.1, 0.2]]).shape == (1, 2, 3, 3)
        with pytest.raises(ValueError, match="must be 3×3"):
            curve.operators(bases)


@pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")
def test_coefficients_are_matched_by_name_and_may_be_complex_vectors():
    bases = {name: basis(mu, i) for i, (name, mu) in enumerate(zip("abcdef", TIMES))}
    load = (1 + 2j) * NODES[:, 0]
    curve = st.interpolant(bases, TIMES, align="basis")
    carried = curve.coefficients({name: bases[name].T @ load for name in "fedcba"})
    assert_allclose(curve(0.2) @ carried(0.2), bases["b"] @ bases["b"].T @ load, atol=1e-9)


def test_a_second_factor_follows_the_change():
    x, y = basis(0), basis(0.1, 1)
    assert_allclose(y @ st.change(x, y, align="basis"), st.align(x, y, align="basis"), atol=1e-14)
    assert st.change(x, np.empty((0, 40, 3))).shape == (0, 3, 3)
    found = st.track([x, -x[:, ::-1], x])
    assert_allclose(found.frames, [x, x, x])
    assert_allclose(found.changes[1], -np.eye(3)[::-1])
    assert_allclose(found.clarity, 1)


def test_measured_shapes_are_taken_as_they_are():
    a, b = 5 * np.sin(NODES * [1, 4, 7]), np.sin(NODES * [1.1, 4.2, 6.9]) * [1, -1e-6, 1j]
    mac = abs(a.T @ b) ** 2 / np.outer(np.sum(a * a, 0), np.sum(abs(b) ** 2, 0))
    assert_allclose(st.match(a, b).mac, mac)
    assert_allclose(st.angles(a, b), st.angles(np.linalg.qr(a)[0], np.linalg.qr(b)[0]), atol=1e-12)
    with pytest.raises(ValueError, match="linearly dependent"):
        st.angles(a[:, [0, 0]], b)


def test_beyond_the_hull_is_an_extrapolation():
    points = np.array([[0, 0], [1, 0], [0, 1], [0.3, 0.3]])
    bases = [basis(sum(point)) for point in points]
    curve = st.interpolant(bases, points, scheme="local", align="basis")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        curve([0.5, 0.5])
    with pytest.warns(st.DoubtWarning, match="convex hull"):
        curve([0.9, 0.9])
    assert st.cross_validate(bases, points, align="basis").extrapolated.tolist() == [True, True, True, False]


@pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")
def test_a_pickled_regression_predicts_from_what_it_holds():
    fit = st.regress([basis(mu) for mu in TIMES], TIMES, align="basis")
    fit.directions = fit.directions / 2
    assert_allclose(pickle.loads(pickle.dumps(fit))(1.5), fit(1), atol=1e-12)
