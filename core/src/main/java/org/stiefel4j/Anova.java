package org.stiefel4j;

import java.util.Arrays;
import java.util.List;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.inference.TermTest;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.statistics.CenterSearch;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/**
 * A test of whether the means of groups of frames differ; get it from {@link Statistics#anova}. The
 * groups may differ in size and in spread, and the spread has a test of its own.
 */
public final class Anova {
  private final TermTest.Summary summary;
  private final double pValue;
  private final int replicates;
  private final long unproved;
  final List<Note> notes;

  Anova(Stiefel stiefel, ListedSamples given, List<?> groups, Study study, Progress progress) {
    int count = given.frames().size();
    int[] numbers = Study.numbered(groups, count, "group", "frame");
    long distinct = Arrays.stream(numbers).distinct().count();
    if (distinct < 2 || distinct == count) {
      throw Checks.refusal(
          "The test needs two or more groups, and two frames in one of them; got %s groups of %s"
              + " frames in all.",
          distinct, count);
    }
    notes = Lists.concat(StudyNotes.onLabels(groups), StudyNotes.onLabels(study.strata()));
    TermTest.Resampling resampling = study.resampling(count, "frame");
    ListedSamples samples = given.inFewRows();
    TermTest test =
        TermTest.ofGroups(samples.space(), resampling, study.adjusting(count, List.of()), numbers);
    DistanceMatrix distances =
        new DistanceMatrix(stiefel, samples.space(), samples.frames(), samples.frames(), progress);
    distances.requireComplete();
    summary = test.on(distances.matrix());
    unproved = distances.unprovedPairs();
    Matrix mean = stiefel.solving(() -> CenterSearch.meanOf(samples));
    pValue = stiefel.solving(() -> test.ofMeans(samples.frames(), mean)).pValue();
    replicates = resampling.replicates();
  }

  /** Returns the pseudo-F ratio of the squared distances between the groups to those within. */
  public double statistic() {
    return summary.statistic();
  }

  /** Returns the share of the sum of squares that lies between the groups. */
  public double rSquared() {
    return summary.rSquared();
  }

  /** Returns the p-value for equal means, from a wild bootstrap of the residuals. */
  public double pValue() {
    return pValue;
  }

  /** Returns the p-value for equal spread: the distances of frames from their groups' centroids. */
  public double spreadPValue() {
    return summary.spreadPValue();
  }

  /** Returns the number of random replicates. */
  public int permutations() {
    return replicates;
  }

  /** Returns the number of pairs whose geodesic is not proved shortest. */
  public long unprovedPairs() {
    return unproved;
  }

  @Override
  public String toString() {
    return Checks.worded(
        "pseudo-F %.4g, p = %.3g from %d replicates, R² %.3f; for equal spread, p = %.3g",
        statistic(), pValue(), permutations(), rSquared(), spreadPValue());
  }
}
