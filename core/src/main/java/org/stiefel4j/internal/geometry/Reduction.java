package org.stiefel4j.internal.geometry;

import org.stiefel4j.linalg.MatrixBuffer;

/** An orthonormal basis [X Q] that holds a second matrix, and so takes St(n,p) to St(p + r, p). */
public interface Reduction {
  /** Returns the coordinates of the second matrix, which must not be written. */
  MatrixBuffer coordinates();

  /** Returns [X Q]·C in a new buffer. */
  MatrixBuffer lift(MatrixBuffer c);

  /** Returns the root of the sum of the squared principal angles, if the second is a frame too. */
  double grassmannDistance();

  /** Tells whether the basis is orthonormal to rounding wherever this velocity leans on it. */
  default boolean isFaithfulTo(MatrixBuffer velocity) {
    return true;
  }
}
