#!/usr/bin/python3
"""Writes the leading principal axes of resampled real data, with signs as the SVD left them.

    real_bases.py FILE KIND P COUNT

The kinds are digits, classes (one digit at a time), wine, cancer and patches (of a photograph).
Needs python3-sklearn and python3-skimage.
"""

import sys

import numpy as np
from skimage import data as pictures
from sklearn import datasets
from sklearn.feature_extraction.image import extract_patches_2d

from baseline import Array


def populations(kind: str) -> tuple[list[Array], int]:
    """Returns the tables to draw from, and the rows in one draw."""
    if kind in ("digits", "classes"):
        digits = datasets.load_digits()
        by_class = [digits.data[digits.target == digit] for digit in range(10)]
        return ([digits.data], 300) if kind == "digits" else (by_class, 120)
    if kind == "patches":
        patches = extract_patches_2d(pictures.camera() / 255, (16, 16), max_patches=20000, random_state=0)
        return [patches.reshape(20000, -1)], 1000
    table = {"wine": datasets.load_wine, "cancer": datasets.load_breast_cancer}[kind]().data
    return [table / table.std(0)], 30 if kind == "wine" else 100


def bases(kind: str, p: int, count: int) -> Array:
    rng = np.random.default_rng([p, len(kind)])
    tables, rows = populations(kind)
    found = []
    for _ in range(count):
        table = tables[rng.integers(len(tables))]
        sample = table[rng.integers(len(table), size=rows)]
        found.append(np.linalg.svd(sample - sample.mean(0), full_matrices=False)[2][:p].T)
    return np.stack(found)


if __name__ == "__main__":
    if len(sys.argv) != 5:
        sys.exit(__doc__)
    np.save(sys.argv[1], bases(sys.argv[2], int(sys.argv[3]), int(sys.argv[4])))
