package org.stiefel4j.internal.log;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.geometry.Reduction;
import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A geodesic given by the coordinates [Ω; K] of its velocity in a reduction of the pair.
 *
 * @param bound the lower bound on the distance, which the proof and the report share
 */
public record ReducedSolution(
    Request request,
    Reduction reduction,
    Matrix coordinates,
    Verdict verdict,
    Lazy<Double> bound,
    @Nullable Hint hint)
    implements Solution {

  /** Takes a lower bound on the distance that the method came by, or zero. */
  public ReducedSolution(
      Request request,
      Reduction reduction,
      Matrix coordinates,
      Verdict verdict,
      double known,
      @Nullable Hint hint) {
    this(
        request,
        reduction,
        coordinates,
        verdict,
        new Lazy<>(() -> boundOf(request, reduction, Sharing.view(coordinates), verdict, known)),
        hint);
  }

  private static double boundOf(
      Request request, Reduction reduction, MatrixBuffer velocity, Verdict verdict, double known) {
    double length = Tangents.length(request.beta(), velocity);
    return verdict == Verdict.SHORTEST || Bounds.meets(length, known)
        ? length
        : Math.max(known, Bounds.forGeodesic(request, reduction, velocity));
  }

  /** Follows a velocity, and returns its solution only if it ends within the allowed error. */
  public static ReducedSolution checked(
      Request request,
      Span span,
      MatrixBuffer velocity,
      Verdict verdict,
      double allowed,
      String cause) {
    ReducedSolution solution =
        new ReducedSolution(request, span, velocity.toMatrix(), verdict, 0, null);
    if (!(solution.residual() <= allowed)) {
      throw new Unsolved(cause);
    }
    return solution;
  }

  @Override
  public double length() {
    return Tangents.length(request.beta(), Sharing.view(coordinates));
  }

  @Override
  public MatrixBuffer velocity() {
    return reduction.lift(Sharing.view(coordinates));
  }

  @Override
  public boolean provedShortest() {
    return verdict != Verdict.UNPROVED && lowerBound() >= length();
  }

  @Override
  public double residual() {
    if (reduction.isFaithfulTo(Sharing.view(coordinates))) {
      ReducedPair reduced = request.reducedTo(reduction.coordinates());
      return reduced.residualOf(Sharing.view(coordinates)).norm();
    }
    return request.residualOf(velocity(), request.pair().to());
  }

  @Override
  public double lowerBound() {
    return bound.get();
  }
}
