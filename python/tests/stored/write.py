"""Pickles results beside what they give: write.py FILE. Run it on the commit that brings a new format.

Use the oldest NumPy that the package supports, since that cannot read a newer one's pickles.
"""

import dataclasses
import pickle
import sys
import warnings
from pathlib import Path

import numpy as np

import stiefel4j as st

FRAMES = np.load(Path(__file__).resolve().parents[3] / "examples/digits.npy")[:6, :, :2]
TIMES = np.arange(6.0)
OPTIONS = {"align": "basis"}


def questions(fit, at):
    """Return each method's name with its argument."""
    asked = {"transform": FRAMES, "predict": FRAMES, "__call__": at, "velocity": at, "at": [0.3, 1]}
    return {name: argument for name, argument in asked.items() if callable(getattr(fit, name, None))}


def format_2():
    return [st.center(FRAMES, **OPTIONS), st.pca(FRAMES, 2, **OPTIONS), st.cluster(FRAMES, 2, **OPTIONS)]


def format_3():
    from stiefel4j import sklearn
    waves = st.nearest_frame(FRAMES + 0.1j * FRAMES[::-1])
    found = [st.regress(FRAMES, TIMES, **OPTIONS), st.regress(FRAMES, TIMES, bandwidth=2, **OPTIONS),
             st.interpolant(FRAMES, TIMES, scheme="spline", **OPTIONS), st.interpolant(waves, TIMES, align="phases"),
             st.anova(FRAMES, TIMES // 3, **OPTIONS), st.confidence(FRAMES, **OPTIONS),
             st.cross_validate(FRAMES, TIMES, **OPTIONS), st.match(*FRAMES[:2])]
    return found + [model.fit(FRAMES, TIMES // 3) for model in (
        sklearn.TangentSpace(**OPTIONS), sklearn.TangentPCA(**OPTIONS), sklearn.KMeans(2, **OPTIONS),
        sklearn.NearestCentroid(**OPTIONS), sklearn.KNeighborsClassifier(3, **OPTIONS))]


def format_4():
    stamps = np.datetime64("2025-03-01T10:00") + np.arange(6).astype("m8[h]")
    return [(st.geodesic(FRAMES[0], FRAMES[1:3], **OPTIONS), None), (st.track(FRAMES), None),
            (st.neighbors(FRAMES, 2, **OPTIONS), None),
            (st.regress(FRAMES, ["control", "Treated"] * 3, **OPTIONS), ["Treated"]),
            (st.regress(FRAMES, ["2024-02-01", "2024-06-01"] * 3, **OPTIONS), ["2024-06-01"]),
            (st.interpolant(FRAMES, stamps, **OPTIONS), stamps[1:2] + np.timedelta64(20, "m"))]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    fits = [(fit, [0.5, 3.25]) for fit in format_2() + (format_3() if hasattr(st, "regress") else [])]
    stored = []
    for fit, at in fits + (format_4() if hasattr(st, "track") else []):
        fields = dataclasses.asdict(fit) if dataclasses.is_dataclass(fit) else {}
        fields.update(vars(fit))
        answers = [(name, given, getattr(fit, name)(given)) for name, given in questions(fit, at).items()]
        stored.append((fit, {name: value for name, value in fields.items() if name[0] != "_"}, answers))
    Path(sys.argv[1]).write_bytes(pickle.dumps(stored))
