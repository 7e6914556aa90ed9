package org.stiefel4j;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stiefel4j.internal.alignment.Symmetry;

/** Judges whether pairs of frames differ mostly in the signs, or the order, of their columns. */
final class Resemblance {
  private static final int MOST_PAIRS = 300;

  /** With so few rows, any two frames match fairly well in some order, so more is asked of them. */
  private static final int FEW_ROWS = 8;

  /** The share of such pairs that must show the symptom, and their mean cosines once aligned. */
  private static final double LEAST_SHARE = 0.1;

  private static final double FAIR = 0.7;
  private static final double CLOSE = 0.93;

  private final Stiefel stiefel;
  private final List<Compared> pairs;

  private record Compared(Frame x, Frame y, Mismatch mismatch) {}

  private Resemblance(Stiefel stiefel, List<Frame> xs, List<Frame> ys, int count) {
    this.stiefel = stiefel;
    int sampled = Math.min(MOST_PAIRS, count);
    pairs =
        IntStream.range(0, sampled)
            .map(i -> (int) ((long) i * count / sampled))
            .mapToObj(i -> compared(xs.get(i % xs.size()), ys.get(i % ys.size())))
            .toList();
  }

  private Compared compared(Frame x, Frame y) {
    return new Compared(x, y, stiefel.mismatch(x, y));
  }

  static List<Alignment> missing(Stiefel stiefel, List<Frame> xs, List<Frame> ys) {
    Symmetry symmetry = stiefel.space().symmetry();
    int count = Batches.pairCount(xs.size(), ys.size());
    if (symmetry.movesColumns() || xs.isEmpty() || ys.isEmpty()) {
      return List.of();
    }
    Resemblance resemblance = new Resemblance(stiefel, xs, ys, count);
    List<Alignment> missing = new ArrayList<>();
    if (!symmetry.flipsColumns()
        && resemblance.shows(Alignment.SIGNS, Mismatch::flipped, count == 1 ? FAIR : CLOSE)) {
      missing.add(Alignment.SIGNS);
    }
    if (resemblance.shows(Alignment.MODES, Mismatch::crossed, CLOSE)) {
      missing.add(Alignment.MODES);
    }
    return List.copyOf(missing);
  }

  private boolean shows(Alignment cure, Function<Mismatch, List<Integer>> symptom, double cosine) {
    List<Compared> hit =
        pairs.stream().filter(pair -> !symptom.apply(pair.mismatch).isEmpty()).toList();
    if (hit.isEmpty() || hit.get(0).x.rows() > FEW_ROWS) {
      return !hit.isEmpty();
    }
    double matching =
        hit.stream()
            .mapToDouble(pair -> cosine(pair.x, stiefel.align(pair.x, pair.y, cure)))
            .average()
            .orElseThrow();
    return hit.size() >= LEAST_SHARE * pairs.size() && matching > cosine;
  }

  private static double cosine(Frame x, Frame y) {
    return 1 - Math.pow(x.matrix().minus(y.matrix()).norm() / x.matrix().norm(), 2) / 2;
  }
}
