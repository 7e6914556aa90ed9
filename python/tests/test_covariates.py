"""Each covariate keeps its kind, whichever package holds it."""

import datetime
import pickle

import numpy as np
import pandas as pd
import pytest
import stiefel4j as st
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation


def circle(angles):
    return np.stack([np.cos(angles), np.sin(angles)], -1)[..., None]


def turns(angles):
    return Rotation.from_rotvec(np.outer(angles, [0, 0, 1])).as_matrix()


ANGLES = np.array([0.1, 0.9, 0.3, 0.12, 0.88, 0.31])
TEXT = ["2024-02-01", "2024-02-11", "2024-06-01"] * 2


@pytest.mark.parametrize("dates", [
    TEXT, np.array(TEXT), pd.Series(TEXT), pd.to_datetime(TEXT), pd.Series(pd.PeriodIndex(TEXT, freq="D")),
    [datetime.date.fromisoformat(one) for one in TEXT], [one + "T01:00+01:00" for one in TEXT]])
def test_dates_in_any_form_count_in_days(dates):
    days = np.tile([0, 10, 121], 2)
    slope, first = np.polyfit(days, ANGLES, 1)
    fit = pickle.loads(pickle.dumps(st.regress(circle(ANGLES), dates)))
    assert fit.r_squared == pytest.approx(0.042017, abs=1e-6)
    assert fit.units == ["day"] and fit.rates[0] == pytest.approx(abs(slope))
    assert_allclose(fit("2024-02-06"), circle(first + 5 * slope), atol=1e-9)


def test_a_date_that_cannot_be_read_is_no_category():
    with pytest.raises(ValueError, match="'2024-02-31' is none"):
        st.regress(circle(ANGLES), TEXT[:5] + ["2024-02-31"])


BATCH = np.tile([10, 20, 30], 4)


@pytest.mark.parametrize("batch", [pd.Categorical(BATCH), pd.Series(BATCH, dtype="category"),
                                   pd.DataFrame({"batch": pd.cut(BATCH, 3)})])
def test_a_categorical_is_a_factor(batch):
    frames = circle((BATCH == 20) * 0.5 + 0.04 * np.cos(np.arange(12) * 1.3))
    assert st.anova(frames, "abaabaabbbaa", adjust=batch).statistic == pytest.approx(0.367484, abs=1e-6)
    assert_allclose(st.regress(frames, batch)(batch)[1], st.mean(frames[1::3]), atol=1e-9)


def test_numbers_name_the_levels_of_a_categorical():
    assert_allclose(st.regress(circle(BATCH % 20 / 20), pd.Categorical(BATCH))([20.0, 30]), circle([0, 0.5]), atol=1e-9)


SECONDS = pd.to_timedelta(np.arange(5), unit="s")


@pytest.mark.parametrize("times, rate, unit", [
    (SECONDS, 0.1, "second"), (list(SECONDS.to_pytimedelta()), 0.1, "second"),
    (pd.Timestamp("2025-03-01 10:00") + pd.to_timedelta(250 * np.arange(5), unit="us"), 400, "second"),
    (pd.date_range("2025-03-01", periods=5, freq="2D"), 0.05, "day"), (np.arange(5), 0.1, "")])
def test_a_velocity_names_its_unit(times, rate, unit):
    frames = turns(np.arange(5) / 10)
    curve = st.interpolant(frames, times)
    assert curve.units == [unit]
    assert_allclose(curve.angular_velocity(times[1:2]), [[0, 0, rate]], rtol=1e-7, atol=1e-9)
    velocities = curve.velocity(times)
    assert_allclose(st.norm(frames, velocities), rate, rtol=1e-7)
    assert_allclose(st.interpolant(frames, times, velocities=velocities).velocity(times[2:3]), velocities[2:3],
                    atol=1e-7 * rate)


@pytest.mark.parametrize("width", [np.timedelta64(2 * 10**9, "ns"), pd.Timedelta("2s"), datetime.timedelta(seconds=2)])
def test_a_bandwidth_may_be_a_duration(width):
    frames = circle(ANGLES[:5])
    assert_allclose(st.regress(frames, SECONDS, bandwidth=width).residuals,
                    st.regress(frames, np.arange(5), bandwidth=2).residuals, atol=1e-9)
    with pytest.raises(ValueError, match="duration"):
        st.regress(frames, np.arange(5), bandwidth=width)


def test_a_constant_parameter_is_left_out():
    frames = circle(np.array([0, 0.2, 0.4]))
    assert_allclose(st.interpolate(frames, [[1, 7], [2, 7], [3, 7]], [2.5, 7]), circle(0.3))
    assert_allclose(st.regress(frames, [[1, "a"], [2, "a"], [3, "a"]])([2.5, "a"]), circle(0.3))


def test_a_polars_table_keeps_its_names():
    pl = pytest.importorskip("polars")
    table = pl.DataFrame({"u": [0, 1, 0, 1], "site": list("aabb")})
    fit = st.regress(circle(np.array([0, 0.1, 0.5, 0.6])), table, test=True)
    assert list(fit.p_values) == ["u", "site"]
    assert_allclose(fit(pl.DataFrame({"site": ["b"], "u": [0.5]})), circle([0.55]), atol=1e-9)


def test_a_mask_in_a_list_is_refused():
    frames = list(circle(ANGLES))
    hidden = [np.ma.masked_array(frames[0], [[True], [False]]), *frames[1:]]
    for call in (lambda: st.mean(hidden), lambda: st.mean(dict(enumerate(hidden))),
                 lambda: st.regress(frames, [np.ma.masked, 1, 2, 3, 4, 5]),
                 lambda: st.regress(frames, range(6)).coefficients([one.T for one in hidden])):
        with pytest.raises(ValueError, match="masked"):
            call()
