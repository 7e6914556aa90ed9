package org.stiefel4j;

import java.util.ArrayList;
import java.util.List;

/**
 * Cubic Bézier pieces, by De Casteljau's construction on geodesics, that share their velocities.
 */
final class Spline {
  private final Stiefel stiefel;
  private final GeodesicPath path;
  private final List<Tangent> velocities = new ArrayList<>();

  /** The three sides of each piece's control polygon. */
  private final List<List<Geodesic>> controls = new ArrayList<>();

  Spline(Stiefel stiefel, GeodesicPath path) {
    this.stiefel = stiefel;
    this.path = path;
    int count = path.pieces().size();
    // At each sample, the velocity of the parabola through it and its neighbours.
    for (int i = 1; i < count; i++) {
      double share = path.duration(i - 1) / (path.duration(i - 1) + path.duration(i));
      velocities.add(leaving(i).times(share).plus(arriving(i - 1).times(1 - share)));
    }
    if (count == 1) {
      velocities.addAll(List.of(leaving(0), arriving(0)));
    } else {
      Tangent back = stiefel.transport(velocities.get(0), arriving(0).times(-path.duration(0)));
      velocities.add(
          leavingEnd(
              arriving(count - 1),
              path.pieces().get(count - 1).transport(velocities.get(count - 2), 1)));
      velocities.add(0, leavingEnd(leaving(0), back));
    }
    for (int i = 0; i < count; i++) {
      Frame second = stiefel.exp(velocities.get(i).times(path.duration(i) / 3));
      Frame third = stiefel.exp(velocities.get(i + 1).times(-path.duration(i) / 3));
      Geodesic piece = path.pieces().get(i);
      controls.add(
          List.of(
              stiefel.connect(piece.start(), second),
              stiefel.connect(second, third),
              stiefel.connect(third, piece.end())));
    }
  }

  /** A parabola's mean velocity over a piece is the mean of those at its ends. */
  private Tangent leavingEnd(Tangent mean, Tangent inner) {
    return mean.times(2).minus(stiefel.project(mean.base(), inner.matrix()));
  }

  private Tangent leaving(int piece) {
    return path.pieces().get(piece).velocity().times(1 / path.duration(piece));
  }

  private Tangent arriving(int piece) {
    return path.pieces().get(piece).velocityAt(1).times(1 / path.duration(piece));
  }

  Frame at(double time) {
    int piece = path.pieceAt(time);
    double fraction = path.fractionOf(piece, time);
    if (fraction == 0 || fraction == 1) {
      return path.at(time);
    }
    if (fraction < 0 || fraction > 1) {
      int end = fraction < 0 ? 0 : 1;
      return stiefel.exp(
          velocities.get(piece + end).times((fraction - end) * path.duration(piece)));
    }
    List<Frame> points =
        new ArrayList<>(controls.get(piece).stream().map(side -> side.at(fraction)).toList());
    for (int count = 2; count > 0; count--) {
      for (int i = 0; i < count; i++) {
        points.set(i, stiefel.exp(stiefel.log(points.get(i), points.get(i + 1)).times(fraction)));
      }
    }
    return points.get(0);
  }
}
