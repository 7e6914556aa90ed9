package org.stiefel4j;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Lists;

/** How far each sample is from its prediction by the others. */
public final class CrossValidation {
  private final List<Score> scores;

  record Score(int sample, double error, double nearest, boolean extrapolated) {}

  CrossValidation(List<Score> scores) {
    this.scores = scores;
  }

  /** Returns the samples that were predicted, counted from zero. */
  public int[] samples() {
    return scores.stream().mapToInt(Score::sample).toArray();
  }

  /** Returns each one's distance from its prediction. */
  public double[] errors() {
    return Vectors.of(scores, Score::error);
  }

  /** Returns each one's distance from the sample that is nearest in the parameters. */
  public double[] nearest() {
    return Vectors.of(scores, Score::nearest);
  }

  /** Tells whether each one lies outside the convex hull of the others' parameters. */
  public boolean[] extrapolated() {
    boolean[] outside = new boolean[scores.size()];
    for (int i = 0; i < outside.length; i++) {
      outside[i] = scores.get(i).extrapolated();
    }
    return outside;
  }

  private String summary(boolean extrapolated) {
    List<Score> own = Lists.filter(scores, one -> one.extrapolated() == extrapolated);
    DoubleSummaryStatistics errors = own.stream().mapToDouble(Score::error).summaryStatistics();
    if (own.isEmpty()) {
      return "";
    }
    String start = own.size() + (extrapolated ? " samples extrapolated" : " samples predicted");
    String mean = Checks.figure(errors.getAverage());
    String nearest =
        Checks.figure(own.stream().mapToDouble(Score::nearest).average().orElseThrow());
    return "%s: mean error %s, largest %s; the nearest sample's mean is %s."
        .formatted(start, mean, Checks.figure(errors.getMax()), nearest);
  }

  @Override
  public String toString() {
    return (summary(false) + " " + summary(true)).strip();
  }
}
