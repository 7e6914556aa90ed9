package org.stiefel4j.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.ojalgo.matrix.MatrixR064;
import org.stiefel4j.backend.ejml.EjmlMatrices;
import org.stiefel4j.backend.ojalgo.OjalgoMatrices;
import org.stiefel4j.linalg.Matrix;

class ConversionsTest {
  private static final Matrix A =
      Matrix.ofRows(new double[] {1, 2}, new double[] {3, 4}, new double[] {5, 6});

  @Test
  void ejmlKeepsEachEntryInItsPlace() {
    DMatrixRMaj theirs = EjmlMatrices.toEjml(A);
    assertThat(theirs.get(2, 0)).isEqualTo(5);
    assertThat(EjmlMatrices.fromEjml(theirs)).isEqualTo(A);
    theirs.reshape(1, 2, true);
    assertThat(EjmlMatrices.fromEjml(theirs)).isEqualTo(Matrix.ofRows(new double[] {1, 2}));
    DMatrixSparseCSC sparse = new DMatrixSparseCSC(2, 1);
    sparse.set(1, 0, 7);
    assertThat(EjmlMatrices.fromEjml(sparse).toRowMajor()).containsExactly(0, 7);
  }

  @Test
  void ojalgoKeepsEachEntryInItsPlace() {
    assertThat(OjalgoMatrices.toOjalgo(A).doubleValue(2, 0)).isEqualTo(5);
    assertThat(OjalgoMatrices.fromOjalgo(OjalgoMatrices.toOjalgo(A).transpose()))
        .isEqualTo(A.transposed());
    assertThat(OjalgoMatrices.fromOjalgo(MatrixR064.FACTORY.copy(OjalgoMatrices.toOjalgo(A))))
        .isEqualTo(A);
  }
}
