package org.stiefel4j;

import java.util.Arrays;
import org.stiefel4j.internal.dense.Checks;

/** How far each inner sample is from its prediction by the others. */
public final class CrossValidation {
  private final int[] samples;
  private final double[] errors;
  private final double[] nearest;

  CrossValidation(int[] samples, double[] errors, double[] nearest) {
    this.samples = samples;
    this.errors = errors;
    this.nearest = nearest;
  }

  /** Returns the samples that have others on both sides in every parameter, counted from zero. */
  public int[] samples() {
    return samples.clone();
  }

  /** Returns each one's distance from its prediction. */
  public double[] errors() {
    return errors.clone();
  }

  /** Returns each one's distance from the sample that is nearest in the parameters. */
  public double[] nearest() {
    return nearest.clone();
  }

  @Override
  public String toString() {
    return samples.length
        + " samples predicted: mean error "
        + Checks.figure(Arrays.stream(errors).average().orElseThrow())
        + ", largest "
        + Checks.figure(Arrays.stream(errors).max().orElseThrow())
        + "; the nearest sample's mean is "
        + Checks.figure(Arrays.stream(nearest).average().orElseThrow())
        + ".";
  }
}
