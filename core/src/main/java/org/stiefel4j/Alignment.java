package org.stiefel4j;

import java.util.Arrays;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;

/** Which freedom in a frame to use up, to bring it nearest to another in the Frobenius norm. */
public enum Alignment {
  /** Flip the signs of columns, which an SVD or eigensolver picks arbitrarily. */
  SIGNS,
  /** Take any orthonormal basis of the same span; the distance is then the Grassmann distance. */
  BASIS;

  MatrixBuffer apply(Algebra algebra, MatrixBuffer reference, MatrixBuffer y) {
    if (this == BASIS) {
      Svd svd = algebra.backend().svd(algebra.cross(y, reference));
      return algebra.times(y, algebra.outer(svd.u(), svd.v()));
    }
    double[] overlaps = new double[y.columns()];
    for (int i = 0; i < y.rows(); i++) {
      for (int j = 0; j < overlaps.length; j++) {
        overlaps[j] += reference.get(i, j) * y.get(i, j);
      }
    }
    double[] signs = Arrays.stream(overlaps).map(overlap -> overlap < 0 ? -1 : 1).toArray();
    return Arrays.stream(signs).allMatch(sign -> sign > 0)
        ? y
        : Buffers.scaleColumns(y.copy(), signs);
  }
}
