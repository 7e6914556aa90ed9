package org.stiefel4j.internal.auto;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.geometry.Flow;
import org.stiefel4j.internal.geometry.RelativeRotation;
import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.internal.log.Evidence;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** A geodesic on St(3,2) or St(3,3), which is a rotation of space about one axis. */
record Spatial(Request request, Matrix log, double widestAngle) implements Solution {
  /** Returns null if the pair is of another kind, or is nearly a half turn apart. */
  static @Nullable Spatial solve(Request request) {
    Pair pair = request.pair();
    if (request.algebra().mass() != null
        || !RelativeRotation.covers(pair.x().rows(), pair.p(), request.beta())) {
      return null;
    }
    RelativeRotation turn = new RelativeRotation(false);
    double angle = turn.between(pair.x().data(), pair.y().data());
    MatrixBuffer velocity = MatrixBuffer.zeros(3, pair.p());
    turn.velocity(pair.x().data(), velocity.data());
    return Double.isNaN(angle) ? null : new Spatial(request, Sharing.freeze(velocity), angle);
  }

  @Override
  public double length() {
    return Math.sqrt(2 * request.beta()) * widestAngle;
  }

  @Override
  public MatrixBuffer velocity() {
    return log.toBuffer();
  }

  @Override
  public Matrix coordinates() {
    return Sharing.freeze(
        new Span(request.algebra(), request.pair().x(), velocity()).coordinates());
  }

  @Override
  public boolean provedShortest() {
    return true;
  }

  @Override
  public Evidence evidence() {
    MatrixBuffer end =
        new Flow(request.algebra(), request.beta(), request.pair().x(), velocity()).pointAt(1);
    return new Evidence(end.add(-1, request.pair().y()).norm(), length(), true);
  }
}
