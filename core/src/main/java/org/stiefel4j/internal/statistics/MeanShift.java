package org.stiefel4j.internal.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Minima;
import org.stiefel4j.internal.samples.Coordinates;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Sketch;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Intrinsic mean shift: each frame climbs a Gaussian density of the distances to a mode. */
public final class MeanShift {
  /** Coordinates blur distances of about 1e-7, so a narrower kernel is not used on them. */
  private static final double FINEST_IN_COORDINATES = 1e-4;

  private final Space space;
  private final ListedSamples samples;
  private final double bandwidth;
  private final Minima<CenterCost.Point> found;

  /** The modes, and which of them each frame leads to. */
  public record Modes(List<Matrix> modes, ListedSamples.Nearest members, long unproved) {}

  public MeanShift(ListedSamples samples, double bandwidth) {
    this.samples = samples;
    space = samples.space();
    this.bandwidth = bandwidth;
    found =
        new Minima<>(
            this::isAtMode, key(samples), Loss.Gaussian.SAME_MODE * bandwidth + Sketch.SLACK);
  }

  /**
   * Returns the place along some direction of the sketch, which changes no faster than a frame
   * moves.
   */
  private static ToDoubleFunction<CenterCost.Point> key(ListedSamples samples) {
    ListedSamples.Sketched own = samples.sketched().orElse(null);
    if (own == null) {
      return point -> 0;
    }
    MatrixBuffer axis = Buffers.gaussian(1, own.points().columns(), Buffers.seeded(1));
    double[] unit = axis.scale(1 / axis.norm()).data();
    return point -> Vectors.dot(unit, own.sketch().of(point.frame()));
  }

  /** Tells the progress how many frames are done. */
  public Modes run(LongConsumer progress) {
    int[] cells = cellsInCoordinates(progress).orElseGet(() -> cells(progress));
    List<Matrix> modes = modes();
    IntFunction<Measure> toMode =
        i -> space.measure(new Pair(modes.get(cells[i]), samples.frames().get(i)));
    List<Measure> ways = space.map(modes.get(0), cells.length, toMode);
    double[] distances = Vectors.of(ways, Measure::length);
    long unproved = ways.stream().filter(way -> !way.provedShortest()).count();
    return new Modes(modes, new ListedSamples.Nearest(cells, distances), unproved);
  }

  private int[] cells(LongConsumer progress) {
    int[] cells = new int[samples.frames().size()];
    int done = 0;
    for (int i : samples.order()) {
      cells[i] = climb(samples.frames().get(i), bandwidth);
      progress.accept(++done);
    }
    return cells;
  }

  /** Climbs in few rows, and takes each mode's last steps on the frames themselves. */
  private Optional<int[]> cellsInCoordinates(LongConsumer progress) {
    Coordinates coordinates = bandwidth < FINEST_IN_COORDINATES ? null : samples.coordinates(true);
    if (coordinates == null) {
      return Optional.empty();
    }
    MeanShift small = new MeanShift(coordinates.samples(), bandwidth);
    int[] cells = small.cells(progress);
    int[] numbers = new int[small.modes().size()];
    for (int mode = 0; mode < numbers.length; mode++) {
      Matrix lifted = coordinates.lift(small.modes().get(mode));
      if (lifted == null) {
        found.clear();
        return Optional.empty();
      }
      numbers[mode] = climb(lifted, 0);
    }
    return Optional.of(Arrays.stream(cells).map(cell -> numbers[cell]).toArray());
  }

  /** Returns the index of the mode that the frame leads to, given how far it is likely to be. */
  private int climb(Matrix start, double likely) {
    samples.forget();
    Fidelity first = likely == 0 ? Fidelity.FULL : Fidelity.after(likely);
    return found.follow(
        CenterCost.descent(samples, new Loss.Gaussian(bandwidth), start, first, () -> {}),
        space.tolerance());
  }

  private boolean isAtMode(CenterCost.Point point, CenterCost.Point mode) {
    double near = Loss.Gaussian.SAME_MODE * bandwidth;
    return space.lowerBound(point.frame(), mode.frame()) < near
        && space.length(new Pair(point.frame(), mode.frame())) < near;
  }

  private List<Matrix> modes() {
    return Lists.map(found.all(), CenterCost.Point::frame);
  }
}
