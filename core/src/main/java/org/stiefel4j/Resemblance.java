package org.stiefel4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Judges whether pairs of frames differ mostly in the signs, or the order, of their columns. */
final class Resemblance {
  private static final int MOST_PAIRS = 300;

  /** With so few rows, any two frames match fairly well in some order, so more is asked of them. */
  private static final int FEW_ROWS = 8;

  /** The share of such pairs that must show the symptom, and their mean cosines once aligned. */
  private static final double LEAST_SHARE = 0.1;

  private static final double FAIR = 0.7;
  private static final double CLOSE = 0.93;

  /** Columns mix across a cut if their squared cosines with those beyond it sum to this. */
  private static final double CROSSING = 0.1;

  /**
   * A group keeps its span if it loses less than this share, and mixes if no pairing keeps more.
   */
  private static final double MOST_LOST = 0.1;

  private static final double LEAST_MIXED = 0.04;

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

  /**
   * Cuts the columns wherever they do not mix across the cut, and judges the groups that are left.
   */
  static List<Integer> missingBlocks(Stiefel stiefel, List<Frame> xs, List<Frame> ys) {
    int count = Batches.pairCount(xs.size(), ys.size());
    Symmetry symmetry = stiefel.space().symmetry();
    if (symmetry.turnsColumns() || xs.isEmpty() || ys.isEmpty() || xs.get(0).rows() <= FEW_ROWS) {
      return List.of();
    }
    int p = xs.get(0).columns();
    List<Compared> pairs = new Resemblance(stiefel, xs, ys, count).pairs;
    MatrixBuffer shares = MatrixBuffer.zeros(p, p);
    double[] unmatched = new double[p];
    for (Compared pair : pairs) {
      Match match = stiefel.match(pair.x, pair.y);
      shares.add(1.0 / pairs.size(), Sharing.view(match.mac()));
      int[] order = match.order();
      Arrays.setAll(
          unmatched, j -> unmatched[j] + (1 - match.mac().get(j, order[j])) / pairs.size());
    }
    List<Integer> sizes = new ArrayList<>();
    boolean mixed = false;
    for (int start = 0, end = 1; end <= p; end++) {
      int size = end - start;
      if (sum(shares.block(0, end, end, p - end)) + sum(shares.block(end, 0, p - end, end))
          < CROSSING) {
        double lost = 1 - sum(shares.block(start, start, size, size)) / size;
        boolean turned = size > 1 && lost < MOST_LOST;
        mixed |=
            turned && Arrays.stream(unmatched, start, end).sum() / size > LEAST_MIXED + 2 * lost;
        sizes.addAll(turned ? List.of(size) : Collections.nCopies(size, 1));
        start = end;
      }
    }
    return mixed && sizes.size() > 1 ? sizes : List.of();
  }

  private static double sum(MatrixBuffer a) {
    return Arrays.stream(a.data()).sum();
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
    MatrixBuffer own = x.over(y.field()).entries();
    return 1 - Math.pow(Buffers.difference(own, y.entries()).norm() / own.norm(), 2) / 2;
  }
}
