package org.stiefel4j.internal.alignment;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Assignment;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Determinants;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.log.Convexity;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A lower bound on the squared distance to Y·P for every signed permutation P at once: a cost for
 * each column's source and sign, and one for the determinant of P.
 */
record PermutationBound(MatrixBuffer plus, MatrixBuffer minus, double keeping, double reversing) {

  /**
   * Returns the bound that M gives. The energy of a completion is at least that of the diagonal of
   * M·P and that of the principal angles together, and under the metric β the part of a path that
   * leaves the span keeps its full weight.
   */
  static PermutationBound ofOverlaps(Request request, MatrixBuffer overlaps, boolean anyOrder) {
    int p = overlaps.rows();
    double scale = Math.min(1, 2 * request.beta());
    MatrixBuffer plus = MatrixBuffer.zeros(p, p);
    MatrixBuffer minus = MatrixBuffer.zeros(p, p);
    for (int at = 0; at < p * p; at += anyOrder ? 1 : p + 1) {
      double cosine = Math.max(-1, Math.min(1, overlaps.data()[at]));
      // Rounding must not overstate an angle near a half turn, where arccos is steep.
      plus.data()[at] = scale * Math.pow(Angles.acos(cosine + 1e-13), 2) / 2;
      minus.data()[at] = scale * Math.pow(Angles.acos(1e-13 - cosine), 2) / 2;
    }
    double[] squares = request.algebra().eigenvalues(request.algebra().cross(overlaps, overlaps));
    double spans = 0;
    double widest = 0;
    for (int i = p - 1; i >= 0; i--) {
      widest = Angles.acos(Math.sqrt(Math.max(0, squares[i]) + 1e-13));
      spans += widest * widest;
    }
    double kept = (1 - scale / 2) * spans;
    // If det(M·P) < 0, some direction must pass through the normal space.
    double passage = (1 - scale / 2) * Math.PI * Math.max(0, Math.PI - 2 * widest - 1e-5);
    double reversed = request.pair().r() == 0 ? Double.POSITIVE_INFINITY : kept + passage;
    boolean negative = Determinants.isNegative(overlaps);
    return new PermutationBound(
        plus, minus, negative ? reversed : kept, negative ? kept : reversed);
  }

  /** Returns the convexity bound of the geodesic to one choice, or null if it gives none. */
  static @Nullable PermutationBound ofGeodesic(
      Request request, SignedPermutation choice, Solution solution) {
    Convexity.Support plane =
        Convexity.support(request.algebra(), request.beta(), Sharing.view(solution.coordinates()));
    if (plane == null) {
      return null;
    }
    MatrixBuffer slopes = plane.slopes();
    int p = slopes.rows();
    MatrixBuffer minus = MatrixBuffer.zeros(p, p);
    for (int j = 0; j < p; j++) {
      for (int k = 0; k < p; k++) {
        minus.set(j, choice.sources()[k], choice.signs()[k] * slopes.get(j, k));
      }
    }
    double level = solution.length() * solution.length() + Buffers.trace(slopes);
    double keeping = level - Convexity.greatestFall(plane.normal(), choice.reverses());
    double reversing = level - Convexity.greatestFall(plane.normal(), !choice.reverses());
    return new PermutationBound(minus.copy().scale(-1), minus, keeping, reversing);
  }

  double at(SignedPermutation choice) {
    double sum = choice.reverses() ? reversing : keeping;
    for (int j = 0; j < plus.rows(); j++) {
      sum += (choice.signs()[j] > 0 ? plus : minus).get(j, choice.sources()[j]);
    }
    return sum;
  }

  /** Returns every choice whose bound is below a limit. No column's cost may be negative. */
  List<SignedPermutation> below(double limit, boolean anyOrder) {
    int p = plus.rows();
    double[] rest = new double[p + 1];
    rest[p] = Math.min(keeping, reversing);
    for (int j = p - 1; j >= 0; j--) {
      rest[j] = rest[j + 1] + (anyOrder ? 0 : Math.min(plus.get(j, j), minus.get(j, j)));
    }
    List<SignedPermutation> found = new ArrayList<>();
    SignedPermutation start = new SignedPermutation(SignedPermutation.inOrder(p), new double[p]);
    extend(start, 0, limit, rest, anyOrder, found);
    found.removeIf(choice -> at(choice) >= limit);
    return found;
  }

  /** Fills in a choice from column j on, given the least that those columns can cost. */
  private void extend(
      SignedPermutation choice,
      int j,
      double room,
      double[] rest,
      boolean anyOrder,
      List<SignedPermutation> found) {
    int[] sources = choice.sources();
    if (rest[j] >= room) {
      return;
    }
    if (j == sources.length) {
      found.add(new SignedPermutation(sources.clone(), choice.signs().clone()));
      return;
    }
    int own = sources[j];
    for (int k = j; k < (anyOrder ? sources.length : j + 1); k++) {
      sources[j] = sources[k];
      sources[k] = k == j ? sources[k] : own;
      for (int sign = 1; sign >= -1; sign -= 2) {
        choice.signs()[j] = sign;
        double left = room - (sign > 0 ? plus : minus).get(j, sources[j]);
        extend(choice, j + 1, left, rest, anyOrder, found);
      }
      sources[k] = sources[j];
      sources[j] = own;
    }
  }

  /** Returns a value that the bound is not below for any choice. */
  double least(boolean anyOrder) {
    int p = plus.rows();
    Buffers.Entries cheaper = (j, i) -> Math.min(plus.get(j, i), minus.get(j, i));
    int[] sources = anyOrder ? Assignment.cheapest(p, cheaper) : SignedPermutation.inOrder(p);
    return Vectors.sum(p, j -> cheaper.at(j, sources[j])) + Math.min(keeping, reversing);
  }
}
