package org.stiefel4j;

import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.minimize.Starts;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.statistics.CenterSearch;

/** A mean or a median, with the evidence for it. Weights are scaled to sum to one. */
public final class Center {
  private final Frame frame;
  private final boolean isMedian;
  private final double gradientNorm;
  private final double variance;
  private final double meanDistance;
  private final int iterations;
  private final boolean scattered;
  private final Starts.Votes votes;
  private final long unproved;
  private final boolean provedLeast;
  private final Lazy<Double> lowerBound;

  /** Takes the passes of the proofs, so that the result holds on to no frames. */
  Center(Stiefel stiefel, Loss loss, CenterSearch.Fit fit) {
    frame = stiefel.wrap(fit.frame());
    isMedian = loss.equals(new Loss.Distances());
    gradientNorm = fit.gradientNorm();
    variance = fit.sums().squares;
    meanDistance = fit.sums().distances;
    iterations = fit.updates();
    scattered = fit.scattered();
    votes = fit.votes();
    unproved = fit.sums().unproved;
    provedLeast = fit.proof().isLeast();
    lowerBound = fit.proof().lowerBound();
  }

  /** Returns the centre. Under an alignment it is in the form that {@link Statistics} describes. */
  public Frame frame() {
    return frame;
  }

  /** Returns the norm of the weighted mean of the logarithms; for a median, of their directions. */
  public double gradientNorm() {
    return gradientNorm;
  }

  /** Returns the weighted mean of the squared distances to the frames. */
  public double variance() {
    return variance;
  }

  /** Returns the number of updates made, from all the starts. */
  public int iterations() {
    return iterations;
  }

  /**
   * Tells whether the frames are too scattered for the centre to be unique for certain: one lies
   * beyond Afsari's radius from it. That radius is small, and for β > 1 none is proved; {@link
   * #provedLeast} and {@link #isInDoubt} say more.
   */
  public boolean isScattered() {
    return scattered;
  }

  /** Returns the number of starts that were tried. */
  public int starts() {
    return votes.starts();
  }

  /** Returns the number of those starts that led to this centre. */
  public int agreeingStarts() {
    return votes.agreeing();
  }

  /**
   * Tells whether it is proved that no frame has a smaller variance, to the accuracy of the
   * descent. It is false for a median.
   */
  public boolean provedLeast() {
    return provedLeast;
  }

  /** Returns a value that no frame's variance is below. */
  public double lowerBound() {
    return Math.min(variance, lowerBound.get());
  }

  /**
   * Tells whether a lower centre may well exist: none is ruled out, and few of the starts led to
   * this one.
   */
  public boolean isInDoubt() {
    return votes.areInDoubt() && !provedLeast;
  }

  /** Words what the centre minimises, and how much lower that may be. */
  String doubt() {
    return isMedian
        ? Checks.worded("its mean distance is %.4g.", meanDistance)
        : Checks.worded(
            "its variance is %.4g where the least may be as low as %.4g.", variance, lowerBound());
  }

  /** Returns the number of frames whose geodesic from the centre is not proved shortest. */
  public long unprovedLogarithms() {
    return unproved;
  }

  @Override
  public String toString() {
    String cost = isMedian ? "mean distance " + meanDistance : "variance " + variance;
    return Checks.worded("%d updates, gradient norm %.3g, %s", iterations, gradientNorm, cost);
  }
}
