package org.stiefel4j.internal.samples;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.accumulators.Accumulator;
import org.stiefel4j.internal.accumulators.Centrality;
import org.stiefel4j.internal.accumulators.Summands;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.linalg.Matrix;

/**
 * Weighted frames as every algorithm on a collection sees them: through sums over them. They may be
 * in memory or on a cluster.
 */
public interface Samples extends Summands {
  Space space();

  /** Returns the number of frames whose weight is not zero; the weights sum to one. */
  long count();

  /** Returns up to so many frames, in no order that a result may depend on. */
  List<Matrix> some(int count);

  /**
   * Returns the first few frames in an order that is as good as random, and that depends neither on
   * the order or representatives that they were given in nor, within the limits of {@link
   * Centrality}, on their coordinates.
   */
  List<Matrix> leading(int count);

  /** Returns, with the weights that they have here, at least the frames within a centre's reach. */
  default Samples near(Matrix center, double reach) {
    return this;
  }

  /** Returns enough of the frames to find starts by, which for very many is the leading ones. */
  default Samples enough() {
    return this;
  }

  /** Returns the frames among which {@link Space#agreedRepresentative} may choose. */
  default List<Matrix> subsample() {
    return some(Space.SUBSAMPLE);
  }

  /** Returns the same frames, to be summed in the order of {@link #leading} where that can be. */
  default Samples inOwnOrder() {
    return this;
  }

  /** Returns, for each centre, the weighted sum of the logarithms of the frames nearest to it. */
  List<LogSum> logSums(List<Matrix> centers, Loss loss, Fidelity fidelity);

  /** Returns roughly the weighted sum of the squared distances to the nearest centre. */
  double cost(List<Matrix> centers);

  /**
   * Draws a frame with a chance in proportion to its share of the cost, or null if that is zero.
   */
  @Nullable Matrix draw(List<Matrix> centers, long seed);

  @Override
  default Algebra algebra() {
    return space().algebra();
  }

  @Override
  default Optional<Centrality> centrality() {
    Matrix any = some(1).get(0);
    Optional<Accumulator.Maker<Centrality>> maker = space().symmetry().ranking(algebra(), any);
    return maker.map(own -> accumulate(any, own).settled(algebra()));
  }

  default Manifold manifold() {
    return space().manifold(some(1).get(0)).ofRemoteFrames();
  }

  /** Returns the same frames in fewer rows, if that is possible and, unless it is needed, cheap. */
  default @Nullable Coordinates coordinates(boolean needed) {
    return null;
  }

  default LogSum logSum(Matrix center, Loss loss, Fidelity fidelity) {
    return logSums(List.of(center), loss, fidelity).get(0);
  }

  /** Follows the mean logarithm from a frame. */
  default Matrix stepToMean(Matrix from, Fidelity fidelity) {
    return space().exp(from, logSum(from, new Loss.Squares(), fidelity).sum(space(), from));
  }
}
