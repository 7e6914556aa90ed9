package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Minimizer;
import org.stiefel4j.internal.samples.Coordinates;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Sketch;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Intrinsic mean shift: each frame climbs a Gaussian density of the distances to a mode. */
public final class MeanShift {
  /** Coordinates blur distances of about 1e-7, so a narrower kernel is not used on them. */
  private static final double FINEST_IN_COORDINATES = 1e-4;

  private final Space space;
  private final ListedSamples samples;
  private final double bandwidth;
  private final List<Matrix> modes = new ArrayList<>();

  /**
   * The modes by their place along some direction of the sketch, which changes no faster than a
   * frame moves.
   */
  private final NavigableMap<Double, List<Integer>> byKey = new TreeMap<>();

  private final ToDoubleFunction<Matrix> key;

  /** The modes, and which of them each frame leads to. */
  public record Modes(List<Matrix> modes, ListedSamples.Nearest members, long unproved) {}

  public MeanShift(ListedSamples samples, double bandwidth) {
    this.samples = samples;
    space = samples.space();
    this.bandwidth = bandwidth;
    key = key(samples);
  }

  private static ToDoubleFunction<Matrix> key(ListedSamples samples) {
    ListedSamples.Sketched own = samples.sketched().orElse(null);
    if (own == null) {
      return frame -> 0;
    }
    MatrixBuffer axis = Buffers.gaussian(1, own.points().columns(), Buffers.seeded(1));
    double[] unit = axis.scale(1 / axis.norm()).data();
    return frame -> Vectors.dot(unit, own.sketch().of(frame));
  }

  /** Tells the progress how many frames are done. */
  public Modes run(LongConsumer progress) {
    int[] cells = cellsInCoordinates(progress).orElseGet(() -> cells(progress));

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
    List<Matrix> lifted =
        small.modes.stream().map(coordinates::lift).filter(Objects::nonNull).toList();
    if (lifted.size() < small.modes.size()) {
      return Optional.empty();
    }
    int[] numbers = Vectors.indices(lifted.size(), mode -> climb(lifted.get(mode), 0));
    return Optional.of(Vectors.indices(cells.length, i -> numbers[cells[i]]));
  }

  /** Returns the index of the mode that the frame leads to, given how far it is likely to be. */
  private int climb(Matrix start, double likely) {
    samples.forget();
    Fidelity first = likely == 0 ? Fidelity.FULL : Fidelity.after(likely);
    Minimizer<CenterCost.Point> descent =
        CenterCost.descent(samples, new Loss.Gaussian(bandwidth), start, first, () -> {});
    // Each climb goes only until it is near a mode that is known.
    int known =
        modeNear(descent.run(space.tolerance(), point -> modeNear(point.frame()) >= 0).frame());
    known = known >= 0 ? known : modeNear(descent.finish().frame());
    if (known < 0) {
      known = modes.size();
      modes.add(descent.current().frame());
      byKey
          .computeIfAbsent(key.applyAsDouble(modes.get(known)), own -> new ArrayList<>())
          .add(known);
    }
    return known;
  }

  /** Returns the earliest mode that a frame is at, or −1. */
  private int modeNear(Matrix x) {
    double near = Loss.Gaussian.SAME_MODE * bandwidth;
    double reach = near + Sketch.SLACK;
    double own = key.applyAsDouble(x);
    Collection<List<Integer>> close = byKey.subMap(own - reach, true, own + reach, true).values();
    for (int i : close.stream().flatMap(List::stream).sorted().toList()) {
      if (space.lowerBound(x, modes.get(i)) < near
          && space.length(new Pair(x, modes.get(i))) < near) {
        return i;
      }
    }
    return -1;
  }
}
