"""Print NumPy's best time for all Grassmann distances in a k×n×p file."""

import sys
import timeit

import numpy as np
from numpy.typing import NDArray


def distances(frames: NDArray[np.float64]) -> NDArray[np.float64]:
    """Use one product, and one batched SVD over the upper triangle."""
    k, n, p = frames.shape
    wide = frames.transpose(1, 0, 2).reshape(n, k * p)
    first, second = np.triu_indices(k, 1)
    blocks = (wide.T @ wide).reshape(k, p, k, p)[first, :, second, :]
    angles = np.arccos(np.minimum(1, np.linalg.svd(blocks, compute_uv=False)))
    return np.asarray(np.linalg.norm(angles, axis=1))


if __name__ == "__main__":
    given = np.load(sys.argv[1])
    print(min(timeit.repeat(lambda: distances(given), number=1, repeat=7)))
