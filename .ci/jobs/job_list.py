"""The jobs that the command, Python, R and Octave must agree on."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


@dataclass(frozen=True)
class Job:
    """A call by its Java name, the part of its result to compare, and the same as a command line with its JSON key.

    An argument that names one of the inputs stands for it. A job with no command is one of the languages alone.
    """

    function: str
    arguments: tuple[Any, ...]
    options: dict[str, Any] = field(default_factory=dict)
    part: str = ""
    command: str = ""
    key: str = ""
    are_indices: bool = False
    note: str = ""


def inputs() -> dict[str, NDArray[Any]]:
    rng = np.random.default_rng(1)
    x, y = (np.loadtxt(EXAMPLES / f"threes-{half}.csv", delimiter=",") for half in "ab")
    times = np.arange(12.0)

    def nearest(a: NDArray[Any]) -> NDArray[Any]:
        u, _, vt = np.linalg.svd(a, full_matrices=False)
        return np.asarray(u @ vt)

    path = nearest(np.eye(10, 4) + 0.05 * times[:, None, None] * rng.normal(size=(10, 4)) / 3
                   + 0.01 * rng.normal(size=(12, 10, 4)))
    waves = nearest(path + 0.02j * rng.normal(size=path.shape)) * np.exp(6j * rng.random((12, 1, 4)))
    weights = 1 + rng.random(10)
    turn = np.kron(np.eye(2), [[0.7, -0.51 ** 0.5], [0.51 ** 0.5, 0.7]])
    a, b = (one - x @ (x.T @ one + one.T @ x) / 2 for one in rng.normal(size=(2, 64, 5)) / 20)
    return {"x": x, "y": y, "a": a, "b": b, "close": nearest(x + a), "rounded": y.round(3), "swapped": x[:, ::-1],
            "digits": np.load(EXAMPLES / "digits.npy"), "path": path, "first": path[0], "paired": path[1] @ turn,
            "waves": waves, "wave": waves[0], "weights": weights, "weighted": path / weights[:, None] ** 0.5,
            "times": times, "between": times[:3] + 0.5, "groups": times // 6,
            "large": nearest(np.eye(200, 40) + 0.005 * rng.normal(size=(4, 200, 40)))}


SIGNS = {"align": "signs"}
JOBS = [
    Job("distance", ("x", "y"), {}, "", "distance x y", "distance", note="sign-flipped"),
    Job("distance", ("x", "rounded"), SIGNS, "", "distance x rounded --align signs", "distance", note="orthonormal"),
    Job("distance", ("x", "swapped"), SIGNS, "", "distance x swapped --align signs", "distance", note="swapped"),
    Job("distance", ("first", "paired"), SIGNS, "", "distance first paired --align signs", "distance", note="groups"),
    Job("distance", ("first", "paired"), {"align": (2, 2)}, "", "distance first paired --align 2,2", "distance"),
    Job("distance", ("wave", "waves"), {}, "", "distance wave waves", "distances", note="phase"),
    Job("log", ("x", "y"), {**SIGNS, "metric": 1}, "", "log x y --align signs --metric 1", "velocity"),
    Job("log", ("wave", "waves"), {"align": "phases"}, "", "log wave waves --align phases", "velocities"),
    Job("exp", ("x", "a"), {}, "", "exp x a", "frame"),
    Job("geodesic", ("x", "y"), SIGNS, "lowerBound", "geodesic x y --align signs", "lowerBound"),
    Job("angles", ("x", "digits"), {}, "", "angles x digits", "angles"),
    Job("align", ("x", "y"), {}, "", "align x y", "frame"),
    Job("change", ("x", "y"), {"align": "basis"}, "", "align x y --align basis", "change"),
    Job("change", ("wave", "waves"), {}, "", "align wave waves", "changes"),
    Job("track", ("waves",), {}, "changes", "track waves", "changes"),
    Job("track", ("digits",), {}, "clarity", "track digits", "clarity", note="no clear match"),
    Job("match", ("a", "x"), {}, "mac", "match a x", "mac", note="unmatched"),
    Job("match", ("x", "y"), {}, "mac", "match x y", "mac"),
    Job("match", ("x", "swapped"), {}, "order", "match x swapped", "order", are_indices=True),
    Job("random", (5, 2), {"seed": 7}, "", "random --shape 5x2 --seed 7", "frame"),
    Job("pairwise", ("digits",), {"align": "basis"}, "", "pairwise digits --align basis", "distances"),
    Job("pairwise", ("digits",), {"measure": "chordal"}, "", "pairwise digits --measure chordal", "distances"),
    Job("neighbors", ("path", 2), {}, "indices", "neighbors path -k 2", "indices", are_indices=True),
    Job("mean", ("digits",), SIGNS, "", "mean digits --align signs", "frame", note="scattered"),
    Job("mean", ("weighted",), {"mass": "weights"}, "", "mean weighted --mass weights", "frame"),
    Job("mean", ("large",), {}, "", "mean large", "frame"),
    Job("median", ("waves",), {"align": "phases"}, "", "median waves --align phases", "frame"),
    Job("confidence", ("path",), {"seed": 3}, "columnRadii", "mean path --confidence 0.95 --seed 3", "columnRadii"),
    Job("anova", ("path", "groups"), {}, "statistic", "anova path --groups groups", "statistic"),
    Job("pca", ("path", 2), {}, "scores", "pca path --components 2", "scores"),
    Job("cluster", ("path", 2), {"seed": 1}, "labels", "cluster path -k 2 --seed 1", "assignments", are_indices=True),
    Job("interpolate", ("path", "times", "between"), {"scheme": "spline"}, "",
        "interpolate path --times times --at between --scheme spline", "frames"),
    Job("interpolate", ("path", "times", "between"), {"scheme": "local"}, "",
        "interpolate path --times times --at between --scheme local", "frames"),
    Job("crossValidate", ("path", "times"), {}, "errors", "interpolate path --times times --cross-validate", "errors"),
    Job("regress", ("path", "times"), {}, "residuals", "regress path --times times", "residuals"),
    Job("regress", ("path", "times"), {"bandwidth": 3}, "rSquared", "regress path --times times --bandwidth 3",
        "rSquared"),
    Job("nearestFrame", ("a",)),
    Job("project", ("x", "y")),
    Job("gradient", ("x", "y")),
    Job("inner", ("x", "a", "b")),
    Job("norm", ("x", "a")),
    Job("transport", ("x", "a", "b")),
    Job("retract", ("x", "a"), {"retraction": "qr"}),
    Job("inverseRetract", ("x", "close")),
    Job("expDerivative", ("x", "a", "b")),
    Job("logDerivative", ("close", "x", "b")),
    Job("distanceGradient", ("x", "close"), {}, "x"),
]
