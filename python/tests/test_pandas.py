import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import stiefel4j as st
from stiefel4j.sklearn import KMeans, TangentPCA, TangentSpace


def on_circle(angle):
    return np.array([[np.cos(angle)], [np.sin(angle)]])


NAMED = {name: pd.Series(on_circle(angle)[:, 0]) for name, angle in dict(a=0, b=0.2, c=0.4, d=1.2).items()}


def test_nullable_columns_are_numbers():
    frame = pd.DataFrame(np.eye(3, 2)).astype({0: "Float64", 1: "Int64"})
    assert st.distance(frame, np.eye(3, 2)) == 0
    assert_allclose(st.mean([frame, frame], pd.Series([1, 2], dtype="Float64")), np.eye(3, 2))
    frame.iloc[1, 0] = pd.NA
    with pytest.raises(ValueError, match="row 2, column 1"):
        st.distance(frame, np.eye(3, 2))


def test_a_series_is_a_column_and_a_dict_a_collection():
    assert st.distance(NAMED["a"], NAMED["d"].astype("Float64")) == pytest.approx(1.2)
    assert_allclose(st.mean(NAMED), on_circle(0.45))
    assert_allclose(st.mean(list(NAMED.values())), on_circle(0.45))


def test_what_goes_with_a_dict_is_matched_by_name():
    backwards = dict(reversed(NAMED.items()))
    assert_allclose(st.distance(NAMED, backwards), 0)
    assert_allclose(st.mean(backwards, pd.Series(dict(a=3, b=0, c=1, d=0))), on_circle(0.1))
    assert st.regress(backwards, dict(a=0, b=1, c=2, d=6)).r_squared == pytest.approx(1)
    with pytest.raises(ValueError, match="no entry named 'd'"):
        st.mean(NAMED, dict(a=1, b=1, c=1))


@pytest.mark.parametrize("model, columns", [
    (TangentPCA(1), ["tangentpca0"]), (TangentSpace(), ["tangentspace0", "tangentspace1"]),
    (KMeans(2), ["kmeans0", "kmeans1"])])
def test_a_transformer_names_its_columns(model, columns):
    frames = np.stack([on_circle(angle) for angle in (0, 0.2, 1.2)])
    assert list(model.set_output(transform="pandas").fit_transform(frames).columns) == columns


def test_a_sample_weight_counts_as_repeats():
    model = KMeans(2).fit(NAMED, sample_weight=[3, 0, 1, 1])
    assert_allclose(model.cluster_centers_, [on_circle(0.1), on_circle(1.2)])
    assert list(model.labels_) == [0, 0, 0, 1]
    assert model.inertia_ == pytest.approx(0.12) == -model.score(NAMED, sample_weight=[3, 0, 1, 1])


@pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")
def test_a_fit_matches_the_rows_of_new_frames_by_name():
    frames = [pd.DataFrame(on_circle(angle), index=["x", "y"]) for angle in (0, 0.1, 1.3, 1.4)]
    backwards = [one.iloc[::-1] for one in frames]
    fit = st.pca(frames, 1)
    assert_allclose(fit.transform(backwards), fit.scores)
    clusters = st.cluster(frames, 2)
    assert clusters.predict(backwards).tolist() == clusters.labels.tolist()
    assert_allclose(TangentPCA(1).fit(frames[:1] + backwards[1:]).transform(backwards), fit.scores)
    with pytest.raises(ValueError, match="'y' is missing"):
        fit.transform(frames[0].set_axis(["z", "x"]))


class Own(pd.DataFrame):
    pass


@pytest.mark.parametrize("names, others", [("abcd", "ABCD"), ([10, 20, 30, 40], ["10", "20", "30", "40"]),
                                           (["a b", "a c", "d", "e"], ["a.b", "a_c", "d", "e"])])
@pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")
def test_row_names_match_whatever_their_case_punctuation_or_type(names, others):
    x = st.random(4, 2, seed=0)
    assert st.distance(Own(x, list(names)), Own(x, list(others))[::-1]) == 0
    with pytest.raises(ValueError, match="to_numpy"):
        st.distance(Own(x, list(names)), Own(x, list("wxyz")))


@pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")
def test_a_data_array_keeps_its_names():
    xr = pytest.importorskip("xarray")
    frames = xr.DataArray([on_circle(angle) for angle in (0, 0.4)], {"run": ["a", "b"], "row": ["x", "y"]},
                          ("run", "row", "mode"))
    assert_allclose(st.distance(frames, frames[::-1, ::-1]), 0, atol=1e-15)
    assert_allclose(st.mean(frames, xr.DataArray([3, 1], {"run": ["b", "a"]})), on_circle(0.3))
    assert_allclose(st.pca(frames, 1).transform(frames[:, ::-1]), st.pca(frames, 1).scores)
