"""The geometry, the fitted objects and the judgement, against NumPy and SciPy."""

import inspect
import io
import pickle
import re
import warnings
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.sparse.linalg import LinearOperator, aslinearoperator
from scipy.spatial.transform import Rotation, Slerp

import stiefel4j as st

ROOT = Path(__file__).resolve().parents[2]
X, Y = (np.loadtxt(ROOT / f"examples/threes-{name}.csv", delimiter=",") for name in "ab")
RANDOM = np.random.default_rng(0)


def around(x, radius, count, **options):
    noise = RANDOM.normal(size=(count,) + x.shape + (2,)) @ [1, 1j if np.iscomplexobj(x) else 0]
    v = st.project(x, noise, **options)
    return st.exp(x, radius * v / st.norm(x, v, **options)[:, None, None], **options)


@pytest.mark.parametrize("complex", [False, True])
@pytest.mark.parametrize("options", [
    {}, {"metric": 2}, {"align": "signs"}, {"align": (2, 1)}, {"mass": np.arange(1, 7), "align": "basis"}])
def test_the_distance_gradient_is_that_of_a_plain_difference(options, complex):
    x = st.random(6, 3, seed=1, complex=complex, **options)
    y = around(x, 0.8, 1, **options)[0] * ([1, -1, 1] if "align" in options else 1)
    changes = [st.log(one, around(one, 0.1, 1, **options)[0], **options) for one in (x, y)]

    def square(t):
        return st.distance(*(st.exp(a, t * b, **options) for a, b in zip((x, y), changes)), **options) ** 2

    slope = sum(np.vdot(a, b).real for a, b in zip(st.distance_gradient(x, y, **options), changes))
    assert slope == pytest.approx((square(1e-3) - square(-1e-3)) / 2e-3, abs=1e-6)


def test_a_complex_frame_keeps_its_phase():
    z = st.random(5, 2, seed=1, complex=True)
    assert_allclose(z.conj().T @ z, np.eye(2), atol=1e-14)
    assert_allclose(st.log(z, z * np.exp(0.3j)), 0.3j * z, atol=1e-10)
    assert_allclose(st.match(z, z * np.exp([0.3j, -2j])).phases, [0.3, -2])
    assert st.distance(z.astype(np.complex64), z * 1j, align="phases") < 1e-6


def test_fitted_objects_serve_again_and_survive_a_pickle():
    frames = around(st.random(5, 2, seed=1), 0.3, 12)
    pca, clusters, curve, fit = pickle.loads(pickle.dumps((
        st.pca(frames, 7, metric=2), st.cluster(frames, 3), st.interpolant(frames, range(12), scheme="spline"),
        st.regress(frames, np.arange(12) // 2))))
    assert_allclose(pca.transform(frames), pca.scores, atol=1e-9)
    assert_allclose(pca.inverse_transform(pca.transform(frames[3])), frames[3], atol=1e-9)
    assert clusters.predict(frames).tolist() == clusters.labels.tolist()
    assert_allclose(curve([[3, 4]])[0], frames[3:5], atol=1e-12)
    assert_allclose(curve.velocity(2.5), (curve(2.5001) - curve(2.4999)) / 2e-4, atol=1e-6)
    assert_allclose(st.distance(fit(np.arange(12) // 2), frames), fit.residuals, atol=1e-9)
    assert_allclose(fit(fit.origin[0] + 2), st.exp(fit.base, 2 * fit.directions[0]), atol=1e-12)


def test_rotations_go_in_and_come_out():
    turns = Rotation.from_rotvec(RANDOM.normal(size=(4, 3)) / 2)
    assert_allclose(st.distance(turns[0], turns[1:]), (turns[0].inv() * turns[1:]).magnitude())
    curve = st.interpolant(turns, [0, 1, 2, 4])
    assert (curve([0.5, 3]).inv() * Slerp([0, 1, 2, 4], turns)([0.5, 3])).magnitude().max() < 1e-12
    assert_allclose(curve.angular_velocity(3), (turns[3] * turns[2].inv()).as_rotvec() / 2)
    assert st.mean([turns[0], turns[1]]).single
    assert len(st.cluster(turns, 2).centers) == 2 and isinstance(st.pca(turns).inverse_transform([0.1]), Rotation)


def test_a_mass_may_be_an_operator_whose_errors_come_back():
    weights = np.linspace(1, 9, 64)
    frames = np.stack([X, Y, X]) / np.sqrt(weights)[:, None]
    found = st.pairwise(frames, mass=aslinearoperator(np.diag(weights)), align="signs")
    assert found[0, 1] == pytest.approx(1.43532355, abs=1e-8)
    with pytest.raises(ZeroDivisionError):
        st.distance(X, Y, mass=LinearOperator((64, 64), lambda v: 1 // 0, dtype=float))
    with pytest.raises(ValueError, match="symmetric"):
        st.distance(X, Y, mass=aslinearoperator(np.tri(64)))


def test_an_array_crosses_in_pieces_that_split_its_frames(monkeypatch):
    frames = around(st.random(7, 3, seed=1, complex=True), 0.5, 5)
    whole = st.log(frames[0], frames)
    monkeypatch.setattr("stiefel4j._arrays.PIECE_BYTES", 8 * 25)
    assert (st.log(frames[0], frames) == whole).all()


def test_warnings_name_pythons_remedy_and_point_at_the_caller():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        st.distance(X, Y)
        st.regress([X, Y, X], [0, 1, 2])
    assert [one.message.symptom for one in caught[:3]] == ["FLIPPED_SIGNS", "UNPROVED", "FLIPPED_SIGNS"]
    assert 'align="signs"' in str(caught[0].message)
    assert {one.filename for one in caught} == {__file__}


@pytest.mark.parametrize("work, words", [
    (lambda: st.distance(X.T, Y.T), "components_"), (lambda: st.mean([2 * X]), "0.01.*nearest_frame"),
    (lambda: st.exp(X, X), "project"), (lambda: st.interpolate([X, X], [0, 1], 2), "extrapolate=True"),
    (lambda: st.pca([X, X, X], 1.5), "whole number"), (lambda: st.cluster([X], 1, seed=0.5), "seed"),
    (lambda: st.distance(X, Y, threads="2"), "threads must be a number"),
    (lambda: st.distance(X, Y, align=(2, 2)), "add up to 4"), (lambda: st.anova([X] * 3, [1, 1, None]), "missing")])
def test_errors_speak_python(work, words):
    with pytest.raises((ValueError, TypeError), match=words) as caught:
        work()
    assert not re.search(r"nearestFrame|--|overload|org\.stiefel4j|1e-8", str(caught.value))


def test_every_function_shows_its_options_and_the_version_is_the_jars():
    for function in (getattr(st, name) for name in st.__all__ if name.islower()):
        assert {"metric", "align", "mass", "threads"} <= set(inspect.signature(function).parameters)
    assert f"<version>{st.__version__}</version>" in (ROOT / "pom.xml").read_text()


@pytest.mark.parametrize("terminal", [False, True])
def test_only_a_terminal_sees_progress(monkeypatch, terminal):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr("sys.stderr", screen)
    monkeypatch.setattr("stiefel4j._progress.QUIET_SECONDS", 0)
    monkeypatch.setattr("stiefel4j._waiting._POLL_SECONDS", 1e-3)
    st.pairwise(st.random(40, 8, 150, seed=1), align="basis")
    assert ("stiefel4j " in screen.getvalue()) == terminal
