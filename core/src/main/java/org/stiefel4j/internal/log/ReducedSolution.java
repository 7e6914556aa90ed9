package org.stiefel4j.internal.log;

import org.stiefel4j.internal.Tangents;
import org.stiefel4j.linalg.MatrixBuffer;

/** A geodesic given by the coordinates [Ω; K] of its velocity in the pair's span. */
public final class ReducedSolution implements Solution {
  private final Pair pair;
  private final MatrixBuffer coordinates;
  private final double length;
  private double residual = Double.NaN;
  private double lowerBound = Double.NaN;

  public ReducedSolution(Pair pair, MatrixBuffer coordinates) {
    this.pair = pair;
    this.coordinates = coordinates;
    length = Tangents.length(pair.beta(), coordinates);
  }

  /** Wraps a closed form that is known to be a shortest geodesic. */
  public static ReducedSolution shortest(Pair pair, MatrixBuffer coordinates) {
    ReducedSolution solution = new ReducedSolution(pair, coordinates);
    solution.lowerBound = solution.length;
    return solution;
  }

  @Override
  public double length() {
    return length;
  }

  @Override
  public MatrixBuffer velocity() {
    return pair.span().lift(coordinates);
  }

  @Override
  public double residual() {
    if (Double.isNaN(residual)) {
      residual = pair.missOf(coordinates).norm();
    }
    return residual;
  }

  @Override
  public double lowerBound() {
    if (Double.isNaN(lowerBound)) {
      lowerBound = Bounds.forGeodesic(pair, coordinates, length);
    }
    return lowerBound;
  }
}
