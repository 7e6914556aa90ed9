package org.stiefel4j.internal.geometry;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The geodesic from X with velocity V = XΩ + N, at any time.
 *
 * <p>In the basis [X N/s] the generator is [2βΩ −NᵀN/s; sI 0], so no QR is needed and the rank of N
 * does not matter. The scale s only balances that matrix.
 */
public final class Flow {
  /** Beyond this many radians, rounding in the angle alone exceeds 1e-10. */
  private static final double LONGEST = 1e6;

  private final double beta;
  private final Tiles tiles;
  private final Tile x;
  private final Tile omega;
  private final Tile normal;
  private final Tile generator;
  private final Tile scales;
  private final double[] inverseScales;
  private final double speed;

  public Flow(Algebra algebra, double beta, MatrixBuffer x, MatrixBuffer v) {
    this(beta, Velocities.of(algebra, x, v));
  }

  public Flow(double beta, Velocities given) {
    this.beta = beta;
    x = given.x();
    tiles = x.tiles();
    int p = x.columns();
    omega = given.along().skew();
    normal = given.scaled(0);
    Tile gram = normal.overlap(normal);
    double[] normals = gram.trace();
    double[] turns = omega.squares();
    double[] lengths = tiles.each(i -> Math.sqrt(Math.abs(normals[i]) + turns[i]));
    boolean overflows = Double.isNaN(lengths[0]) && !tiles.isDeclined(0);
    speed = overflows ? Double.POSITIVE_INFINITY : Math.max(1, beta) * tiles.largest(lengths);
    double[] sizes = tiles.each(i -> Math.sqrt(Math.max(1e-4, normals[i] / p)));
    inverseScales = tiles.each(i -> 1 / sizes[i]);
    scales = tiles.zeros(p, p).addToDiagonal(1).scale(sizes);
    generator = tiles.zeros(2 * p, 2 * p).setBlock(0, 0, omega.copy().scale(2 * beta));
    generator.setBlock(0, p, gram.scale(inverseScales).scale(-1)).setBlock(p, 0, scales);
  }

  /** Refuses a time at which double precision no longer fixes the point. */
  public static void requireReach(double speed, double time) {
    double turn = speed * Math.abs(Checks.finite(time, "The time"));
    if (!(turn <= LONGEST)) {
      throw Checks.refusal(
          "The geodesic turns through %s radians, but double precision can follow at most %s.",
          Checks.figure(turn), Checks.figure(LONGEST));
    }
  }

  public Tile pointsAt(double time) {
    return lifted(exp(time).block(0, 0, generator.rows(), x.columns()), time);
  }

  public Tile velocitiesAt(double time) {
    int p = x.columns();
    Tile start = tiles.take(2 * p, p).setBlock(0, 0, omega).setBlock(p, 0, scales);
    return lifted(exp(time).times(start), time);
  }

  /** Returns the point of a flow of one geodesic. */
  public MatrixBuffer pointAt(double time) {
    return pointsAt(time).get(0);
  }

  /** Returns the velocity of a flow of one geodesic. */
  public MatrixBuffer velocityAt(double time) {
    return velocitiesAt(time).get(0);
  }

  private Tile exp(double time) {
    requireReach(speed, time);
    return generator.copy().scale(time).exp();
  }

  private Tile lifted(Tile coordinates, double time) {
    int p = x.columns();
    Tile moved =
        beta == 0.5
            ? coordinates
            : coordinates.times(omega.copy().scale((1 - 2 * beta) * time).exp());
    return x.times(moved.block(0, 0, p, p))
        .accumulate(1, normal, moved.block(p, 0, p, p).scale(inverseScales));
  }
}
