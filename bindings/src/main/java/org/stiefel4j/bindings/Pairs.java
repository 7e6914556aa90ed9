package org.stiefel4j.bindings;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.stiefel4j.Batch;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Report;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;

/** Operations on pairs from two stacks. Each fills the results, with NaN for a pair that fails. */
public final class Pairs {
  private final Stiefel stiefel;
  private final Stack first;
  private final Stack second;
  private final IntBuffer indices;
  private final int count;

  /** Takes two 32-bit indices for each pair, one into each stack. */
  public Pairs(Stiefel stiefel, Stack first, Stack second, ByteBuffer pairs) {
    this.stiefel = stiefel;
    this.first = first;
    this.second = second;
    indices = pairs.order(ByteOrder.nativeOrder()).asIntBuffer();
    count = indices.capacity() / 2;
  }

  /** Gives each distance. */
  public Batch<Double> distance(Results results) {
    return results.fill(ofFrames(stiefel.batches()::distance), length -> new double[] {length});
  }

  /** Gives each logarithm. */
  public Batch<Tangent> log(Results results) {
    return results.fill(ofFrames(stiefel.batches()::log), v -> v.matrix().toRowMajor());
  }

  /** Gives each length, lower bound, one or zero for proved shortest, residual and iterations. */
  public Batch<Geodesic> connect(Results results) {
    return results.fill(
        ofFrames(stiefel.batches()::connect),
        geodesic -> {
          Report report = geodesic.report();
          return new double[] {
            geodesic.length(),
            report.lowerBound(),
            report.provedShortest() ? 1 : 0,
            report.residual(),
            report.iterations()
          };
        });
  }

  /** Gives each exponential, of the second stack's velocities. */
  public Batch<Frame> exp(Results results) {
    List<Frame> bases = side(first.frames(stiefel), 0);
    Tangent[] velocities = new Tangent[count];
    Stack.inParallel(
        stiefel,
        count,
        i -> velocities[i] = second.tangent(stiefel, bases.get(i), indices.get(2 * i + 1)));
    return results.fill(stiefel.batches().exp(List.of(velocities)), y -> y.matrix().toRowMajor());
  }

  /** Gives each pair's principal angles, which always exist. */
  public void angles(Results results) {
    ofFrames(
        (xs, ys) -> {
          Stack.inParallel(
              stiefel, count, i -> results.place(i, stiefel.principalAngles(xs.get(i), ys.get(i))));
          return results;
        });
  }

  /** Checks both stacks in one pass, so that even a single pair uses two cores. */
  private <T> T ofFrames(BiFunction<List<Frame>, List<Frame>, T> operation) {
    int split = first.count();
    Frame[] frames = new Frame[split + second.count()];
    Stack.inParallel(
        stiefel,
        frames.length,
        i -> frames[i] = i < split ? first.frame(stiefel, i) : second.frame(stiefel, i - split));
    List<Frame> all = List.of(frames);
    return operation.apply(side(all, 0), side(all.subList(split, all.size()), 1));
  }

  private List<Frame> side(List<Frame> frames, int side) {
    return IntStream.range(0, count).mapToObj(i -> frames.get(indices.get(2 * i + side))).toList();
  }
}
