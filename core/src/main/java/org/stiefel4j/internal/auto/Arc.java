package org.stiefel4j.internal.auto;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.PrincipalAngles;
import org.stiefel4j.internal.geometry.RelativeRotation;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A geodesic that turns one plane: a great circle of the sphere, or a rotation of space about one
 * axis.
 */
record Arc(Request request, Matrix log, double length, double widestAngle) implements Solution {
  /** Returns null if the pair is of another kind, or is nearly a half turn apart. */
  static @Nullable Arc solve(Request request) {
    Pair pair = request.pair();
    if (request.algebra().mass() != null) {
      return null;
    }
    if (pair.p() == 1 && pair.r() == 1) {
      // The difference keeps the digits of a small angle.
      MatrixBuffer normal = Buffers.difference(pair.y(), pair.x());
      double fall = normal.dot(pair.x());
      double sine = normal.add(-fall, pair.x()).norm();
      if (!(sine * sine > (fall < -1 ? PrincipalAngles.CLOSE : PrincipalAngles.COINCIDENT))) {
        return null;
      }
      double angle = Angles.of(sine, 1 + fall);
      return new Arc(request, Sharing.freeze(normal.scale(angle / sine)), angle, angle);
    }
    if (!RelativeRotation.covers(pair.x().rows(), pair.p(), request.beta())) {
      return null;
    }
    RelativeRotation turn = new RelativeRotation(false);
    double angle = turn.between(pair.x().data(), pair.y().data());
    MatrixBuffer velocity = MatrixBuffer.zeros(3, pair.p());
    turn.velocity(pair.x().data(), velocity.data());
    return Double.isNaN(angle)
        ? null
        : new Arc(request, Sharing.freeze(velocity), Math.sqrt(2 * request.beta()) * angle, angle);
  }

  @Override
  public MatrixBuffer velocity() {
    return log.toBuffer();
  }

  @Override
  public Matrix coordinates() {
    return request.coordinatesOf(velocity());
  }

  @Override
  public double lowerBound() {
    return length;
  }

  @Override
  public double residual() {
    return request.residualOf(velocity(), request.pair().to());
  }
}
