package org.stiefel4j.linalg;

/** Which factors of a product are transposed. */
public enum Transpose {
  /** A·B. */
  NEITHER,
  /** Aᵀ·B. */
  LEFT,
  /** A·Bᵀ. */
  RIGHT,
  /** Aᵀ·Bᵀ. */
  BOTH;

  /** Tells whether the left factor is transposed. */
  public boolean left() {
    return this == LEFT || this == BOTH;
  }

  /** Tells whether the right factor is transposed. */
  public boolean right() {
    return this == RIGHT || this == BOTH;
  }
}
