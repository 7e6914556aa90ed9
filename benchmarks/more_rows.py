#!/usr/bin/python3
"""The baseline on pairs outside its own rows, so that nothing is tuned to those alone.

    more_rows.py DIR KIND-P

KIND is one of the baseline's (pca, raw, pod, random); flipped, which is pod with random signs; or digits
or photos: the principal axes of two halves of scikit-learn's handwritten digits, or of patches from its
two photographs, signs aligned.
"""

import json
import sys
from pathlib import Path

import numpy as np

import baseline
from baseline import Array, Problem


def leading_axes(samples: Array, p: int) -> Array:
    centred = samples - samples.mean(axis=0)
    return np.linalg.eigh(centred.T @ centred)[1][:, :-p - 1:-1]


def real_samples(kind: str, p: int) -> list[Array]:
    # Only these two kinds need scikit-learn.
    from sklearn import datasets
    from sklearn.feature_extraction.image import extract_patches_2d

    if kind == "digits":
        return np.array_split(datasets.load_digits().data, 2)
    side = max(16, int(np.sqrt(3 * p)))
    return [
        extract_patches_2d(photo.mean(axis=2), (side, side), max_patches=20000, random_state=0).reshape(-1, side**2)
        for photo in datasets.load_sample_images().images
    ]


def problem(row: str) -> Problem:
    kind, columns = row.split("-")
    p = int(columns)
    if kind == "flipped":
        rng = np.random.default_rng(p)
        x, y = baseline.data_pair("pod", 4096, p, rng)
        return baseline.data_problem(x, y * rng.choice([-1, 1], p))
    if kind not in ("digits", "photos"):
        n = 4096 if kind == "pod" else max(100, 4 * p)
        return baseline.data_problem(*baseline.data_pair(kind, n, p, np.random.default_rng(p)))
    x, y = (leading_axes(samples, p) for samples in real_samples(kind, p))
    return baseline.data_problem(x, y * np.sign(np.sum(x * y, axis=0)))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    print(json.dumps(baseline.measure(sys.argv[2], Path(sys.argv[1]), problem)))
