package org.stiefel4j;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.distances.PermutationTest;

/**
 * A permutation test of whether groups of frames differ; get it from {@link Statistics#anova}. It
 * responds to groups of unequal spread as well as to unequal means.
 */
public final class Anova {
  private final double statistic;
  private final double rSquared;
  private final double pValue;
  private final int permutations;
  private final long unproved;

  Anova(
      Stiefel stiefel,
      int count,
      List<?> groups,
      int permutations,
      long seed,
      Supplier<DistanceMatrix> pairwise) {
    this.permutations =
        Checks.between(permutations, 1, Integer.MAX_VALUE, "The number of permutations");
    int[] numbers = numbered(groups, count);
    DistanceMatrix distances = pairwise.get();
    distances.requireComplete();
    PermutationTest test = new PermutationTest(distances.matrix(), numbers);
    statistic = test.statistic();
    rSquared = test.rSquared();
    pValue = test.pValue(stiefel.space(), permutations, seed);
    unproved = distances.unprovedPairs();
  }

  private static int[] numbered(List<?> groups, int count) {
    if (groups.size() != count) {
      throw new IllegalArgumentException(
          "There are " + groups.size() + " group labels for " + count + " frames.");
    }
    Map<Object, Integer> known = new HashMap<>();
    int[] numbers =
        groups.stream()
            .mapToInt(label -> known.computeIfAbsent(label, unused -> known.size()))
            .toArray();
    if (known.size() < 2 || known.size() == count) {
      throw new IllegalArgumentException(
          "The test needs two or more groups, and two frames in one of them; got "
              + known.size()
              + " groups of "
              + count
              + " frames in all.");
    }
    return numbers;
  }

  /** Returns the pseudo-F ratio of the squared distances between the groups to those within. */
  public double statistic() {
    return statistic;
  }

  /** Returns the share of the sum of squares that lies between the groups. */
  public double rSquared() {
    return rSquared;
  }

  /**
   * Returns the share of the shuffles, with the given grouping as one more, that reach the ratio.
   */
  public double pValue() {
    return pValue;
  }

  /** Returns the number of shuffles. */
  public int permutations() {
    return permutations;
  }

  /** Returns the number of pairs whose geodesic is not proved shortest. */
  public long unprovedPairs() {
    return unproved;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "pseudo-F %.4g, p = %.3g from %d permutations, R² %.3f",
        statistic,
        pValue,
        permutations,
        rSquared);
  }
}
