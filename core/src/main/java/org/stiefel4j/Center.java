package org.stiefel4j;

import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.statistics.CenterSearch;

/** A mean or a median, with the evidence for it. Weights are scaled to sum to one. */
public final class Center {
  private final Frame frame;
  private final CenterSearch.CenterFit result;

  Center(Stiefel stiefel, CenterSearch.CenterFit result) {
    this.result = result;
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
   * beyond Afsari's radius from it. It is then the best of the {@link #starts}, and a local
   * optimum.
   */
  public boolean isScattered() {
    return result.scattered();
  }

  /** Returns the number of starts that were tried. */
  public int starts() {
    return result.starts();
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
