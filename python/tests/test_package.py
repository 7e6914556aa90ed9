import runpy
from pathlib import Path

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation

import stiefel4j as st

ROOT = Path(__file__).resolve().parents[2]
X, Y = (np.loadtxt(ROOT / f"examples/threes-{name}.csv", delimiter=",")
        for name in "ab")


def circle(angle):
    return np.stack([np.cos(angle), np.sin(angle)], -1)[..., None]


def read_only(array):
    return np.broadcast_to(array, array.shape)


@pytest.mark.parametrize("form, error", [
    (np.array, 1e-8), (np.asfortranarray, 1e-8), (np.ndarray.tolist, 1e-8),
    (read_only, 1e-8), (lambda a: a.astype(">f8"), 1e-8),
    (lambda a: a.astype(np.longdouble), 1e-8),
    (lambda a: a.astype(np.float32), 1e-6), (lambda a: a[::-1], 1e-8)])
def test_any_array_gives_the_distance(form, error):
    found = st.distance(form(X), form(Y), align="signs")
    assert found == pytest.approx(1.43532355, abs=error)


def test_coarse_frames_are_corrected_with_a_warning():
    with pytest.warns(st.DoubtWarning, match="orthonormal only"):
        found = st.distance(X.astype(np.float16), Y, align="signs")
    assert found == pytest.approx(1.4353, abs=1e-3)


def test_leading_axes_broadcast():
    a, b = np.array([[0.1], [0.2]]), np.array([0.5, 1.0, 1.5])
    assert_allclose(st.distance(circle(a), circle(b)), b - a)
    velocities = st.log(circle(a), circle(b))
    assert_allclose(st.exp(circle(a), velocities), circle(b + 0 * a))
    path = st.geodesic(circle(a), circle(b))
    assert_allclose(path.at([0, 0.5])[:, :, 1], circle((a + b) / 2))
    assert_allclose(path.velocity, velocities)
    assert path.proved_shortest.all() and (path.residual < 1e-10).all()
    assert st.distance(np.empty((0, 2, 1)), circle(0.0)).shape == (0,)


def test_angles_agree_with_scipy():
    truth = scipy.linalg.subspace_angles(X, Y[:, :3])[::-1]
    assert_allclose(st.angles(X, Y[:, :3]), truth, atol=1e-9)


def test_a_pair_that_fails_does_not_lose_the_rest():
    with pytest.raises(st.GeodesicError, match="determinants") as caught:
        st.distance(np.eye(2), [-np.eye(2), np.diag([1, -1])])
    assert list(caught.value.failures) == [(1,)]
    assert_allclose(caught.value.result, [np.pi, np.nan])


@pytest.mark.parametrize("y, options, words", [
    (2 * Y, {}, "orthonormal"), (Y[:, :3], {}, "shapes differ"),
    (Y.astype(str), {}, "must hold numbers"), (Y[:, 0], {}, "shape"),
    (np.stack([Y, Y * np.nan]), {}, r"y\[1\]"), (Y, {"align": "x"}, "align"),
    (Y, {"metric": -1}, "got -1"), (Y, {"method": "x"}, "ssaf")])
def test_bad_input_is_a_value_error(y, options, words):
    with pytest.raises(ValueError, match=words):
        st.distance(X, y, **options)


@pytest.mark.parametrize("form", [np.array, np.diag, scipy.sparse.diags])
def test_a_mass_is_a_change_of_variables(form):
    weights = np.linspace(1, 9, 64)
    x, y = (frame / np.sqrt(weights)[:, None] for frame in (X, Y))
    found = st.distance(x, y, mass=form(weights), align="signs")
    assert found == pytest.approx(1.43532355, abs=1e-8)


def test_statistics_on_a_circle_are_those_of_the_angles():
    angles = np.array([0.1, 0.2, 0.4, 1.2, 1.3])
    frames, weights = circle(angles), [1, 2, 1, 1, 3]
    assert_allclose(st.mean(frames, weights),
                    circle(np.average(angles, weights=weights)))
    assert_allclose(st.median(frames), circle(0.4))
    assert_allclose(st.pairwise(frames, frames[:2]),
                    abs(angles[:, None] - angles[:2]))
    assert_allclose(st.pca(frames, 1).explained_variance, angles.var(ddof=1))
    for found in (st.cluster(frames, 2), st.cluster(frames, bandwidth=0.25)):
        assert found.labels.tolist() == [0, 0, 0, 1, 1]
    with pytest.warns(st.DoubtWarning, match="scattered"):
        st.mean(circle(np.array([0, 2, 4.1])))


@pytest.mark.parametrize("scheme", ["geodesic", "spline", "rbf", "hermite"])
def test_every_scheme_follows_a_steady_turn(scheme):
    times = np.array([0, 0.3, 0.5, 1])
    velocities = circle(times + np.pi / 2) if scheme == "hermite" else None
    found = st.interpolate(circle(times), times, [0.2, 0.9], scheme=scheme,
                           velocities=velocities)
    assert_allclose(found, circle(np.array([0.2, 0.9])), atol=1e-9)


def test_the_example_tells_digits_apart(capsys):
    runpy.run_path(str(ROOT / "python/examples/classify_digits.py"))
    assert int(capsys.readouterr().out.split("%")[0]) >= 90


@pytest.mark.skipif(not hasattr(Rotation, "shape"), reason="SciPy 1.17 gave a Rotation several axes")
def test_a_rotation_keeps_its_axes():
    turns = Rotation.from_rotvec(np.linspace(0, 1, 18).reshape(2, 3, 3))
    half = st.geodesic(Rotation.identity(), turns).at(0.5)
    assert half.shape == (2, 3) and np.allclose(half.as_rotvec(), turns.as_rotvec() / 2)


@pytest.mark.parametrize("kind", [np.array, lambda value: np.array(value)[()], np.float32, np.float64])
def test_numpys_scalars_are_numbers(kind):
    frames = st.nearest_frame(np.eye(4, 2) + 0.1 * st.random(kind(4), kind(2), kind(5), seed=kind(1)))
    options = dict(metric=kind(0.75), tolerance=kind(2 ** -30), max_iterations=kind(99), threads=kind(1))
    assert len(st.cluster(frames, kind(2), seed=kind(3), **options).centers) == 2
    assert len(st.cluster(frames, bandwidth=kind(2)).centers) == 1
    assert st.pca(frames, kind(3), align=[kind(1), kind(1)]).scores.shape == (5, 3)
    assert st.regress(frames, range(5), bandwidth=kind(2)).base is None
    assert st.confidence(frames, kind(0.5), replicates=kind(99)).level == 0.5
    assert st.anova(frames, "aabbb", permutations=kind(9)).permutations == 9
    assert st.neighbors(frames, kind(2)).indices.shape == (5, 2)


def test_a_limit_or_a_nan_is_refused_by_name():
    frames = st.random(3, 1, 4, seed=1)
    for fit in st.cluster, lambda *given, **more: st.regress(*given, range(4), **more):
        with pytest.raises(ValueError, match="bandwidth"):
            fit(frames, bandwidth=np.nan)
    with pytest.raises(ValueError, match="2\\*\\*29"):
        st.nearest_frame(np.broadcast_to(np.complex64(1), (1 << 28, 2)))
    with pytest.raises(MemoryError, match="heap"):
        st.random(1000, 900, 2_000_000)
