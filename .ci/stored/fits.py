"""`write FILE` pickles results beside what they give; `read FILE`, under a later version, checks that they still do."""

from __future__ import annotations

import dataclasses
import pickle
import sys
import warnings
from pathlib import Path
from typing import Any, Callable

import numpy as np

import stiefel4j as st

FRAMES = np.load(Path(__file__).resolve().parents[2] / "examples/digits.npy")[:6, :, :2]
TIMES = np.arange(6.0)
OPTIONS: Any = {"align": "basis"}
QUESTIONS: dict[str, Callable[[Any], Any]] = {
    "transform": lambda fit: fit.transform(FRAMES),
    "predict": lambda fit: fit.predict(FRAMES),
    "__call__": lambda fit: fit([0.5, 3.25]),
    "velocity": lambda fit: fit.velocity(0.5),
    "r_squared": lambda fit: fit.r_squared,
}


def results() -> list[Any]:
    found = [st.center(FRAMES, **OPTIONS), st.pca(FRAMES, 2, **OPTIONS), st.cluster(FRAMES, 2, **OPTIONS)]
    if hasattr(st, "regress"):
        from stiefel4j import sklearn
        # A local fit holds no model, so it is fitted again. Only closer frames have a single best one.
        mean = st.mean(FRAMES, **OPTIONS)
        closer = st.exp(mean, st.log(mean, FRAMES, **OPTIONS) / 3)
        found += [st.regress(FRAMES, TIMES, **OPTIONS), st.regress(closer, TIMES, bandwidth=2, **OPTIONS),
                  st.interpolant(FRAMES, TIMES, scheme="spline", **OPTIONS), st.anova(FRAMES, TIMES // 3, **OPTIONS),
                  st.confidence(FRAMES, **OPTIONS), st.cross_validate(FRAMES, TIMES, **OPTIONS), st.match(*FRAMES[:2])]
        found += [model.fit(FRAMES, TIMES // 3) for model in (
            sklearn.TangentSpace(**OPTIONS), sklearn.TangentPCA(**OPTIONS), sklearn.KMeans(2, **OPTIONS),
            sklearn.NearestCentroid(**OPTIONS), sklearn.KNeighborsClassifier(3, **OPTIONS))]
    return found


def write(file: Path) -> None:
    stored = []
    for fit in results():
        fields = dataclasses.asdict(fit) if dataclasses.is_dataclass(fit) else {}
        answers = {name: ask(fit) for name, ask in QUESTIONS.items() if hasattr(fit, name)}
        stored.append((fit, {name: value for name, value in fields.items() if name[0] != "_"}, answers))
    file.write_bytes(pickle.dumps(stored))


def read(file: Path) -> None:
    stored = pickle.loads(file.read_bytes())
    for fit, fields, answers in stored:
        repr(fit)
        for name, value in fields.items():
            np.testing.assert_array_equal(dataclasses.asdict(fit)[name], value, f"{type(fit)}.{name}")
        for name, value in answers.items():
            np.testing.assert_allclose(QUESTIONS[name](fit), value, 0, 1e-7, err_msg=f"{type(fit)}.{name}")
    print(f"{len(stored)} results of {file.stem} give what they gave.")


if __name__ == "__main__":
    warnings.simplefilter("ignore", st.DoubtWarning)
    {"write": write, "read": read}[sys.argv[1]](Path(sys.argv[2]))
