package org.stiefel4j.internal.samples;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;

/**
 * Lower bounds on each frame's distance to each of some centres, which spare most of the distances
 * that finding the nearest would take. Threads may work on different frames at once.
 */
final class CenterBounds {
  private static final byte CARRIED = 0;
  private static final byte FROM_OVERLAPS = 1;
  private static final byte MEASURED = 2;

  private final ListedSamples samples;
  private final Space space;
  private final List<Matrix> frames;
  private List<Matrix> centers = List.of();
  private double[][] floors = {};
  private byte[][] sources = {};
  private int[] cells = {};
  private boolean rough;

  /**
   * Hamerly's bound on each frame's distance to all centres but its own, plus their travel then.
   */
  private double[] others = {};

  /** The sum, over the passes, of the furthest that any centre moved. */
  private double travel;

  /** Each centre's travel, which its floors include, so that a move need not touch them all. */
  private double[] travels = {};

  /** The centres' points in the frames' sketch, if they have one. */
  private double[] hubs = {};

  CenterBounds(ListedSamples samples) {
    this.samples = samples;
    space = samples.space;
    frames = samples.frames;
  }

  /** Carries the bounds over to centres that have moved, by the triangle inequality. */
  @SuppressWarnings("ReferenceEquality")
  void follow(List<Matrix> next, Fidelity fidelity) {
    // Rough lengths are no bounds for an exact answer.
    List<Matrix> known = rough && fidelity.isFull() ? List.of() : centers;
    rough = !space.manifold(frames.get(0)).plan().fidelity(fidelity).isFull();
    int kept = Math.min(known.size(), next.size());
    travels = Arrays.copyOf(travels, next.size());
    if (known.size() != next.size()) {
      cells = new int[frames.size()];
      others = new double[frames.size()];
      floors = Arrays.copyOf(floors, next.size());
      sources = Arrays.copyOf(sources, next.size());
    }
    double furthest = 0;
    for (int c = 0; c < next.size(); c++) {
      double moved =
          c >= kept
              ? Double.POSITIVE_INFINITY
              : known.get(c) == next.get(c) ? 0 : space.ceiling(known.get(c), next.get(c));
      if (Double.isInfinite(moved)) {
        floors[c] = new double[frames.size()];
        sources[c] = new byte[frames.size()];
        travels[c] = 0;
        Arrays.fill(others, 0);
      } else if (known.get(c) != next.get(c)) {
        Arrays.fill(sources[c], CARRIED);
        travels[c] += moved;
        furthest = Math.max(furthest, moved);
      }
    }
    travel += furthest;
    centers = List.copyOf(next);
    hubs = samples.sketched().map(own -> own.sketch().of(next).data()).orElse(hubs);
  }

  /** Returns the centre that a frame was last nearest to. */
  int likeliest(int i) {
    return cells[i];
  }

  double lowerBound(int c, int i) {
    return floors[c][i] - travels[c];
  }

  /**
   * Takes the travel out of the floors, so that the distances that are measured next keep all
   * digits.
   */
  void settle() {
    for (int c = 0; c < travels.length; c++) {
      double[] own = floors[c];
      double moved = travels[c];
      if (moved > 0) {
        Arrays.setAll(own, i -> own[i] - moved);
        Arrays.fill(sources[c], CARRIED);
      }
      travels[c] = 0;
    }
  }

  private void set(int c, int i, double lowerBound, byte source) {
    floors[c][i] = lowerBound + travels[c];
    sources[c][i] = source;
  }

  /** Returns a frame's nearest centre, given its distance to the likeliest. */
  int nearest(int i, double known, ToDoubleFunction<Matrix> distance) {
    if (known < others[i] - travel) {
      return cells[i];
    }
    set(cells[i], i, known, MEASURED);
    return nearest(i, distance);
  }

  /** Tightens a frame's lowest bound until it is a measured distance, and returns that centre. */
  int nearest(int i, ToDoubleFunction<Matrix> distance) {
    while (true) {
      int lowest = 0;
      double least = lowerBound(0, i);
      double second = Double.POSITIVE_INFINITY;
      for (int c = 1; c < centers.size(); c++) {
        if (hubs.length > 0 && sources[c][i] == CARRIED && lowerBound(c, i) < least) {
          set(c, i, Math.max(lowerBound(c, i), fresh(c, i)), FROM_OVERLAPS);
        }
        double lowerBound = lowerBound(c, i);
        second = lowerBound < least ? least : lowerBound < second ? lowerBound : second;
        lowest = lowerBound < least ? c : lowest;
        least = lowerBound < least ? lowerBound : least;
      }
      if (sources[lowest][i] == MEASURED) {
        cells[i] = lowest;
        others[i] = second + travel;
        return lowest;
      }
      if (sources[lowest][i] == CARRIED) {
        set(lowest, i, Math.max(least, fresh(lowest, i)), FROM_OVERLAPS);
      } else {
        set(lowest, i, distance.applyAsDouble(centers.get(lowest)), MEASURED);
      }
    }
  }

  private double fresh(int c, int i) {
    if (hubs.length == 0) {
      return space.lowerBound(centers.get(c), frames.get(i));
    }
    MatrixBuffer points = samples.sketched().orElseThrow().points();
    int size = points.columns();
    return Math.sqrt(Passes.squaredGap(hubs, c * size, points.data(), i * size, size))
        - Sketch.SLACK;
  }
}
