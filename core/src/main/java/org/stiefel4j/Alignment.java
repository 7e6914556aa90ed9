package org.stiefel4j;

import org.stiefel4j.internal.alignment.Symmetry;

/**
 * What is arbitrary in a frame. Under {@link Stiefel#withAlignment} all the forms of a frame are
 * one point; {@link Stiefel#align} picks the form that is nearest to another frame.
 */
public enum Alignment {
  /** The signs of the columns, which an SVD or eigensolver picks arbitrarily. */
  SIGNS(Symmetry.SIGNS),
  /** The whole basis, so that only the span counts; the distance is then the Grassmann distance. */
  BASIS(Symmetry.BASIS),
  /** The order and the signs of the columns, for modes whose energies may cross. */
  MODES(Symmetry.MODES);

  private final Symmetry symmetry;

  Alignment(Symmetry symmetry) {
    this.symmetry = symmetry;
  }

  Symmetry symmetry() {
    return symmetry;
  }
}
