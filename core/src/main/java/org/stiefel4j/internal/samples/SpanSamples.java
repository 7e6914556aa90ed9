package org.stiefel4j.internal.samples;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.stiefel4j.internal.auto.NarrowSpans;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Embedding;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Logarithms;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Spans or unit vectors, whose logarithms at one centre are summed tile by tile. */
final class SpanSamples extends FrameSamples {
  /**
   * Each part has sums of a frame's size, so closed forms, which cost little more, get few parts.
   */
  private static final int MOST_PARTS = 8;

  private static final int FRAMES_IN_A_PART = 6;

  private final Spans spans;
  private final boolean narrow;

  private final List<Part> tiled = Lazy.list(parts(), Part::new);

  /** Takes whether single pairs may use {@link NarrowSpans}. */
  SpanSamples(Spans spans, List<Matrix> frames, int[] places, double[] weights, boolean narrow) {
    super(spans, frames, places, weights);
    this.spans = spans;
    this.narrow = narrow;
  }

  @Override
  int parts() {
    return Math.max(1, Math.min(MOST_PARTS, frames.size() / FRAMES_IN_A_PART));
  }

  @Override
  public List<LogSum> logSums(List<Matrix> centers, Loss loss, Fidelity fidelity) {
    boolean few = narrow && frames.size() < MOST_PARTS * Tiles.LEAST_LANES;
    boolean plain = centers.size() == 1 && Double.isInfinite(loss.reach());
    if (!plain || space.algebra().mass() != null || few) {
      return super.logSums(centers, loss, fidelity);
    }
    Matrix center = centers.get(0);
    List<List<Kept>> logs = Lists.tabulate(parts(), part -> new ArrayList<>());
    IntFunction<LogSum> ofPart =
        part -> tiled.get(part).logSum(center, loss, space.at(fidelity), logs.get(part));
    LogSum sum = space.sum(center, parts(), ofPart, LogSum::merge);
    if (loss.hasKinks()) {
      sum.hessian =
          v -> {
            MatrixBuffer lowered = space.lowered(center, v);
            IntFunction<MatrixBuffer> bend = part -> tiled.get(part).bend(lowered, logs.get(part));
            MatrixBuffer lacking = space.sum(center, parts(), bend, (a, b) -> a.add(1, b));
            return lacking.scale(-1).add(sum.strength, v);
          };
    }
    return List.of(sum);
  }

  /** A tile of a median's logarithms, with each one's weight over the cube of its length. */
  private record Kept(Tile logs, double[] factors) {}

  /** Some consecutive frames, which are put into tiles once for all the passes. */
  private final class Part {
    private final int from;
    private final int to;
    private final int capacity;
    private final Tiles tiles;
    private final List<Tile> held = new ArrayList<>();

    Part(int index) {
      from = (int) ((long) index * frames.size() / parts());
      to = (int) ((index + 1L) * frames.size() / parts());
      capacity = Tiles.capacityFor(to - from, upper(Sharing.view(frames.get(0))).data().length);
      tiles = new Tiles(space.algebra(), capacity);
      for (int first = from; first < to; first += capacity) {
        List<Matrix> some = frames.subList(first, Math.min(to, first + capacity));
        List<Matrix> uppers = Lists.map(some, frame -> space.field().dense(frame).parts());
        held.add(tiles.start(some.size()).keep(uppers));
      }
    }

    private MatrixBuffer upper(MatrixBuffer stored) {
      return Sharing.view(space.field().dense(Sharing.freeze(stored)).parts());
    }

    private MatrixBuffer whole(MatrixBuffer upper) {
      return space.field() == Field.REAL ? upper : Embedding.ofUpperRows(upper);
    }

    LogSum logSum(Matrix center, Loss loss, Space pass, List<Kept> kept) {
      LogSum sum = new LogSum(loss, false);
      MatrixBuffer base = upper(Sharing.view(center));
      MatrixBuffer total = MatrixBuffer.zeros(base.rows(), base.columns());
      double least = Double.POSITIVE_INFINITY;
      int nearest = -1;
      for (int first = from; first < to; first += capacity) {
        Checks.notInterrupted();
        tiles.start(Math.min(capacity, to - first));
        Logarithms logs = spans.log(tiles.repeat(base), held.get((first - from) / capacity));
        Tile velocities = loss.hasKinks() ? tiles.keep(logs.velocities()) : null;
        double[] lengths = logs.lengths();
        double[] pulls = new double[lengths.length];
        for (int i = 0; i < lengths.length; i++) {
          if (tiles.isDeclined(i)) {
            Solution log = log(pass, center, first + i);
            MatrixBuffer velocity =
                sum.addAndReturn(weights[first + i], frames.get(first + i), log);
            lengths[i] = log.length();
            if (velocities != null) {
              velocities.set(i, upper(velocity));
            }
          } else {
            pulls[i] = sum.count(weights[first + i], lengths[i]);
          }
          if (lengths[i] < least && lengths[i] > Loss.COINCIDENT) {
            least = lengths[i];
            nearest = first + i;
          }
        }
        logs.addTo(total, pulls);
        if (velocities != null) {
          int offset = first;
          double[] cubes = Vectors.map(lengths, d -> d > Loss.COINCIDENT ? 1 / (d * d * d) : 0);
          kept.add(new Kept(velocities, tiles.each(i -> weights[offset + i] * cubes[i])));
        }
      }
      sum.addVelocity(1, whole(total).data());
      if (loss.hasKinks() && nearest >= 0) {
        sum.approach(frames.get(nearest), log(pass, center, nearest));
      }
      return sum;
    }

    /**
     * Returns Σ (w/d³)·⟨L, V⟩·L over the logarithms L, by which a median's flat Hessian falls short
     * of a multiple of the identity.
     */
    MatrixBuffer bend(MatrixBuffer lowered, List<Kept> kept) {
      MatrixBuffer base = upper(lowered);
      MatrixBuffer total = MatrixBuffer.zeros(base.rows(), base.columns());
      for (Kept own : kept) {
        double[] along = own.logs.dot(tiles.start(own.factors.length).repeat(base));
        double[] shares = tiles.each(i -> tiles.width() * own.factors[i] * along[i]);
        own.logs.copy().scale(shares).addTo(total);
      }
      return whole(total);
    }
  }

  @Override
  IntConsumer adder(Space pass, List<Matrix> centers, Loss loss, List<LogSum> sums) {
    if (!narrow) {
      return super.adder(pass, centers, loss, sums);
    }
    NarrowSpans formula = new NarrowSpans(space.field(), centers.get(0).columns());
    return i -> addBy(formula, pass, centers, i, sums);
  }

  private void addBy(
      NarrowSpans formula, Space pass, List<Matrix> centers, int i, List<LogSum> sums) {
    double[] frame = Sharing.view(frames.get(i)).data();
    int cell = 0;
    if (centers.size() > 1) {
      ToDoubleFunction<Matrix> length =
          center -> {
            double quick = formula.measure(Sharing.view(center).data(), frame);
            return Double.isNaN(quick) ? length(pass, center, i) : quick;
          };
      cell = bounds.nearest(i, length.applyAsDouble(centers.get(bounds.likeliest(i))), length);
    }
    double distance = formula.measure(Sharing.view(centers.get(cell)).data(), frame);
    if (Double.isNaN(distance)) {
      sums.get(cell).add(weights[i], frames.get(i), log(pass, centers.get(cell), i));
    } else {
      sums.get(cell).add(weights[i], frame, formula, distance);
    }
  }
}
