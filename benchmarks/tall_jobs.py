#!/usr/bin/python3
"""The means of jobs.py on moderately tall frames: four principal axes of each of k resamples of some images.

    tall_jobs.py DIR tall-ALIGNMENT-N-K

With N = 625 the images are scikit-image's 100 faces. Any other square N takes 300 patches of a photograph.
"""

import json
import sys
from pathlib import Path

import numpy as np
from skimage import data as pictures
from sklearn.feature_extraction.image import extract_patches_2d

import jobs
from baseline import Array


def collection(n: int, count: int) -> Array:
    side = round(n**0.5)
    images = (pictures.lfw_subset()[:100] if n == 625
              else extract_patches_2d(pictures.camera() / 255, (side, side), max_patches=300, random_state=0))
    rng = np.random.default_rng(0)
    return np.stack([jobs.axes(rng.choice(images, len(images)).reshape(len(images), n), 4) for _ in range(count)])


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    _, alignment, n, count = sys.argv[2].split("-")
    frames, folder = collection(int(n), int(count)), Path(sys.argv[1], sys.argv[2])
    folder.mkdir(parents=True, exist_ok=True)
    np.save(folder / "frames.npy", frames)
    cost, seconds = jobs.measure("mean", alignment, frames)
    print(json.dumps({"job": "mean", "align": alignment, "shape": frames.shape, "cost": cost, "seconds": seconds}))
