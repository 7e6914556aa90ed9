package org.stiefel4j;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.distances.DistanceModel;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * A permutation test of whether groups of frames differ; get it from {@link Statistics#anova}. It
 * responds to groups of unequal spread as well as to unequal means.
 */
public final class Anova {
  private final DistanceModel.Effect effect;
  private final long unproved;
  final List<Note> notes;

  Anova(
      Stiefel stiefel, int count, List<?> groups, Study study, Supplier<DistanceMatrix> pairwise) {
    int[] numbers = Study.numbered(groups, count, "group");
    long distinct = Arrays.stream(numbers).distinct().count();
    if (distinct < 2 || distinct == count) {
      throw new IllegalArgumentException(
          "The test needs two or more groups, and two frames in one of them; got "
              + distinct
              + " groups of "
              + count
              + " frames in all.");
    }
    MatrixBuffer others = study.adjusting(count, List.of());
    Lazy<DistanceMatrix> distances = new Lazy<>(pairwise);
    effect = study.model(stiefel, count, distances).ofGroups(numbers, others);
    unproved = distances.get().unprovedPairs();
    notes =
        Stream.of(groups, study.strata())
            .flatMap(labels -> StudyNotes.onLabels(labels).stream())
            .toList();
  }

  /** Returns the pseudo-F ratio of the squared distances between the groups to those within. */
  public double statistic() {
    return effect.statistic();
  }

  /** Returns the share of the sum of squares that lies between the groups. */
  public double rSquared() {
    return effect.rSquared();
  }

  /**
   * Returns the share of the shuffles, with the given grouping as one more, that reach the ratio.
   */
  public double pValue() {
    return effect.pValue();
  }

  /** Returns the p-value for equal spread: the distances of frames from their groups' centroids. */
  public double spreadPValue() {
    return effect.spreadPValue();
  }

  /**
   * Tells whether each stratum counted as one sample, since the groups differ only between them.
   */
  public boolean isBetweenStrata() {
    return effect.wholeStrata();
  }

  /** Returns the number of shuffles. */
  public int permutations() {
    return effect.shuffles();
  }

  /** Returns the number of pairs whose geodesic is not proved shortest. */
  public long unprovedPairs() {
    return unproved;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "pseudo-F %.4g, p = %.3g from %d permutations, R² %.3f; for equal spread, p = %.3g",
        statistic(),
        pValue(),
        permutations(),
        rSquared(),
        spreadPValue());
  }
}
