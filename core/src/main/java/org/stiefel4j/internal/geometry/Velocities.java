package org.stiefel4j.internal.geometry;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * A tile of tangents V at frames X.
 *
 * @param along XᵀV, which is the skew part Ω of the tangent but for rounding
 */
public record Velocities(Tile x, Tile v, Tile along) {
  /** Beyond this length, a formula that is not the general one may lose digits. */
  private static final double LONGEST = 100;

  private static final double SMALL_BETA = 1e-2;

  public static Velocities of(Tile x, Tile v) {
    return new Velocities(x, v, x.overlap(v));
  }

  public static Velocities of(Algebra algebra, MatrixBuffer x, MatrixBuffer v) {
    Tile base = Tiles.of(algebra, x);
    return of(base, base.tiles().repeat(v));
  }

  /**
   * Overwrites matrices with the nearest tangents, and declines those that change by more than a
   * share of their norm.
   */
  public static Velocities nearest(Tile x, Tile a, double share) {
    Tiles tiles = x.tiles();
    Tile along = x.overlap(a);
    Tile excess = along.sym();
    double[] squares = a.squares();
    double[] gaps = excess.squares();
    double allowed = tiles.width() * share * share;
    tiles.require(i -> squares[i] <= LONGEST * LONGEST && gaps[i] <= allowed * squares[i]);
    double noise = Orthonormal.ROUNDING * Orthonormal.ROUNDING;
    boolean rounding = tiles.largest(tiles.each(i -> gaps[i] - noise * squares[i])) == 0;
    return new Velocities(x, rounding ? a : a.accumulate(-1, x, excess), along.add(-1, excess));
  }

  /** Returns the inner products β·⟨Ω₁, Ω₂⟩ + ⟨K₁, K₂⟩ with other tangents at the same frames. */
  public double[] inner(double beta, Velocities other) {
    if (beta < SMALL_BETA) {
      // Subtracting the whole skew part and adding a little back would cancel.
      return scaled(Math.sqrt(beta)).dot(other.scaled(Math.sqrt(beta)).weighted());
    }
    double[] sums = v.dot(other.v.weighted());
    Buffers.row(sums).add((beta - 1) / x.tiles().width(), Buffers.row(along.dot(other.along)));
    return sums;
  }

  /** Returns the lengths, and declines those whose squares are near to underflow. */
  public double[] norms(double beta) {
    double[] squares = inner(beta, this);
    x.tiles().require(i -> squares[i] > 1e-250);
    return x.tiles().each(i -> Math.sqrt(squares[i]));
  }

  /**
   * Returns the tangents with their part XΩ multiplied by a factor; with √β that makes the metric
   * Euclidean.
   */
  public Tile scaled(double factor) {
    return v.copy().accumulate(factor - 1, x, along);
  }
}
