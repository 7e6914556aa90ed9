import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from sklearn.base import clone
from sklearn.datasets import load_digits
from sklearn.exceptions import NotFittedError
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline

import stiefel4j as st
from stiefel4j.sklearn import KMeans, KNeighborsClassifier, NearestCentroid, TangentPCA, TangentSpace

IMAGES, DIGITS = load_digits(return_X_y=True)
NAMES = np.repeat(["zero", "one", "four"], 6)
BASES = np.stack([np.linalg.svd(part.T, full_matrices=False)[0][:, :2]
                  for digit in (0, 1, 4) for part in np.array_split(IMAGES[DIGITS == digit], 6)])

pytestmark = pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")


@pytest.mark.parametrize("model", [
    NearestCentroid(align="basis"), KNeighborsClassifier(3, align="basis"),
    make_pipeline(TangentSpace(align="basis"), LogisticRegression(C=100)),
    make_pipeline(TangentPCA(6, align="basis"), LogisticRegression(C=100))])
def test_each_model_tells_digits_apart_and_survives_a_pickle(model):
    assert cross_val_score(model, BASES, NAMES, cv=3).mean() > 0.8
    with pytest.raises(NotFittedError):
        clone(model).predict(BASES)
    fitted = clone(model).fit(BASES, NAMES)
    assert (pickle.loads(pickle.dumps(fitted)).predict(BASES) == fitted.predict(BASES)).all()


def test_a_search_finds_the_alignment_that_flipped_bases_need():
    flipped = BASES * np.random.default_rng(0).choice([-1, 1], (18, 1, 2))
    search = GridSearchCV(KNeighborsClassifier(), {"align": [None, "basis"], "n_neighbors": [1, 3]}, cv=3)
    assert search.fit(flipped, NAMES).best_params_["align"] == "basis"


def test_k_means_is_the_librarys():
    model = KMeans(3, align="basis").fit(BASES)
    assert (model.predict(BASES) == st.cluster(BASES, 3, align="basis").labels).all()
    assert (model.transform(BASES).argmin(axis=1) == model.labels_).all()
    assert model.score(BASES) == pytest.approx(-model.inertia_)


@pytest.mark.parametrize("complex", [False, True])
def test_the_tangent_space_keeps_lengths_and_can_be_undone(complex):
    frames = st.nearest_frame(np.eye(5, 2) + 0.3 * st.random(5, 2, 6, seed=1, complex=complex))
    space = TangentSpace().fit(frames)
    vectors = space.transform(frames)
    assert_allclose(np.linalg.norm(vectors, axis=1), st.distance(space.mean_, frames))
    assert_allclose(space.inverse_transform(vectors), frames, atol=1e-9)


@pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")
def test_a_classifier_scores_by_name_and_finds_any_number_of_neighbours():
    frames = {name: [[np.cos(angle)], [np.sin(angle)]] for name, angle in zip("abcd", (0, 0.1, 1, 1.2))}
    labels = dict(d="far", c="far", b="near", a="near")
    model = KNeighborsClassifier(1).fit(frames, labels)
    assert model.score(frames, labels) == NearestCentroid().fit(frames, labels).score(frames, labels) == 1
    assert model.kneighbors(frames, 2, return_distance=False).tolist() == [[0, 1], [1, 0], [2, 3], [3, 2]]
    assert model.kneighbors()[1].tolist() == [[1], [0], [3], [2]]
