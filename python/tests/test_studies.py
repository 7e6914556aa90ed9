"""Frames in a dict and their subjects in a table, in another order."""

import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import stiefel4j as st

HERE = Path(__file__).resolve().parents[2] / "cli/src/test/resources/studies"
FRAMES = {name: row.to_numpy().reshape(3, 2) for name, row in pd.read_csv(HERE / "frames.csv", index_col=0).iterrows()}
SHEET = pd.read_csv(HERE / "sheet.csv", index_col=0, parse_dates=["date"])

pytestmark = pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")


def test_a_design_is_respected():
    with pytest.warns(st.DoubtWarning, match="order of groups was changed"):
        assert st.anova(FRAMES, SHEET.site).statistic == pytest.approx(32.8392822)
    assert st.anova(FRAMES, SHEET.visit, strata=SHEET.subject).p_value < 0.02
    assert st.anova(FRAMES, SHEET.site, adjust=SHEET.age).statistic == pytest.approx(29.96922)
    assert st.anova(FRAMES, SHEET.visit).spread_p_value > 0.9
    assert st.regress(FRAMES, SHEET.visit, test=True, strata=SHEET.subject).p_values["visit"] < 0.02


def test_dates_and_text_are_covariates():
    fit = st.regress(FRAMES, SHEET[["date", "site"]], test=True)
    days = (SHEET.date - pd.Timestamp(0)).dt.days
    plain = st.regress(FRAMES, pd.DataFrame({"days": days, "z": SHEET.site != "Oslo"}))
    assert list(fit.p_values) == ["date", "site"] and fit.p_values["site"] < 0.01
    assert np.allclose(fit(SHEET[["site", "date"]][:1])[0], plain([days.iloc[0], 0]))
    assert np.allclose(fit(SHEET.iloc[0]), plain([days.iloc[0], 0]))
    by_date = st.regress(FRAMES, SHEET.date)
    assert np.allclose(by_date(np.datetime64("2025-04-01")), by_date(20179))


def test_labels_have_one_form():
    labels = ["Z\u00fcrich", "Zu\u0308rich ", "Oslo", "Oslo"]
    four = list(FRAMES.values())[:4]
    assert st.anova(four, labels).r_squared == st.anova(four, "aabb").r_squared
    with pytest.raises(ValueError, match="missing"):
        st.anova(FRAMES, SHEET.site.where(SHEET.age > 45))


@pytest.mark.parametrize("index", [None, list("abc")])
def test_rows_go_by_name(index):
    x = pd.DataFrame(FRAMES["s01"], index=index)
    with pytest.warns(st.DoubtWarning, match="rows of y"):
        assert st.distance(x, x[::-1]) == 0
    assert st.center([x, x[::-1], x]).variance < 1e-20
    mass = pd.Series([1.0, 4, 16], x.index)
    assert st.distance(x.div(mass**0.5, axis=0), x.div(mass**0.5, axis=0), mass=mass[::-1]) == 0


def test_a_repeated_row_is_refused():
    x = pd.DataFrame(FRAMES["s01"], index=list("abc"))
    with pytest.raises(ValueError, match="'b' is missing or repeated"):
        st.distance(x, x.iloc[[1, 1, 0]])


def test_single_precision_draws_no_warning():
    x = (st.random(200, 10, seed=1) * (1 + 2e-6)).astype(np.float32)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        st.distance(x, x)
        st.mean([x, x])
