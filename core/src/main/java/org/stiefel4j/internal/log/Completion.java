package org.stiefel4j.internal.log;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Determinants;
import org.stiefel4j.internal.dense.Spectra;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.RotationLog;
import org.stiefel4j.internal.geometry.SkewSchur;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;

/**
 * A rotation W whose first p columns are the target, with its logarithm. When the logarithm's lower
 * right block vanishes, its first p columns are the velocity of a canonical geodesic.
 */
public final class Completion {
  /** Turns after which rounding in the last columns is corrected, so that it cannot build up. */
  private static final int TURNS_PER_CORRECTION = 8;

  /** If K is this near to C, its polar factor could only differ by rounding among equal values. */
  private static final double SLIGHT_CHANGE = 1e-2;

  /** From this order on, products find a polar factor sooner than an eigenproblem does. */
  private static final int PRODUCT_ORDER = 16;

  private final Algebra algebra;
  private final int p;
  private final int r;
  private final MatrixBuffer rotation;
  private final MatrixBuffer image;

  /** The groups of the target's own columns that may turn too, and the completion as the last. */
  private final @Nullable Blocks blocks;

  /** The first column that may turn. */
  private final int first;

  private @Nullable RotationLog log;
  private int turns;

  /** Takes over a rotation of order p + r. Its logarithm is taken when it is first needed. */
  public Completion(Algebra algebra, int p, MatrixBuffer rotation) {
    this(algebra, p, rotation, null);
  }

  private Completion(Algebra algebra, int p, MatrixBuffer rotation, @Nullable Blocks blocks) {
    this.blocks = blocks;
    first = blocks == null ? p : 0;
    this.algebra = algebra;
    this.p = p;
    this.rotation = rotation;
    r = rotation.rows() - p;
    image = algebra.bufferLike(rotation);
  }

  /** Returns the completion of a target whose lower right block is nearest to the identity. */
  public static Completion nearest(Algebra algebra, MatrixBuffer target) {
    int p = target.columns();
    int r = target.rows() - p;
    MatrixBuffer rotation = algebra.zeros(p + r, p + r).setBlock(0, 0, target);
    if (r > 0) {
      MatrixBuffer rest = algebra.complement(target);
      Svd corner = algebra.svd(rest.block(p, 0, r, r));
      MatrixBuffer turned = algebra.times(rest, corner.v());
      if (Determinants.isNegative(rotation.setBlock(0, p, algebra.outer(turned, corner.u())))) {
        turned.setBlock(0, r - 1, turned.block(0, r - 1, p + r, 1).scale(-1));
        rotation.setBlock(0, p, algebra.outer(turned, corner.u()));
      }
    }
    return new Completion(algebra, p, rotation);
  }

  /**
   * Turns to the completion that maximises det(I + W/2). The energy is a mean of −log det(I + tW)
   * over t, so that one is close to its minimum, and it has a closed form: G is the polar factor of
   * Kᵀ, where K = C − N·(2I + M)⁻¹·R for W = [M R; N C].
   */
  public Completion turnNearMinimum() {
    if (r < 2) {
      return this;
    }
    try (var unused = algebra.scope()) {
      // Eight terms of the inverse's series are enough for a start.
      MatrixBuffer power = algebra.block(rotation, 0, 0, p, p).scale(-0.5);
      MatrixBuffer solved = algebra.block(rotation, 0, p, p, r);
      for (int factor = 0; factor < 3; factor++) {
        power = factor == 0 ? power : algebra.times(power, power);
        solved = algebra.accumulate(algebra.copy(solved), 1, power, solved);
      }
      MatrixBuffer change = algebra.times(algebra.block(rotation, p, 0, r, p), solved).scale(-0.5);
      if (change.norm() < SLIGHT_CHANGE) {
        return this;
      }
      MatrixBuffer k = change.add(1, algebra.block(rotation, p, p, r, r));
      return setRest(algebra.outer(rest(), nearestRotation(k)));
    }
  }

  private MatrixBuffer nearestRotation(MatrixBuffer k) {
    MatrixBuffer polar = algebra.copy(k);
    if (r >= PRODUCT_ORDER
        && Orthonormal.polish(algebra, polar, algebra.bufferLike(k), algebra.bufferLike(k))
        && !Determinants.isNegative(polar)) {
      return polar;
    }
    Svd svd = Spectra.svd(algebra, k);
    polar = algebra.outer(svd.u(), svd.v());
    if (Determinants.isNegative(polar)) {
      MatrixBuffer weakest = algebra.block(svd.u(), 0, r - 1, r, 1);
      algebra.multiply(
          Transpose.RIGHT, -2, weakest, algebra.block(svd.v(), 0, r - 1, r, 1), 1, polar);
    }
    return polar;
  }

  public Completion copy() {
    return new Completion(algebra, p, algebra.copy(rotation), blocks);
  }

  /** Returns the same rotation, in which these groups of the target's columns may turn too. */
  public Completion freeing(Blocks groups) {
    return new Completion(algebra, p, rotation, groups.extendedTo(p + r));
  }

  /** Returns the groups that turn, the completion's included, unless it alone does. */
  public @Nullable Blocks blocks() {
    return blocks;
  }

  /** Returns the first column that may turn. */
  public int first() {
    return first;
  }

  /** Overwrites a skew matrix with the nearest turn of the free columns that is allowed. */
  public MatrixBuffer allowed(MatrixBuffer turn) {
    return algebra.restricted(blocks == null ? turn : blocks.keepDiagonal(turn));
  }

  /** Becomes W·diag(I, exp(step)), where W is the given completion, which may be this one. */
  public Completion turn(Completion from, MatrixBuffer step) {
    try (var unused = algebra.scope()) {
      MatrixBuffer rest = from.rest();
      MatrixBuffer next =
          algebra.accumulate(
              algebra.copy(rest), 1, rest, algebra.skewExpMinusIdentity(step, 1e-16));
      turns = from.turns + 1;
      return setRest(
          turns % TURNS_PER_CORRECTION == 0 ? Orthonormal.corrected(algebra, next) : next);
    }
  }

  /** Returns a copy of the columns that may turn. */
  public MatrixBuffer rest() {
    return algebra.block(rotation, 0, first, p + r, p + r - first);
  }

  /** Replaces those columns by others that make a rotation. */
  public Completion setRest(MatrixBuffer rest) {
    rotation.setBlock(0, first, algebra.restricted(rest));
    log = null;
    return this;
  }

  /** Returns W, which must not be written. */
  public MatrixBuffer rotation() {
    return rotation;
  }

  /** Returns ‖log W‖²/2, the squared length of the path to W. */
  public double energy() {
    return Passes.dot(log().image(), image) / 2;
  }

  /** Returns the part of the logarithm that is an allowed turn, which is the energy's gradient. */
  public MatrixBuffer gradient() {
    return allowed(log().diagonalBlock(algebra, first, p + r - first));
  }

  public MatrixBuffer velocity() {
    return horizontal(log().firstColumns(algebra, p));
  }

  /** Overwrites a velocity's coordinates with their part over the field that turns no group. */
  public MatrixBuffer horizontal(MatrixBuffer velocity) {
    return algebra.restricted(blocks == null ? velocity : blocks.clearDiagonal(velocity));
  }

  /** Returns the planes of the logarithm, which rebuild it to the given accuracy. */
  public SkewSchur planes(double accuracy) {
    return log().planes(algebra, accuracy);
  }

  private RotationLog log() {
    if (log == null) {
      log = RotationLog.of(algebra, rotation, image);
    }
    if (log == null) {
      throw r == 0
          ? new Unsolved(Unsolved.DISCONNECTED)
          : new Unsolved("its completion is no longer a rotation");
    }
    return log;
  }
}
