"""scikit-learn's own checks. Most feed two-dimensional data, so each row is turned into a frame on its way in."""

import warnings

import numpy as np
import pytest
import sklearn
from sklearn.utils import estimator_checks

import stiefel4j.sklearn as estimators

ESTIMATORS = [estimators.TangentSpace(), estimators.TangentPCA(1), estimators.KMeans(2),
              estimators.NearestCentroid(), estimators.KNeighborsClassifier(1)]
EVERY = """parameters_default_constructible no_attributes_set_in_init get_params_invariance set_params
    estimator_cloneable estimator_repr estimator_tags_renamed valid_tag_types mixin_order
    do_not_raise_errors_in_init_or_set_params estimators_unfitted estimators_fit_returns_self fit_score_takes_y
    estimators_overwrite_params dont_overwrite_parameters dict_unchanged estimators_pickle pipeline_consistency
    estimators_dtypes readonly_memmap_input f_contiguous_array_estimator methods_sample_order_invariance
    methods_subset_invariance fit_idempotent fit_check_is_fitted"""
OWN = {
    "transform": """transformer_general transformers_unfitted transformer_preserve_dtypes set_output_transform
        get_feature_names_out_error""",
    "fit_predict": """clustering sample_weights_list sample_weights_shape sample_weights_pandas_series
        sample_weights_not_overwritten sample_weights_not_an_array""",
    "_estimator_is_classifier": """classifiers_classes classifiers_one_label classifiers_regression_target
        supervised_y_2d supervised_y_no_nan requires_y_none"""}


def checks(estimator):
    kinds = [names for kind, names in OWN.items()
             if hasattr(estimator, kind) or (kind.endswith("classifier") and sklearn.base.is_classifier(estimator))]
    return [name for name in " ".join([EVERY, *kinds]).split() if hasattr(estimator_checks, "check_" + name)]


def on_a_sphere(rows, name="X"):
    points = np.asarray(rows, float)
    lifted = np.column_stack([points[:, 1:] / 20, np.ones(len(points)), points[:, 0] / 20])
    return (lifted / np.linalg.norm(lifted, axis=1, keepdims=True))[..., None]


@pytest.mark.parametrize("estimator, check", [(one, name) for one in ESTIMATORS for name in checks(one)], ids=str)
def test_check(estimator, check, monkeypatch):
    monkeypatch.setattr(estimators, "collection", on_a_sphere)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        getattr(estimator_checks, "check_" + check)(type(estimator).__name__, sklearn.clone(estimator))


@pytest.mark.filterwarnings("ignore::sklearn.exceptions.SkipTestWarning")
@pytest.mark.parametrize("estimator", ESTIMATORS, ids=str)
def test_the_checks_that_the_tags_select(estimator):
    estimator_checks.check_estimator(estimator)
