import dataclasses
import pickle

import joblib
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_equal
from scipy.spatial.transform import Rotation

import stiefel4j as st

ANGLES = np.array([0, 0.2, 0.5, 1.2])
LINES = np.stack([np.cos(ANGLES), np.sin(ANGLES)], -1)[..., None] * np.array([1, -1, 1, -1])[:, None, None]


def reloaded(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("make", [
    st.center, st.confidence, lambda frames, **options: st.pca(frames, 1, **options),
    lambda frames, **options: st.cluster(frames, 2, **options),
    lambda frames, **options: st.anova(frames, "aabb", **options),
    lambda frames, **options: st.cross_validate(frames, ANGLES, **options),
    lambda frames, **options: st.match(*frames[:2], **options),
    lambda frames, **options: st.geodesic(frames[0], frames, **options)])
@pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")
def test_each_result_is_plain_data(make, tmp_path):
    result = make(LINES, align="signs")
    assert_equal(dataclasses.astuple(reloaded(result)), dataclasses.astuple(result))
    np.savez(tmp_path / "result.npz", **dataclasses.asdict(result))
    assert_equal(dict(np.load(tmp_path / "result.npz")), dataclasses.asdict(result))


@pytest.mark.parametrize("options", [{}, {"align": "basis"}, {"align": "signs", "metric": 0.8, "mass": [1, 2, 3, 4]}])
@pytest.mark.parametrize("complex", [False, True])
@pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")
def test_a_geodesic_is_followed_after_a_pickle(options, complex):
    frames = st.random(4, 2, 3, seed=1, complex=complex, **options)
    path = st.geodesic(frames[0], frames, **options)
    copy = reloaded(reloaded(path))
    assert_allclose(copy.velocity, path.velocity, atol=1e-14)
    assert_allclose(copy.at([0, 0.3, 1]), path.at([0, 0.3, 1]), atol=1e-9)
    assert_allclose(copy.velocity_at([0, 0.3, 1]), path.velocity_at([0, 0.3, 1]), atol=1e-9)


def test_joblib_returns_geodesics():
    turns = Rotation.from_rotvec([[0, 0, 0.2], [0, 0, 0.6]])
    path, empty = joblib.Parallel(2)([joblib.delayed(st.geodesic)(turns[0], turns[1]),
                                      joblib.delayed(st.geodesic)(LINES[:0], LINES[0])])
    assert path.at(0.5).magnitude() == pytest.approx(0.4)
    assert empty.velocity.shape == (0, 2, 1)


def test_a_fit_keeps_its_options_in_a_copy_and_never_guesses_them():
    clusters = st.cluster(LINES, 2, align="signs")
    for copy in reloaded(clusters), dataclasses.replace(clusters, sum_of_squares=0):
        assert_equal(copy.predict(-LINES), [0, 0, 0, 1])
    del clusters.__dict__["_options"]
    with pytest.raises(ValueError, match="0.2.0"):
        reloaded(clusters).predict(LINES)


def test_an_error_keeps_its_results():
    with pytest.raises(st.GeodesicError) as caught, pytest.warns(st.DoubtWarning):
        st.distance(np.eye(2), [np.eye(2), np.diag([1, -1])])
    assert_equal(reloaded(caught.value).result, [0, np.nan])


@pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")
def test_a_local_fit_keeps_its_model_and_a_fit_its_mass():
    mass = np.arange(1.0, 5)
    fit = st.regress(st.random(4, 2, 6, seed=1, mass=mass), range(6), bandwidth=2, mass=mass)
    mass *= 4
    copy = reloaded(reloaded(fit))
    assert copy._arguments()[0] == "storedRegression"
    assert_allclose(copy([0.4, 3, 5.5]), fit([0.4, 3, 5.5]), atol=1e-7)
