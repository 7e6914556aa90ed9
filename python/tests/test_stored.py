"""What each released format pickled opens whole, and gives what it gave. stored/write.py made the files."""

import pickle
from pathlib import Path

import numpy as np
import pytest
import stiefel4j as st
from numpy.testing import assert_allclose, assert_equal

STORED = Path(__file__).parent / "stored"

pytestmark = pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning", "ignore:Trying to unpickle estimator")


@pytest.mark.parametrize("again", [False, True])
@pytest.mark.parametrize("name", ["format-2", "format-3", "format-4", "format-5"])
def test_each_result_gives_what_it_gave(name, again):
    stored = pickle.loads((STORED / f"{name}.pickle").read_bytes())
    assert len(stored) >= 3
    for fit, fields, answers in pickle.loads(pickle.dumps(stored)) if again else stored:
        assert type(fit).__name__ in repr(fit)
        for field, value in fields.items():
            assert_equal(getattr(fit, field), value, f"{type(fit)}.{field}")
        for method, argument, answer in answers:
            assert_allclose(getattr(fit, method)(argument), answer, 1e-7, 1e-7, err_msg=f"{type(fit)}.{method}")


@pytest.mark.skipif(not hasattr(np, "strings"), reason="NumPy 2 wrote it")
def test_a_local_fit_of_format_3_keeps_its_own_minimum():
    fit = pickle.loads((STORED / "local-fit.pickle").read_bytes())
    assert_allclose(st.distance(fit(fit._times), fit._frames, align=(2, 1)), fit.residuals, atol=1e-8)
    assert st.distance(fit([0.6, 0.45]), fit._frames, align=(2, 1)).max() == pytest.approx(0.54, abs=0.005)
