package org.stiefel4j;

import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.statistics.CenterSearch;

/** A mean or a median, with the evidence for it. Weights are scaled to sum to one. */
public final class Center {
  /** A centre is trusted if all the starts led to it, or this many and this share of them. */
  private static final int TRUSTED_STARTS = 3;

  private static final double TRUSTED_SHARE = 0.1;

  private final Stiefel stiefel;
  private final Frame frame;
  private final CenterSearch.CenterFit result;

  Center(Stiefel stiefel, CenterSearch.CenterFit result) {
    this.result = result;
    this.stiefel = stiefel;
    frame = stiefel.wrap(result.frame());
  }

  /** Returns the centre. Under an alignment it is in the form that {@link Statistics} describes. */
  public Frame frame() {
    return frame;
  }

  /** Returns the norm of the weighted mean of the logarithms; for a median, of their directions. */
  public double gradientNorm() {
    return result.gradientNorm();
  }

  /** Returns the weighted mean of the squared distances to the frames. */
  public double variance() {
    return result.variance();
  }

  /** Returns the number of updates made, from all the starts. */
  public int iterations() {
    return result.updates();
  }

  /**
   * Tells whether the frames are too scattered for the centre to be unique for certain: one lies
   * beyond Afsari's radius from it. That radius is small, and for β > 1 none is proved; {@link
   * #provedLeast} and {@link #isInDoubt} say more.
   */
  public boolean isScattered() {
    return result.scattered();
  }

  /** Returns the number of starts that were tried. */
  public int starts() {
    return result.starts();
  }

  /** Returns the number of those starts that led to this centre. */
  public int agreeingStarts() {
    return result.agreeing();
  }

  /**
   * Tells whether it is proved that no frame has a smaller variance, to the accuracy of the
   * descent. It is false for a median. The first call may take a pass over the frames.
   */
  public boolean provedLeast() {
    return stiefel.solving(result.proof()::isLeast);
  }

  /**
   * Returns a value that no frame's variance is below. The first call may take a pass over the
   * frames.
   */
  public double lowerBound() {
    return Math.min(variance(), stiefel.solving(result.proof()::lowerBound));
  }

  /**
   * Tells whether a lower centre may well exist: none is ruled out, and few of the starts led to
   * this one.
   */
  public boolean isInDoubt() {
    boolean agreed =
        agreeingStarts() == starts()
            || (agreeingStarts() >= TRUSTED_STARTS && agreeingStarts() >= TRUSTED_SHARE * starts());
    return !agreed && !provedLeast();
  }

  /** Returns the number of frames whose geodesic from the centre is not proved shortest. */
  public long unprovedLogarithms() {
    return result.unproved();
  }

  @Override
  public String toString() {
    return iterations()
        + " updates, gradient norm "
        + Checks.figure(gradientNorm())
        + ", variance "
        + variance();
  }
}
