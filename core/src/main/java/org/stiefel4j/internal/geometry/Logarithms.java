package org.stiefel4j.internal.geometry;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * A tile of logarithms (Y − XM)·F that only leave the span of X, where M = XᵀY.
 *
 * @param normal Y − XM, if it has been formed
 */
public record Logarithms(
    Tile x, Tile y, Tile overlaps, @Nullable Tile normal, Tile factor, double[] lengths) {
  public Tile velocities() {
    return (normal != null ? normal : y.copy().accumulate(-1, x, overlaps)).times(factor);
  }

  /**
   * Adds multiples of them to a sum, together with some part along X, which the caller's projection
   * removes.
   */
  public void addTo(MatrixBuffer sum, double[] weights) {
    (normal != null ? normal : y).addProductsTo(sum, factor.copy().scale(weights));
  }
}
