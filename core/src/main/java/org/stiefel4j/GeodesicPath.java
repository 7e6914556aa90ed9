package org.stiefel4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Checks;

/** Samples in order of time, joined by geodesics. */
final class GeodesicPath {
  private final double[] times;
  private final List<Geodesic> pieces = new ArrayList<>();

  GeodesicPath(
      Stiefel stiefel, @Nullable Alignment alignment, double[] unordered, List<Frame> frames) {
    if (unordered.length != frames.size() || frames.size() < 2) {
      throw new IllegalArgumentException(
          "Interpolation needs two or more frames and one time for each; got "
              + frames.size()
              + " frames and "
              + unordered.length
              + " times.");
    }
    List<Integer> order =
        IntStream.range(0, unordered.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> unordered[i]))
            .toList();
    times = order.stream().mapToDouble(i -> Checks.finite(unordered[i], "A time")).toArray();
    Frame start = frames.get(order.get(0));
    for (int i = 1; i < times.length; i++) {
      String pair = "Frames " + (order.get(i - 1) + 1) + " and " + (order.get(i) + 1);
      if (times[i] == times[i - 1]) {
        throw new IllegalArgumentException(pair + " have the same time, " + times[i] + ".");
      }
      Frame end =
          alignment == null
              ? frames.get(order.get(i))
              : stiefel.align(start, frames.get(order.get(i)), alignment);
      try {
        pieces.add(stiefel.connect(start, end));
      } catch (GeodesicException e) {
        throw e.about(pair);
      }
      start = end;
    }
  }

  List<Geodesic> pieces() {
    return pieces;
  }

  double duration(int piece) {
    return times[piece + 1] - times[piece];
  }

  /** Returns the piece that holds a time, or the nearest one. */
  int pieceAt(double time) {
    int found = Arrays.binarySearch(times, time);
    return Math.max(0, Math.min(pieces.size() - 1, found >= 0 ? found : -found - 2));
  }

  double fractionOf(int piece, double time) {
    return (time - times[piece]) / duration(piece);
  }

  Frame at(double time) {
    int piece = pieceAt(time);
    return pieces.get(piece).at(fractionOf(piece, time));
  }
}
