package org.stiefel4j.internal.interpolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.samples.Segment;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Samples in order of time, joined by geodesics. Each is aligned to the one before it. */
public final class GeodesicPath implements Curve {
  private final Space space;
  private final double[] times;
  private final List<Integer> order;
  private final List<Segment> pieces = new ArrayList<>();
  private final List<MatrixBuffer> changes;
  private long unproved;

  /** Joins the samples at some places, which are in order of time. */
  public GeodesicPath(Space space, Sites sites, List<Integer> order, List<Matrix> frames) {
    this.space = space.unaligned();
    this.order = order;
    times = Vectors.of(order, place -> sites.point(place)[0]);
    Matrix start = frames.get(order.get(0));
    for (int i = 1; i < times.length; i++) {
      String pair = "Frames " + (order.get(i - 1) + 1) + " and " + (order.get(i) + 1);
      if (times[i] == times[i - 1]) {
        throw new IllegalArgumentException(pair + " have the same time, " + times[i] + ".");
      }
      try {
        Solution log = space.log(start, frames.get(order.get(i)));
        unproved += log.provedShortest() ? 0 : 1;
        pieces.add(
            new Segment(this.space, start, log.endFor(frames.get(order.get(i))), log.velocity()));
      } catch (Unsolved e) {
        throw e.about(pair);
      }
      start = pieces.get(i - 1).end;
    }
    changes = Lazy.list(times.length, i -> space.change(sample(i), frames.get(order.get(i))));
  }

  /** Returns the space of the aligned samples. */
  Space space() {
    return space;
  }

  List<Segment> pieces() {
    return pieces;
  }

  /** Returns the place in the caller's list of the sample that is this far along. */
  int placeOf(int sample) {
    return order.get(sample);
  }

  /** Returns a sample as it was aligned. */
  Matrix sample(int index) {
    return index == 0 ? pieces.get(0).start : pieces.get(index - 1).end;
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

  @Override
  public Matrix at(double[] parameters) {
    int piece = pieceAt(parameters[0]);
    return pieces.get(piece).at(fractionOf(piece, parameters[0]));
  }

  /** Returns the share of the sample that is this far along. */
  Contribution share(int sample, double weight) {
    return new Contribution(placeOf(sample), weight, changes.get(sample));
  }

  @Override
  public List<Contribution> shares(double[] parameters) {
    int piece = pieceAt(parameters[0]);
    double fraction = fractionOf(piece, parameters[0]);
    return List.of(share(piece, 1 - fraction), share(piece + 1, fraction));
  }

  @Override
  public List<MatrixBuffer> derivatives(double[] parameters) {
    int piece = pieceAt(parameters[0]);
    return List.of(
        pieces.get(piece).velocityAt(fractionOf(piece, parameters[0])).scale(1 / duration(piece)));
  }

  @Override
  public double[] knots() {
    return times;
  }

  @Override
  public long unproved() {
    return unproved;
  }
}
