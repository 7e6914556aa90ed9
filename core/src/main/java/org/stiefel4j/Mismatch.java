package org.stiefel4j;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.alignment.Assignment;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The columns of one frame that look like another's, but for their sign or their place. Both lists
 * count from zero, and are empty if the frames look unrelated.
 *
 * @param flipped the columns of the first frame that the second has with the opposite sign, or a
 *     far other phase
 * @param crossed the columns of the first frame that the second has in another place
 */
public record Mismatch(List<Integer> flipped, List<Integer> crossed) {
  /** A column is found again if its cosine with one of the other frame's is above this in size. */
  private static final double FOUND = 0.5;

  /** A column has moved if it is this much more like another than like the one in its place. */
  private static final double MOVED = 0.4;

  /**
   * Unrelated frames seldom have columns this nearly parallel on average, or three as good as
   * equal.
   */
  private static final double MATCHING = 0.7;

  private static final double EQUAL = 0.95;

  /** The cosine of the largest phase between two columns that is not taken for an arbitrary one. */
  private static final double IN_PHASE = 0.7;

  /** Copies the lists. */
  public Mismatch {
    flipped = List.copyOf(flipped);
    crossed = List.copyOf(crossed);
  }

  static Mismatch of(Field field, MatrixBuffer given) {
    MatrixBuffer moduli = field.moduli(given);
    return of(field, given, moduli, Assignment.bestOrder(moduli));
  }

  /** Takes the overlaps' moduli too, and each column's partner in the best pairing. */
  static Mismatch of(Field field, MatrixBuffer given, MatrixBuffer moduli, int[] sources) {
    List<Integer> flipped = new ArrayList<>();
    List<Integer> crossed = new ArrayList<>();
    double matching = 0;
    int equal = 0;
    for (int j = 0; j < sources.length; j++) {
      double cosine = moduli.get(j, sources[j]);
      matching += cosine / sources.length;
      equal += cosine > EQUAL ? 1 : 0;
      if (cosine > Math.max(MATCHING, moduli.get(j, j) + MOVED)) {
        crossed.add(j);
      } else if (moduli.get(j, j) > FOUND
          && given.get(field.width() * j, field.width() * j) < IN_PHASE * moduli.get(j, j)) {
        flipped.add(j);
      }
    }
    return matching > MATCHING || equal >= 3
        ? new Mismatch(flipped, crossed)
        : new Mismatch(List.of(), List.of());
  }
}
