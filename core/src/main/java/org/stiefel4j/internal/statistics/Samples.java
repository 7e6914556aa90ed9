package org.stiefel4j.internal.statistics;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Weighted frames as every algorithm on a collection sees them: through sums over them. They may be
 * in memory or on a cluster. Nothing here depends on their order or, in a space with a symmetry, on
 * their form.
 */
public interface Samples {
  /** Returns the number of frames whose weight is not zero; the weights sum to one. */
  long count();

  /** Returns the first few frames in the order of their keys, which is as good as random. */
  List<Matrix> leading(int count);

  /** Returns the weighted sum of the frames themselves. */
  MatrixBuffer sum();

  /** Returns, for each centre, the weighted sum of the logarithms of the frames nearest to it. */
  List<LogSum> pulls(List<Matrix> centers, Kernel kernel);

  /** Returns the weighted sum of the squared distances to the nearest centre. */
  double cost(List<Matrix> centers);

  /**
   * Draws a frame with a chance in proportion to its share of the cost, or null if that is zero.
   */
  @Nullable Matrix draw(List<Matrix> centers, long seed);

  default LogSum pull(Matrix center, Kernel kernel) {
    return pulls(List.of(center), kernel).get(0);
  }
}
