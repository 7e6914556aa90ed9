package org.stiefel4j.internal.samples;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.linalg.Matrix;

/**
 * Lower bounds on each frame's distance to each of some centres, which spare most of the distances
 * that finding the nearest would take. Threads may work on different frames at once.
 */
final class CenterBounds {
  private static final byte CARRIED = 0;
  private static final byte FROM_OVERLAPS = 1;
  private static final byte MEASURED = 2;

  private final Space space;
  private final List<Matrix> frames;
  private List<Matrix> centers = List.of();
  private double[][] floors = {};
  private byte[][] sources = {};
  private int[] cells = {};
  private boolean rough;

  CenterBounds(Space space, List<Matrix> frames) {
    this.space = space;
    this.frames = frames;
  }

  /** Carries the bounds over to centres that have moved, by the triangle inequality. */
  @SuppressWarnings("ReferenceEquality")
  void follow(List<Matrix> next, Fidelity fidelity) {
    // Rough lengths are no bounds for an exact answer.
    List<Matrix> known = rough && fidelity.isFull() ? List.of() : centers;
    rough = !fidelity.isFull() && space.closedForm() == null;
    floors = Arrays.copyOf(floors, next.size());
    sources = Arrays.copyOf(sources, next.size());
    cells = cells.length == 0 || known.size() != next.size() ? new int[frames.size()] : cells;
    for (int c = 0; c < next.size(); c++) {
      if (c >= known.size()) {
        floors[c] = new double[frames.size()];
        sources[c] = new byte[frames.size()];
      } else if (known.get(c) != next.get(c)) {
        double moved = space.ceiling(known.get(c), next.get(c));
        double[] own = floors[c];
        Arrays.setAll(own, i -> own[i] - moved);
        Arrays.fill(sources[c], CARRIED);
      }
    }
    centers = List.copyOf(next);
  }

  /** Returns the centre that a frame was last nearest to. */
  int likeliest(int i) {
    return cells[i];
  }

  void measured(int c, int i, double distance) {
    floors[c][i] = distance;
    sources[c][i] = MEASURED;
  }

  double floor(int c, int i) {
    return floors[c][i];
  }

  /** Tightens a frame's lowest bound until it is a measured distance, and returns that centre. */
  int nearest(int i, ToDoubleFunction<Matrix> distance) {
    while (true) {
      int lowest = 0;
      for (int c = 1; c < centers.size(); c++) {
        lowest = floors[c][i] < floors[lowest][i] ? c : lowest;
      }
      if (sources[lowest][i] == MEASURED) {
        cells[i] = lowest;
        return lowest;
      }
      if (sources[lowest][i] == CARRIED) {
        floors[lowest][i] =
            Math.max(floors[lowest][i], space.floor(centers.get(lowest), frames.get(i)));
        sources[lowest][i] = FROM_OVERLAPS;
      } else {
        measured(lowest, i, distance.applyAsDouble(centers.get(lowest)));
      }
    }
  }
}
