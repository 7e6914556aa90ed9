package org.stiefel4j.internal.interpolation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/** The range of each parameter over the samples. */
public record Box(double[] least, double[] most) {
  public static Box around(Matrix parameters) {
    Checks.finite(Sharing.view(parameters));
    Checks.atLeast(parameters.columns(), 1, "The number of parameters");
    double[][] columns = parameters.transposed().toRows();
    double[] least = Vectors.of(List.of(columns), own -> Arrays.stream(own).min().orElse(0));
    return new Box(least, Vectors.of(List.of(columns), own -> Arrays.stream(own).max().orElse(0)));
  }

  /** Returns the parameters that differ between samples by more than rounding. */
  public int[] varying() {
    return Vectors.where(least.length, j -> most[j] - least[j] > slack(j));
  }

  /** A grid computed in floating point may be off by a few units in the last place. */
  private double slack(int j) {
    return 4 * Math.ulp(Math.max(Math.abs(least[j]), Math.abs(most[j])));
  }

  /** Returns the point of the box that is nearest to a given one. */
  public double[] clamped(double[] point) {
    return Vectors.tabulate(point.length, j -> Math.max(least[j], Math.min(most[j], point[j])));
  }

  /** Says where a point lies outside, if it does. */
  public Optional<String> excess(double[] point) {
    for (int i = 0; i < point.length; i++) {
      if (point[i] < least[i] - slack(i) || point[i] > most[i] + slack(i)) {
        String text = "The parameter %s lies outside the samples' range, %s to %s.";
        return Optional.of(text.formatted(point[i], least[i], most[i]));
      }
    }
    return Optional.empty();
  }

  /** Maps each range to [0, 1], so that the parameters' units do not matter. */
  public double[] toUnit(double[] point) {
    return Vectors.tabulate(
        point.length, i -> most[i] > least[i] ? (point[i] - least[i]) / (most[i] - least[i]) : 0);
  }

  /** Returns the squared distance between two points, in units of each range. */
  public double squaredGap(double[] first, double[] second) {
    return Vectors.sum(
        first.length,
        i -> most[i] > least[i] ? Math.pow((first[i] - second[i]) / (most[i] - least[i]), 2) : 0);
  }

  /** Returns the point that has the given share of each range. */
  public double[] fromUnit(IntToDoubleFunction shares) {
    return clamped(
        Vectors.tabulate(
            least.length, j -> least[j] + shares.applyAsDouble(j) * (most[j] - least[j])));
  }
}
