package org.stiefel4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.inference.TermTest;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** How frames were collected, which decides how a test may resample them. It is immutable. */
public final class Study {
  private final List<?> strata;
  private final @Nullable Matrix covariates;
  private final int permutations;
  private final long seed;

  private Study(List<?> strata, @Nullable Matrix covariates, int permutations, long seed) {
    this.strata = strata;
    this.covariates = covariates;
    this.permutations = permutations;
    this.seed = seed;
  }

  /** Returns the design of independent frames, with 999 replicates from the seed 0. */
  public static Study independent() {
    return new Study(List.of(), null, 999, 0);
  }

  /**
   * Takes the frames of each stratum, such as the visits of one subject, as one unit. Effects may
   * lie within the strata, between them, or both. The strata must be independent, and several; for
   * a few fixed batches, pass their indicators to {@link #adjustedFor} instead.
   *
   * @param labels one for each frame
   */
  public Study withStrata(List<?> labels) {
    return new Study(new ArrayList<>(labels), covariates, permutations, seed);
  }

  /**
   * Takes out the effect of some covariates first.
   *
   * @param values a row for each frame
   */
  public Study adjustedFor(Matrix values) {
    Checks.finite(Sharing.view(values));
    return new Study(strata, values, permutations, seed);
  }

  /**
   * Sets the random replicates that a test draws.
   *
   * @param count how many to draw
   * @param from any number; the same one gives the same result
   */
  public Study withShuffles(int count, long from) {
    return new Study(
        strata, covariates, Checks.atLeast(count, 1, "The number of permutations"), from);
  }

  /** Returns the covariates beside some other columns. */
  MatrixBuffer adjusting(int count, List<Matrix> others) {
    MatrixBuffer joined = MatrixBuffer.zeros(count, 0);
    for (Matrix one : covariates == null ? others : Lists.concat(List.of(covariates), others)) {
      Regression.requireRows(one, count);
      joined = Buffers.beside(joined, Sharing.view(one));
    }
    return joined;
  }

  /** One stratum of all the frames says nothing of them, and so is the same as none. */
  TermTest.Resampling resampling(int count, String item) {
    int[] numbers = strata.isEmpty() ? new int[count] : numbered(strata, count, "stratum", item);
    boolean several = Arrays.stream(numbers).anyMatch(number -> number > 0);
    return new TermTest.Resampling(
        several ? numbers : Vectors.indices(count, i -> i), permutations, seed);
  }

  List<?> strata() {
    return strata;
  }

  static int[] numbered(List<?> labels, int count, String kind, String item) {
    if (labels.size() != count) {
      throw new IllegalArgumentException(
          "There are " + labels.size() + " " + kind + " labels for " + count + " " + item + "s.");
    }
    Map<Object, Integer> known = new HashMap<>();
    int[] numbers = new int[count];
    int place = 0;
    for (Object given : labels) {
      Object label = given instanceof String text ? Conventions.label(text) : given;
      if (label == null || label.equals("") || label.equals(Double.NaN)) {
        throw new IllegalArgumentException(
            "The " + kind + " of " + item + " " + (place + 1) + " is missing.");
      }
      numbers[place++] = known.computeIfAbsent(label, unused -> known.size());
    }
    return numbers;
  }

  @Override
  public String toString() {
    String unit = strata.isEmpty() ? " replicates" : " replicates of whole strata";
    return permutations + unit + (covariates == null ? "" : ", adjusted");
  }
}
