package org.stiefel4j.cli.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Mismatch;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Console;

/** Notices frames whose columns match another's but for their signs, or their order. */
public final class AlignmentHint {
  private static final int MOST_PAIRS = 300;

  /** With so few rows, any two frames match fairly well in some order, so more is asked of them. */
  private static final int FEW_ROWS = 8;

  private static final double LEAST_SHARE = 0.1;
  private static final double FAIR = 0.7;
  private static final double CLOSE = 0.93;

  private AlignmentHint() {}

  /** Compares each frame of one list with the one at its place in the other. */
  public static void note(Console console, Stiefel stiefel, List<Frame> xs, List<Frame> ys) {
    Alignment chosen = stiefel.alignment().orElse(null);
    if (chosen == Alignment.MODES || chosen == Alignment.BASIS) {
      return;
    }
    int pairs = Math.min(MOST_PAIRS, xs.size());
    int[] sample =
        IntStream.range(0, pairs).map(i -> (int) ((long) i * xs.size() / pairs)).toArray();
    List<Mismatch> found =
        Arrays.stream(sample).mapToObj(i -> stiefel.mismatch(xs.get(i), ys.get(i))).toList();
    BiPredicate<Alignment, Predicate<Mismatch>> shows =
        (alignment, symptom) -> {
          int[] hit =
              IntStream.range(0, pairs)
                  .filter(i -> symptom.test(found.get(i)))
                  .map(i -> sample[i])
                  .toArray();
          if (hit.length == 0 || xs.get(0).rows() > FEW_ROWS) {
            return hit.length > 0;
          }
          double matching =
              Arrays.stream(hit)
                  .mapToDouble(
                      i -> cosine(xs.get(i), stiefel.align(xs.get(i), ys.get(i), alignment)))
                  .average()
                  .orElseThrow();
          return hit.length >= LEAST_SHARE * pairs
              && matching > (pairs == 1 && alignment == Alignment.SIGNS ? FAIR : CLOSE);
        };
    if (chosen == null && shows.test(Alignment.SIGNS, one -> !one.flipped().isEmpty())) {
      console.note(
          "note: some columns look sign-flipped. If their signs are arbitrary, as an SVD leaves"
              + " them, pass --align signs.");
    }
    if (shows.test(Alignment.MODES, one -> !one.crossed().isEmpty())) {
      console.note(
          "note: some columns look swapped, as when modes cross. If their order is arbitrary, pass"
              + " --align modes; if only their span matters, --align basis.");
    }
  }

  /** Compares each frame with the next, and so also serves samples that drift far in all. */
  public static void noteNeighbours(Console console, Stiefel stiefel, List<Frame> frames) {
    note(console, stiefel, frames.subList(0, frames.size() - 1), frames.subList(1, frames.size()));
  }

  private static double cosine(Frame x, Frame y) {
    return 1 - Math.pow(x.matrix().minus(y.matrix()).norm() / x.matrix().norm(), 2) / 2;
  }
}
