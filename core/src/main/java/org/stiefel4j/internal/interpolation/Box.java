package org.stiefel4j.internal.interpolation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/** The range of each parameter over the samples. */
public record Box(double[] least, double[] most) {
  public static Box around(Matrix parameters) {
    Checks.finite(Sharing.view(parameters));
    Checks.between(parameters.columns(), 1, Integer.MAX_VALUE, "The number of parameters");
    double[][] columns = parameters.transposed().toRows();
    return new Box(
        Arrays.stream(columns)
            .mapToDouble(column -> Arrays.stream(column).min().orElse(0))
            .toArray(),
        Arrays.stream(columns)
            .mapToDouble(column -> Arrays.stream(column).max().orElse(0))
            .toArray());
  }

  /** Says where a point lies outside, if it does. */
  public Optional<String> excess(double[] point) {
    for (int i = 0; i < point.length; i++) {
      // A grid computed in floating point may overshoot its end by a few units in the last place.
      double slack = 4 * Math.ulp(Math.max(Math.abs(least[i]), Math.abs(most[i])));
      if (point[i] < least[i] - slack || point[i] > most[i] + slack) {
        return Optional.of(
            "The parameter "
                + point[i]
                + " lies outside the samples' range, "
                + least[i]
                + " to "
                + most[i]
                + ".");
      }
    }
    return Optional.empty();
  }

  /** Maps each range to [0, 1], so that the parameters' units do not matter. */
  public double[] toUnit(double[] point) {
    return IntStream.range(0, point.length)
        .mapToDouble(i -> most[i] > least[i] ? (point[i] - least[i]) / (most[i] - least[i]) : 0)
        .toArray();
  }

  /** Returns the squared distance between two points, in units of each range. */
  public double squaredGap(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += Math.pow((first[i] - second[i]) / (most[i] - least[i]), 2);
    }
    return sum;
  }
}
