"""Group bases of digits in scikit-learn, from precomputed distances.

Each basis spans a few images of one digit. A test basis gets the label of
the training basis that is nearest to it.
"""

import numpy as np
from sklearn.datasets import load_digits
from sklearn.model_selection import cross_val_score
from sklearn.neighbors import KNeighborsClassifier

import stiefel4j as st

images, digits = load_digits(return_X_y=True)
labels = np.repeat(np.arange(10), 8)
bases = np.stack([
    np.linalg.svd(part.T, full_matrices=False)[0][:, :3]
    for digit in range(10)
    for part in np.array_split(images[digits == digit], 8)])

distances = st.pairwise(bases, align="basis")
classifier = KNeighborsClassifier(1, metric="precomputed")
score = cross_val_score(classifier, distances, labels, cv=4).mean()
print(f"{score:.0%} of the bases get their digit")
