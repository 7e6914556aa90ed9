package org.stiefel4j.backend.ojalgo;

import java.util.Arrays;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.structure.Access2D;
import org.stiefel4j.linalg.Matrix;

/** Copies between ojAlgo's matrices and {@link Matrix}. */
public final class OjalgoMatrices {
  private OjalgoMatrices() {}

  /** Returns a copy of any real ojAlgo matrix, store or view. */
  public static Matrix fromOjalgo(Access2D<?> a) {
    double[] entries = new double[Math.multiplyExact(a.getRowDim(), a.getColDim())];
    Arrays.setAll(entries, at -> a.doubleValue(at / a.getColDim(), at % a.getColDim()));
    return Matrix.ofRowMajor(a.getRowDim(), a.getColDim(), entries);
  }

  /** Returns a copy in ojAlgo's dense type. */
  public static R064Store toOjalgo(Matrix a) {
    return R064Store.wrap(a.transposed().toRowMajor(), a.rows());
  }
}
