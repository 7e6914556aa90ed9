"""Holds the package to the names and arguments of versions 0.2.0 and 0.3.0."""

import dataclasses
import inspect

import numpy as np
import pytest

import stiefel4j as st

# Arguments after a star were keyword-only, so their order is free.
FUNCTIONS = {
    "angles": "x y", "distance": "x y", "exp": "x v", "geodesic": "x y",
    "log": "x y", "pairwise": "frames others", "mean": "frames weights",
    "median": "frames weights", "center": "frames weights * kind start",
    "pca": "frames components", "cluster": "frames k * bandwidth seed",
    "interpolate": "frames times at * scheme velocities extrapolate",
    "align": "x y", "match": "x y", "distance_gradient": "x y", "nearest_frame": "a", "project": "x a",
    "gradient": "x euclidean", "inner": "x u v", "norm": "x v", "transport": "x v direction",
    "retract": "x v retraction", "inverse_retract": "x y retraction", "exp_derivative": "x v change",
    "log_derivative": "x y move", "random": "n p count * seed complex", "neighbors": "frames k others",
    "confidence": "frames level * weights replicates seed", "anova": "frames groups * permutations seed",
    "interpolant": "frames times * scheme velocities extrapolate", "regress": "frames times * bandwidth",
    "cross_validate": "frames times * scheme velocities"}
FIELDS = {
    "Center": "frame variance gradient_norm iterations scattered "
              "unproved_logarithms proved_least lower_bound in_doubt",
    "Anova": "statistic p_value r_squared permutations", "Confidence": "mean level radius column_radii",
    "CrossValidation": "samples errors nearest", "Match": "mac order signs phases",
    "Clustering": "centers labels distances sum_of_squares",
    "Geodesic": "length lower_bound proved_shortest residual iterations",
    "Pca": "mean directions scores explained_variance "
           "explained_variance_ratio"}
OPTIONS = dict(metric="euclidean", align="signs", mass=[1, 1], method="auto",
               backend="ejml", tolerance=1e-9, max_iterations=50, threads=1)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_function_keeps_its_arguments_and_options(name):
    ordered, _, named = FUNCTIONS[name].partition("*")
    now = list(inspect.signature(getattr(st, name)).parameters)
    assert name in st.__all__
    assert now[:len(ordered.split())] == ordered.split()
    assert set(named.split()) <= set(now)
    x, y = np.array([[[1.0], [0]], [[0.8], [0.6]]])
    v = [[0], [1]]
    values = dict(x=x, y=y, v=v, u=v, a=y, euclidean=v, direction=v, change=v, move=[[-0.6], [0.8]],
                  frames=[x, y, [[0.6], [0.8]]], others=[x], k=1, weights=[1, 2, 1], components=1, times=[0, 1, 2],
                  at=0.5, retraction="qr", n=2, p=1, count=2, level=0.9, groups="aab")
    arguments = [values[one] for one in ordered.split()]
    assert getattr(st, name)(*arguments, **OPTIONS) is not None


@pytest.mark.parametrize("name", FIELDS)
def test_each_result_keeps_its_fields(name):
    assert [field.name for field in dataclasses.fields(getattr(st, name))] == FIELDS[name].split()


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


def test_each_error_keeps_its_kind():
    assert issubclass(st.GeodesicError, ArithmeticError)
    assert issubclass(st.ConvergenceError, ArithmeticError)
    assert issubclass(st.DoubtWarning, UserWarning)
