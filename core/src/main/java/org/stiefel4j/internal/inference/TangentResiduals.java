package org.stiefel4j.internal.inference;

import java.util.List;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.PivotedCholesky;
import org.stiefel4j.internal.regression.GeodesicModel;
import org.stiefel4j.internal.regression.LeastSquares;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.samples.TangentRows;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** The frames' residuals from a model of the covariates, as vectors in one flat space. */
final class TangentResiduals {
  private TangentResiduals() {}

  /**
   * Returns a row of coordinates for each frame. The covariates are taken out on the manifold,
   * since a long turn is no straight line in any one tangent space. Each residual is then carried
   * back to the model's base by parallel transport.
   *
   * @param covariates independent columns, of which there may be none
   */
  static MatrixBuffer of(Space given, List<Matrix> frames, Matrix mean, MatrixBuffer covariates) {
    Space space = given.manifold(mean).ofHorizontals();
    GeodesicModel model =
        covariates.columns() == 0
            ? null
            : LeastSquares.of(space, covariates.toMatrix(), frames, () -> {}).search(mean).model();
    Matrix base = model == null ? mean : model.base();

    TangentRows rows =
        model == null
            ? TangentRows.ofLogarithms(space, base, frames)
            : TangentRows.of(
                space,
                base,
                frames.size(),
                i -> model.residualAtBase(space, Buffers.rowOf(covariates, i), frames.get(i)));
    if (space.algebra().mass() == null && rows.flat().columns() <= frames.size()) {
      return rows.flat();
    }
    MatrixBuffer gram = space.algebra().outer(rows.flat(), rows.weighted());
    Buffers.mix(0, 1, gram, gram);
    MatrixBuffer root = PivotedCholesky.of(gram, Field.REAL, 1e-15 * Buffers.trace(gram)).factor();
    return root.rows() == 0 ? MatrixBuffer.zeros(frames.size(), 1) : root.transposed();
  }
}
