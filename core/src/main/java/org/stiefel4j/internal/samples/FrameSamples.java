package org.stiefel4j.internal.samples;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.log.Hint;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Frames of any shape. Each logarithm starts from the frame's last one. */
class FrameSamples extends ListedSamples {
  /** A fixed limit, so that the order of summation does not depend on the threads. */
  private static final int MOST_PARTS = 64;

  private final @Nullable Hint[] hints;
  private boolean hinted;
  final CenterBounds bounds;

  FrameSamples(Manifold manifold, List<Matrix> frames, int[] places, double[] weights) {
    super(manifold, frames, places, weights);
    hints = new Hint[frames.size()];
    bounds = new CenterBounds(this);
  }

  @Override
  public void forget() {
    if (hinted) {
      Arrays.fill(hints, null);
    }
    hinted = false;
  }

  int parts() {
    return Math.min(MOST_PARTS, frames.size());
  }

  @Override
  public List<LogSum> logSums(List<Matrix> centers, Loss loss, Fidelity fidelity) {
    Space pass = space.at(fidelity);
    if (centers.size() > 1) {
      bounds.follow(centers, fidelity);
    }
    MatrixBuffer[] logs = new MatrixBuffer[loss.hasKinks() ? frames.size() : 0];
    Supplier<Tally> empty =
        () -> {
          List<LogSum> own = Lists.map(centers, c -> new LogSum(loss, fidelity.isFull()));
          IntConsumer keep =
              i ->
                  logs[i] =
                      own.get(0)
                          .addAndReturn(weights[i], frames.get(i), log(pass, centers.get(0), i));
          return new Tally(own, loss.hasKinks() ? keep : adder(pass, centers, loss, own));
        };
    List<LogSum> sums = inParts(parts(), empty, (own, i) -> own.adder.accept(i), Tally::merge).sums;
    if (loss.hasKinks()) {
      sums.get(0).hessian = medianHessian(centers.get(0), logs);
    }
    return sums;
  }

  /** One part's sum for each centre, and what adds a frame to them by its index. */
  private record Tally(List<LogSum> sums, IntConsumer adder) {
    Tally merge(Tally other) {
      return new Tally(LogSum.mergeEach(sums, other.sums), adder);
    }
  }

  /** Returns what adds a frame to the sum of its nearest centre. It serves one thread. */
  IntConsumer adder(Space pass, List<Matrix> centers, Loss loss, List<LogSum> sums) {
    return i -> add(pass, centers, loss, i, sums);
  }

  private void add(Space pass, List<Matrix> centers, Loss loss, int i, List<LogSum> sums) {
    if (centers.size() > 1) {
      addToNearest(pass, centers, i, sums);
    } else if (Double.isInfinite(loss.reach())
        || space.lowerBound(centers.get(0), frames.get(i)) <= loss.reach()) {
      sums.get(0).add(weights[i], frames.get(i), log(pass, centers.get(0), i));
    }
  }

  /** The logarithm at the likeliest centre also measures the distance that the others must beat. */
  private void addToNearest(Space pass, List<Matrix> centers, int i, List<LogSum> sums) {
    int likely = bounds.likeliest(i);
    Solution log = log(pass, centers.get(likely), i);
    int cell = bounds.nearest(i, log.length(), center -> length(pass, center, i));
    if (cell != likely) {
      hints[i] = null;
      log = log(pass, centers.get(cell), i);
    }
    sums.get(cell).add(weights[i], frames.get(i), log);
  }

  @Override
  public Solution log(Matrix center, int index) {
    return log(space.at(new Fidelity(0, Effort.HOLD)), center, index);
  }

  Solution log(Space pass, Matrix center, int i) {
    Pair pair = new Pair(center, frames.get(i));
    Solution log = blaming(i, () -> pass.log(pair, hints[i]));
    hints[i] = log.hint();
    hinted = true;
    return log;
  }

  double length(Space pass, Matrix center, int i) {
    return blaming(i, () -> pass.length(new Pair(center, frames.get(i))));
  }

  private <T> T blaming(int i, Supplier<T> solve) {
    try {
      return solve.get();
    } catch (Unsolved e) {
      throw e.about("Frame " + (places[i] + 1) + " cannot be joined to the centre");
    }
  }

  /** Returns Σ (w/d)·(I − uuᵀ) over the directions u, which is the Hessian in a flat space. */
  private UnaryOperator<MatrixBuffer> medianHessian(Matrix center, MatrixBuffer[] logs) {
    double[] lengths = Vectors.tabulate(logs.length, i -> space.norm(center, logs[i]));
    return v -> {
      MatrixBuffer lowered = space.lowered(center, v);
      MatrixBuffer image = MatrixBuffer.zeros(v.rows(), v.columns());
      double strength = 0;
      for (int i = 0; i < logs.length; i++) {
        double pull = weights[i] * new Loss.Distances().weightAt(lengths[i]);
        strength += pull;
        if (pull > 0) {
          image.add(-pull * logs[i].dot(lowered) / (lengths[i] * lengths[i]), logs[i]);
        }
      }
      return image.add(strength, v);
    };
  }

  @Override
  public Nearest nearest(List<Matrix> centers, Fidelity fidelity) {
    Space pass = space.at(fidelity);
    bounds.follow(centers, fidelity);
    bounds.settle();
    Nearest nearest = new Nearest(new int[frames.size()], new double[frames.size()]);
    ObjIntConsumer<Nearest> assign =
        (all, i) -> {
          all.cells()[i] = bounds.nearest(i, center -> length(pass, center, i));
          all.distances()[i] = bounds.lowerBound(all.cells()[i], i);
        };
    return inParts(parts(), () -> nearest, assign, (all, same) -> all);
  }
}
