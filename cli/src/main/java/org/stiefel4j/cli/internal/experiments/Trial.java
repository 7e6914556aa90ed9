package org.stiefel4j.cli.internal.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Conventions;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;

/**
 * A pair to compare methods on, with its velocity if that was planted, and whether the plots of
 * time against size show it.
 */
public record Trial(String name, Frame x, Frame y, @Nullable Matrix planted, boolean showsGrowth) {
  /** The ratio of n to p in the pairs of growing size. */
  private static final int ASPECT = 20;

  /** Returns five pairs of growing size, a long one, and one as two SVDs might leave it. */
  public static List<Trial> builtIn(Stiefel stiefel, long seed) {
    if (!stiefel.blocks().isEmpty()) {
      throw new IllegalArgumentException(
          "The built-in pairs differ in their columns, so blocks need two frames of your own.");
    }
    RandomGenerator random = Conventions.seeded(seed);
    List<Trial> trials = new ArrayList<>();
    for (int p : List.of(2, 4, 8, 16, 32)) {
      trials.add(planted(stiefel, ASPECT * p, p, 0.5, random));
    }
    // Short enough that the planted geodesic is the only shortest one under any metric up to β = 1.
    trials.add(
        planted(
            stiefel, 12, 3, 0.85 * Math.min(1, Math.sqrt(2 * stiefel.metric().beta())), random));
    Trial near = planted(stiefel, 10, 4, 0.2, random);
    double[][] rows = near.y.matrix().toRows();
    Arrays.stream(rows).forEach(row -> row[1] = -row[1]);
    Frame flipped = stiefel.frame(Matrix.ofRows(rows));
    trials.add(new Trial("St(10,4), one sign flipped", near.x, flipped, null, false));
    return trials;
  }

  private static Trial planted(
      Stiefel stiefel, int n, int p, double halfTurns, RandomGenerator random) {
    Tangent v = PaperPairs.velocity(stiefel, n, p, halfTurns * Math.PI, random);
    return new Trial(
        String.format(Locale.ROOT, "St(%d,%d), length %.2fπ", n, p, halfTurns),
        v.base(),
        stiefel.exp(v),
        v.matrix(),
        n == ASPECT * p);
  }
}
