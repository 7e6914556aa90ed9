package org.stiefel4j.internal.alignment;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Pivots;
import org.stiefel4j.internal.geometry.Planes;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Convexity;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A lower bound on the squared distance to Y·P for every signed permutation P at once: a cost for
 * each column's source and sign, and one for the determinant of P.
 */
record ChoiceBound(MatrixBuffer plus, MatrixBuffer minus, double keeping, double reversing) {

  /**
   * Returns the bound that M gives. The energy of a completion is at least that of the diagonal of
   * M·P and that of the principal angles together, and under the metric β the part of a path that
   * leaves the span keeps its full weight.
   */
  static ChoiceBound ofOverlaps(Request request, MatrixBuffer overlaps) {
    int p = overlaps.rows();
    double scale = Math.min(1, 2 * request.beta());
    MatrixBuffer plus = MatrixBuffer.zeros(p, p);
    MatrixBuffer minus = MatrixBuffer.zeros(p, p);
    for (int at = 0; at < p * p; at++) {
      double cosine = Math.max(-1, Math.min(1, overlaps.data()[at]));
      // Rounding must not overstate an angle near a half turn, where arccos is steep.
      plus.data()[at] = scale * Math.pow(Math.acos(Math.min(1, cosine + 1e-13)), 2) / 2;
      minus.data()[at] = scale * Math.pow(Math.acos(Math.min(1, 1e-13 - cosine)), 2) / 2;
    }
    Svd svd = request.algebra().backend().svd(overlaps);
    double spans = 0;
    double widest = 0;
    for (double cosine : svd.values()) {
      widest = Math.acos(Math.min(1, cosine + 1e-13));
      spans += widest * widest;
    }
    double kept = (1 - scale / 2) * spans;
    // If det(M·P) < 0, some direction must pass through the normal space.
    double reversed =
        request.pair().r() == 0
            ? Double.POSITIVE_INFINITY
            : kept + (1 - scale / 2) * Math.PI * Math.max(0, Math.PI - 2 * widest - 1e-6);
    boolean negative = Pivots.reverses(request.algebra().outer(svd.u(), svd.v()));
    return new ChoiceBound(plus, minus, negative ? reversed : kept, negative ? kept : reversed);
  }

  /** Returns the convexity bound of the geodesic to one choice, or null if it gives none. */
  static @Nullable ChoiceBound ofGeodesic(Request request, Choice choice, Solution solution) {
    Algebra algebra = request.algebra();
    if (request.beta() < 0.5) {
      return null;
    }
    MatrixBuffer velocity = Sharing.view(solution.coordinates());
    int p = velocity.columns();
    Planes planes = Planes.of(algebra, Tangents.generator(request.beta(), velocity));
    if (planes.widest() > Convexity.WIDEST_ANGLE) {
      return null;
    }
    MatrixBuffer omega = Buffers.top(velocity);
    MatrixBuffer slopes = Convexity.upperSlopes(algebra, planes, p).add(2 * request.beta(), omega);
    if (request.beta() != 0.5) {
      slopes = algebra.inBasis(algebra.exp(omega.scale(1 - 2 * request.beta())), slopes);
    }
    MatrixBuffer minus = MatrixBuffer.zeros(p, p);
    for (int j = 0; j < p; j++) {
      for (int k = 0; k < p; k++) {
        minus.set(j, choice.sources()[k], choice.signs()[k] * slopes.get(j, k));
      }
    }
    double[] normal =
        velocity.rows() == p ? new double[0] : new Convexity(algebra, planes, p).slopes().values();
    double level = solution.length() * solution.length() + Buffers.trace(slopes);
    return new ChoiceBound(
        minus.copy().scale(-1),
        minus,
        level - Convexity.greatestFall(normal, choice.reverses()),
        level - Convexity.greatestFall(normal, !choice.reverses()));
  }

  double at(Choice choice, boolean reverses) {
    double sum = reverses ? reversing : keeping;
    for (int j = 0; j < plus.rows(); j++) {
      sum += (choice.signs()[j] > 0 ? plus : minus).get(j, choice.sources()[j]);
    }
    return sum;
  }

  /** Returns a value that the bound is not below for any choice. */
  double least(boolean anyOrder) {
    int p = plus.rows();
    Assignment.Cost cheaper = (j, i) -> Math.min(plus.get(j, i), minus.get(j, i));
    int[] sources = anyOrder ? Assignment.cheapest(p, cheaper) : Choice.inOrder(p);
    double sum = 0;
    for (int j = 0; j < p; j++) {
      sum += cheaper.of(j, sources[j]);
    }
    return sum + Math.min(keeping, reversing);
  }
}
