"""Holds the package to the names and arguments of version 0.2.0."""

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
    "interpolate": "frames times at * scheme velocities extrapolate"}
FIELDS = {
    "Center": "frame variance gradient_norm iterations scattered "
              "unproved_logarithms",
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
    values = dict(x=x, y=y, v=[[0], [1]], frames=[x, y], others=[x], k=1,
                  weights=[1, 2], components=1, times=[0, 1], at=0.5)
    arguments = [values[one] for one in ordered.split()]
    assert getattr(st, name)(*arguments, **OPTIONS) is not None


@pytest.mark.parametrize("name", FIELDS)
def test_each_result_keeps_its_fields(name):
    then = FIELDS[name].split()
    now = [field.name for field in dataclasses.fields(getattr(st, name))]
    assert now[:len(then)] == then


def test_each_error_keeps_its_kind():
    assert issubclass(st.GeodesicError, ArithmeticError)
    assert issubclass(st.ConvergenceError, ArithmeticError)
    assert issubclass(st.DoubtWarning, UserWarning)
