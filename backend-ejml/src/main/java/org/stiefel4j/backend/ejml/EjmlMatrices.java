package org.stiefel4j.backend.ejml;

import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.stiefel4j.linalg.Matrix;

/** Copies between EJML's matrices and {@link Matrix}. */
public final class EjmlMatrices {
  private EjmlMatrices() {}

  /**
   * Returns a copy of any real EJML matrix; for a {@code SimpleMatrix}, pass its {@code getDDRM()}.
   */
  public static Matrix fromEjml(DMatrix a) {
    DMatrixRMaj dense = a instanceof DMatrixRMaj same ? same : new DMatrixRMaj(a);
    // EJML's array may be longer than the matrix.
    return Matrix.ofRowMajor(
        dense.numRows, dense.numCols, Arrays.copyOf(dense.data, dense.getNumElements()));
  }

  /** Returns a copy in EJML's dense type. */
  public static DMatrixRMaj toEjml(Matrix a) {
    return DMatrixRMaj.wrap(a.rows(), a.columns(), a.toRowMajor());
  }
}
