package org.stiefel4j.internal.samples;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Turns independent Gaussian entries into tangents that favour no direction under the metric, the
 * alignment and the mass.
 */
public final class Isotropy {
  private Isotropy() {}

  /** Takes the diagonal of a mass that has no other entries, and a factor for the tangents. */
  public static UnaryOperator<DenseMatrix> tangents(
      Space space, Matrix x, Optional<double[]> weights, double factor) {
    Field field = space.field();
    UnaryOperator<MatrixBuffer> whitening = whitening(space.algebra(), x.rows(), weights);
    return draw -> {
      MatrixBuffer own = space.algebra().restricted(whitening.apply(field.stored(draw).toBuffer()));
      return field.dense(Sharing.freeze(space.unflattened(x, space.tangent(x, own)).scale(factor)));
    };
  }

  /** Returns what gives such entries the covariance B⁻¹. */
  private static UnaryOperator<MatrixBuffer> whitening(
      Algebra algebra, int rows, Optional<double[]> weights) {
    int width = algebra.field().width();
    double[] roots =
        weights.map(own -> Vectors.tabulate(rows, i -> 1 / Math.sqrt(own[i / width]))).orElse(null);
    if (algebra.mass() == null || (roots != null && Double.isFinite(Buffers.row(roots).norm()))) {
      return draw -> roots == null ? draw : Buffers.withScaledRows(draw, roots);
    }
    MatrixBuffer root =
        rows > width * Algebra.DENSE_ROWS
            ? null
            : algebra.whitening(algebra.weighted(MatrixBuffer.identity(rows, rows)));
    if (root == null) {
      throw Checks.refusal(
          "Frames around one need a mass that is positive definite, and is diagonal or has at most"
              + " %s rows.",
          Algebra.DENSE_ROWS);
    }
    return draw -> algebra.cross(root, draw);
  }
}
