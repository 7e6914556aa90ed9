"""Kriging, principal axes, smoothing and scatter, against closed forms and planted answers."""

import datetime
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.transform import Rotation

import stiefel4j as st


def circle(angles):
    return np.stack([np.cos(angles), np.sin(angles)], -1)[..., None]


def test_kriging_is_stored_with_its_scales_and_draws_itself():
    points = pd.DataFrame(np.random.default_rng(0).random((20, 2)), columns=["speed", "load"])
    curve = st.interpolant(circle(np.sin(2 * points.speed) + points.load), points, scheme="kriging")
    suggested = curve.suggest(3)
    assert suggested.shape == (3, 2) and (curve.error(suggested) > 100 * curve.error(points).max()).all()
    stored = pickle.loads(pickle.dumps(curve))
    assert np.array_equal(stored.error(suggested), curve.error(suggested))
    stored = pickle.loads(pickle.dumps(curve))
    stored.length_scales = curve.length_scales / 4
    assert not np.allclose(stored.error(suggested), curve.error(suggested))
    with pytest.raises(ValueError, match="kriging"):
        st.interpolant(circle(np.arange(3) / 4), [0, 1, 2]).error(1)
    figure = pytest.importorskip("matplotlib.figure").Figure()
    assert curve.plot(2, figure.subplots()).get_xlabel() == "speed"


def test_a_gyroscope_says_its_axes():
    times = np.linspace(0, 1, 6)
    start = Rotation.from_rotvec([0.3, -1, 0.5])
    turns = start * Rotation.from_rotvec(np.outer(np.sin(times), [0, 0, 1]))
    body = np.outer(np.cos(times), [0, 0, 1])
    for vectors, axes in ((body, "body"), (turns.apply(body), "space")):
        found = st.interpolate(turns, times, 0.5, angular_velocities=vectors, axes=axes)
        assert (found.inv() * start * Rotation.from_rotvec([0, 0, np.sin(0.5)])).magnitude() < 1e-5
    with pytest.raises(ValueError, match="axes='body'"):
        st.interpolant(turns, times, angular_velocities=body)


def test_a_chosen_bandwidth_is_stored_and_velocities_are_per_second():
    seconds = np.arange(200) / 20
    times = pd.Timestamp("2025-01-01") + pd.to_timedelta(seconds, "s")
    noise = np.random.default_rng(0).normal(size=(200, 3)) / 100
    turns = Rotation.from_rotvec(np.outer(np.sin(seconds), [0, 0, 1])) * Rotation.from_rotvec(noise)
    fit = pickle.loads(pickle.dumps(st.regress(turns, times, bandwidth="auto")))
    assert 0.08 < 86400 * fit.bandwidth < 0.4
    assert np.abs(fit.angular_velocity(times[20:180])[:, 2] - np.cos(seconds[20:180])).mean() < 0.03
    assert st.regress(turns, times, bandwidth=[datetime.timedelta(seconds=1)]).bandwidth == 1 / 86400


def test_a_data_frame_names_its_groups_and_variables():
    random = np.random.default_rng(0)
    table = pd.DataFrame(random.normal(size=(120, 3)) * [9, 3, 1], columns=list("xyz"))
    table["site"], table["subject"] = ["north", "south"] * 60, np.arange(120) // 4
    test = st.compare_axes(table, "site", 2, strata="subject")
    assert (test.groups, test.variables) == (["north", "south"], ["x", "y", "z"])
    own = st.principal_axes(table[table.site == "south"][list("xyz")], 2)
    assert st.distance(own.frame, test.frames[1], align="signs") < 1e-12
    shuffled = st.compare_axes(table[list("xyz")], table.site.sample(frac=1, random_state=0), 2)
    assert shuffled.statistic == pytest.approx(test.statistic)
    with pytest.raises(ValueError, match="site"):
        st.principal_axes(table, 2)
