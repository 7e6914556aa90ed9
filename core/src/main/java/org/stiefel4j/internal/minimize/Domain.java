package org.stiefel4j.internal.minimize;

import java.util.List;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Where a cost lives. A point is a list of matrices. A step or a gradient is one matrix, whose
 * inner product is the same at every point, so that a minimiser's memory needs no transport.
 */
public interface Domain {
  List<Matrix> moved(List<Matrix> point, MatrixBuffer step);

  /**
   * Returns the nearest step that stays in the domain, and does more than change a representative.
   */
  default MatrixBuffer tangent(List<Matrix> point, MatrixBuffer step) {
    return step;
  }

  /** Returns a difference of gradients as it is seen at a point. */
  default MatrixBuffer carried(List<Matrix> point, MatrixBuffer change) {
    return change;
  }

  /** Returns how many steps are worth remembering. */
  default int memory() {
    return 10;
  }

  default double inner(MatrixBuffer a, MatrixBuffer b) {
    return a.dot(b);
  }
}
