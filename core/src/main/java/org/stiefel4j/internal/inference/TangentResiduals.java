package org.stiefel4j.internal.inference;

import java.util.List;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.GramRoot;
import org.stiefel4j.internal.regression.GeodesicModel;
import org.stiefel4j.internal.regression.LeastSquares;
import org.stiefel4j.internal.samples.Space;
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
    int entries = base.rows() * base.columns();
    MatrixBuffer rows = MatrixBuffer.zeros(frames.size(), entries);
    MatrixBuffer weighted = space.algebra().mass() == null ? rows : rows.copy();
    space.forEach(
        base,
        frames.size(),
        i -> {
          MatrixBuffer residual =
              model == null
                  ? space.log(base, frames.get(i)).velocity()
                  : model.residualAtBase(
                      space, covariates.block(i, 0, 1, covariates.columns()).data(), frames.get(i));
          MatrixBuffer flat = space.flattened(base, residual);
          rows.setBlock(i, 0, Buffers.row(flat.data()));
          weighted.setBlock(i, 0, Buffers.row(space.algebra().weighted(flat).data()));
        });
    if (space.algebra().mass() == null && entries <= frames.size()) {
      return rows;
    }
    MatrixBuffer gram = Buffers.sym(space.algebra().outer(rows, weighted));
    MatrixBuffer root = GramRoot.of(gram, Field.REAL, 1e-15 * Buffers.trace(gram)).factor();
    return root.rows() == 0 ? MatrixBuffer.zeros(frames.size(), 1) : root.transposed();
  }
}
