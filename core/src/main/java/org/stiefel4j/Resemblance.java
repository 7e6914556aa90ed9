package org.stiefel4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stiefel4j.internal.alignment.Assignment;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.linalg.MatrixBuffer;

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

  private record Compared(
      Frame x, Frame y, Mismatch mismatch, MatrixBuffer moduli, int[] partners) {}

  Resemblance(Stiefel given, List<Frame> xs, List<Frame> ys) {
    stiefel = given.over(xs).over(ys);
    int count = Batches.pairCount(xs.size(), ys.size());
    boolean needless = stiefel.space().symmetry().movesColumns() || xs.isEmpty() || ys.isEmpty();
    int sampled = needless ? 0 : Math.min(MOST_PAIRS, count);
    int[] places =
        IntStream.range(0, sampled).map(i -> (int) ((long) i * count / sampled)).toArray();
    boolean suspect =
        !Arrays.stream(places)
            .allMatch(at -> columnsStay(xs.get(at % xs.size()), ys.get(at % ys.size())));
    Compared[] all = new Compared[suspect ? sampled : 0];
    if (suspect) {
      stiefel
          .space()
          .formula(
              xs.get(0).stored(),
              () -> {
                Arrays.setAll(all, i -> compared(xs, ys, places[i]));
                return all;
              });
    }
    pairs = List.of(all);
  }

  /** Tells, for far less than XᵀY costs, that no column has moved enough to show any symptom. */
  private static boolean columnsStay(Frame x, Frame y) {
    MatrixBuffer first = x.entries();
    MatrixBuffer second = y.entries();
    if (x.mass() != null
        || x.field() != y.field()
        || x.rows() != y.rows()
        || x.columns() != y.columns()) {
      return false;
    }
    double[] cosines = new double[first.columns()];
    for (int row = 0; row < first.data().length; row += cosines.length) {
      for (int j = 0; j < cosines.length; j++) {
        cosines[j] += first.data()[row + j] * second.data()[row + j];
      }
    }
    return Arrays.stream(cosines).allMatch(cosine -> cosine > Math.sqrt(1 - LEAST_MIXED));
  }

  private Compared compared(List<Frame> xs, List<Frame> ys, int index) {
    Frame x = xs.get(index % xs.size());
    Frame y = ys.get(index % ys.size());
    Field field = stiefel.frames().field();
    MatrixBuffer overlaps = stiefel.frames().pair(x, y).overlaps(stiefel.algebra());
    MatrixBuffer moduli = field.moduli(overlaps);
    int[] partners = Assignment.bestOrder(moduli);
    return new Compared(x, y, Mismatch.of(field, overlaps, moduli, partners), moduli, partners);
  }

  List<Alignment> missingAlignments() {
    List<Alignment> missing = new ArrayList<>();
    if (!stiefel.space().symmetry().flipsColumns()
        && shows(Alignment.SIGNS, Mismatch::flipped, pairs.size() == 1 ? FAIR : CLOSE)) {
      missing.add(Alignment.SIGNS);
    }
    if (shows(Alignment.MODES, Mismatch::crossed, CLOSE)) {
      missing.add(Alignment.MODES);
    }
    return List.copyOf(missing);
  }

  /**
   * Cuts the columns wherever they do not mix across the cut, and judges the groups that are left.
   */
  List<Integer> missingBlocks() {
    if (pairs.isEmpty() || pairs.get(0).x.rows() <= FEW_ROWS) {
      return List.of();
    }
    int p = pairs.get(0).x.columns();
    MatrixBuffer shares = MatrixBuffer.zeros(p, p);
    double[] unmatched = new double[p];
    for (Compared pair : pairs) {
      double[] moduli = pair.moduli.data();
      Arrays.setAll(
          shares.data(), at -> shares.data()[at] + moduli[at] * moduli[at] / pairs.size());
      Arrays.setAll(
          unmatched,
          j -> unmatched[j] + (1 - Math.pow(moduli[j * p + pair.partners[j]], 2)) / pairs.size());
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
