package org.stiefel4j;

import org.stiefel4j.internal.alignment.Symmetries;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.dense.Checks;

/**
 * What is arbitrary in a frame. Under {@link Stiefel#withAlignment} all the forms of a frame are
 * one point; {@link Stiefel#align} picks the form that is nearest to another frame.
 */
public enum Alignment {
  /**
   * The signs of the columns, or their phases if they are complex, which an SVD or eigensolver
   * picks arbitrarily.
   */
  SIGNS(Symmetries.SIGNS),
  /** The whole basis, so that only the span counts; the distance is then the Grassmann distance. */
  BASIS(Symmetries.BASIS),
  /** The order and the signs of the columns, for modes whose energies may cross. */
  MODES(Symmetries.MODES);

  @SuppressWarnings("ImmutableEnumChecker") // A symmetry has no state that changes.
  private final Symmetry symmetry;

  Alignment(Symmetry symmetry) {
    this.symmetry = symmetry;
  }

  /**
   * Returns the alignment with this name, in either case; {@code phases} is {@link #SIGNS}.
   *
   * @param name its name, in either case
   * @throws IllegalArgumentException if there is none
   */
  public static Alignment named(String name) {
    try {
      return "phases".equalsIgnoreCase(name) ? SIGNS : Checks.named(values(), name, "alignment");
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          e.getMessage() + " Complex signs are also called phases, and blocks go by their sizes.",
          e);
    }
  }

  Symmetry symmetry() {
    return symmetry;
  }
}
