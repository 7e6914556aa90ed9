package org.stiefel4j.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.dense.Assignment;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Two frames, column by column.
 *
 * @param partners each column's partner in the best pairing
 * @param flipped the columns that the second frame has with the other sign, or a far other phase
 * @param crossed those that it has in another place; both are empty if the frames look unrelated
 */
public record ColumnMismatch(
    MatrixBuffer overlaps,
    MatrixBuffer moduli,
    int[] partners,
    List<Integer> flipped,
    List<Integer> crossed) {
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

  public static ColumnMismatch of(Field field, MatrixBuffer given) {
    MatrixBuffer moduli = field.moduli(given);
    int[] sources = Assignment.bestOrder(moduli);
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
    boolean related = matching > MATCHING || equal >= 3;
    return new ColumnMismatch(
        given, moduli, sources, related ? flipped : List.of(), related ? crossed : List.of());
  }
}
