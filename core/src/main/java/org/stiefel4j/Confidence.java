package org.stiefel4j;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.Supplier;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.statistics.MeanBootstrap;
import org.stiefel4j.linalg.Lists;

/** How sure a mean is, by the bootstrap; get it from {@link Statistics#confidence}. */
public final class Confidence {
  private final Center center;
  private final double level;
  private final double[] radii;

  Confidence(
      Stiefel stiefel,
      Progress progress,
      ListedSamples samples,
      double level,
      int replicates,
      long seed,
      Supplier<Center> mean) {
    requireLevel(level, replicates);
    if (samples.count() < 2) {
      throw new IllegalArgumentException("A confidence region needs two or more frames.");
    }
    this.level = level;
    center = mean.get();
    radii =
        stiefel.solving(
            () ->
                new MeanBootstrap(samples, center.frame().stored(), !center.provedLeast())
                    .radii(level, replicates, seed, done -> progress.update(done, replicates)));
  }

  /** Returns the mean, with its report. */
  public Center center() {
    return center;
  }

  /** Returns the chance with which the ball is meant to hold the true mean. */
  public double level() {
    return level;
  }

  /**
   * Returns the radius of the ball around the mean. Below five frames it errs on the large side.
   */
  public double radius() {
    return radii[0];
  }

  /**
   * Returns, for each column by itself, the angle in radians within which the true column lies at
   * that level. Within a block or a basis, it is the angle that the column leaves its span by.
   */
  public double[] columnRadii() {
    return Arrays.copyOfRange(radii, 1, radii.length);
  }

  @Override
  public String toString() {
    return worded(level, radii);
  }

  static void requireLevel(double level, int replicates) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException(
          "The level must be between 0 and 1, as 0.95 is; got " + level + ".");
    }
    int least = (int) Math.ceil(level / (1 - level) - 1e-9);
    Checks.atLeast(replicates, least, "The number of replicates at this level");
  }

  /** Takes the radius, and then each column's. */
  static String worded(double level, double[] radii) {
    String share = BigDecimal.valueOf(level).movePointRight(2).toPlainString();
    String columns =
        String.join(", ", Lists.tabulate(radii.length - 1, j -> Checks.figure(radii[j + 1])));
    return Checks.worded("%s%% radius %.3g; columns within %s radians", share, radii[0], columns);
  }
}
