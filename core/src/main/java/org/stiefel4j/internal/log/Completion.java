package org.stiefel4j.internal.log;

import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Orthonormal;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;

/**
 * A rotation whose first p columns are the target, with its logarithm. When the logarithm's lower
 * right block vanishes, its first p columns are the velocity of a canonical geodesic.
 */
public record Completion(Pair pair, MatrixBuffer rotation, MatrixBuffer log) {
  /** Returns the completion whose lower right block is nearest to the identity. */
  public static Completion nearest(Pair pair) {
    Algebra algebra = pair.algebra();
    int p = pair.p();
    int r = pair.r();
    MatrixBuffer rotation = MatrixBuffer.zeros(p + r, p + r).setBlock(0, 0, pair.target());
    if (r == 0) {
      return of(pair, rotation);
    }
    MatrixBuffer rest = algebra.backend().qr(rotation).q().block(0, p, p + r, r);
    Svd corner = algebra.backend().svd(rest.block(p, 0, r, r));
    MatrixBuffer turned = algebra.times(rest, corner.v());
    MatrixBuffer log =
        RotationLog.of(algebra, rotation.setBlock(0, p, algebra.outer(turned, corner.u())));
    if (log != null) {
      return new Completion(pair, rotation, log);
    }
    turned.setBlock(0, r - 1, turned.block(0, r - 1, p + r, 1).scale(-1));
    return of(pair, rotation.setBlock(0, p, algebra.outer(turned, corner.u())));
  }

  private static Completion of(Pair pair, MatrixBuffer rotation) {
    MatrixBuffer log = RotationLog.of(pair.algebra(), rotation);
    if (log == null) {
      throw pair.r() == 0
          ? Unsolved.disconnected()
          : new Unsolved("its completion is no longer a rotation");
    }
    return new Completion(pair, rotation, log);
  }

  /** Returns the completion W·diag(I, exp(step)). */
  public Completion turned(MatrixBuffer step) {
    Algebra algebra = pair.algebra();
    MatrixBuffer rest = rotation.block(0, pair.p(), rotation.rows(), pair.r());
    // Rounding would otherwise build up over hundreds of steps.
    MatrixBuffer next = algebra.times(rest, algebra.exp(step));
    return of(
        pair,
        rotation
            .copy()
            .setBlock(
                0,
                pair.p(),
                Orthonormal.corrected(algebra, next, Orthonormal.defect(algebra, next))));
  }

  /** Returns ‖log W‖²/2, the squared length of the path to W. */
  public double energy() {
    return log.dot(log) / 2;
  }

  /** Returns the lower right block of the logarithm, which is the gradient of the energy. */
  public MatrixBuffer gradient() {
    return log.block(pair.p(), pair.p(), pair.r(), pair.r());
  }

  public MatrixBuffer velocity() {
    return log.block(0, 0, log.rows(), pair.p());
  }
}
