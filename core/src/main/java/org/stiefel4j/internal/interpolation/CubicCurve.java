package org.stiefel4j.internal.interpolation;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** A curve with a given velocity at each sample, which goes on as a geodesic beyond them. */
abstract class CubicCurve implements Curve {
  final GeodesicPath path;
  final Space space;

  /** The velocity at each aligned sample, in order of time. */
  final List<MatrixBuffer> velocities;

  CubicCurve(GeodesicPath path, List<MatrixBuffer> velocities) {
    this.path = path;
    this.velocities = velocities;
    space = path.space();
  }

  /** Returns the frame at a fraction of a piece, strictly between 0 and 1. */
  abstract Matrix inside(int piece, double fraction);

  /** Returns the derivative of that in the fraction. */
  abstract MatrixBuffer rateInside(int piece, double fraction);

  @Override
  public List<MatrixBuffer> derivatives(double[] parameters) {
    int piece = path.pieceAt(parameters[0]);
    double fraction = path.fractionOf(piece, parameters[0]);
    if (fraction > 0 && fraction < 1) {
      return List.of(rateInside(piece, fraction).scale(1 / path.duration(piece)));
    }
    int end = fraction <= 0 ? 0 : 1;
    Matrix from = path.sample(piece + end);
    double time = (fraction - end) * path.duration(piece);
    return List.of(space.manifold(from).velocities(from, velocities.get(piece + end)).apply(time));
  }

  /** Follows a sample's velocity for some time. */
  Matrix along(int sample, double time) {
    return space.exp(path.sample(sample), velocities.get(sample).copy().scale(time));
  }

  @Override
  public Matrix at(double[] parameters) {
    int piece = path.pieceAt(parameters[0]);
    double fraction = path.fractionOf(piece, parameters[0]);
    if (fraction > 0 && fraction < 1) {
      return inside(piece, fraction);
    }
    int end = fraction <= 0 ? 0 : 1;
    return fraction == end
        ? path.sample(piece + end)
        : along(piece + end, (fraction - end) * path.duration(piece));
  }

  /**
   * What goes with the samples has no derivatives, so it takes those of parabolas, as a spline
   * does.
   */
  @Override
  public List<Contribution> shares(double[] parameters) {
    int piece = path.pieceAt(parameters[0]);
    double fraction = path.fractionOf(piece, parameters[0]);
    double s = Math.max(0, Math.min(1, fraction));
    Map<Integer, Double> weights = new TreeMap<>();
    weights.put(piece + 1, s * s * (3 - 2 * s));
    weights.put(piece, 1 - s * s * (3 - 2 * s));
    double duration = path.duration(piece);
    addSlope(weights, piece, duration * (s * (1 - s) * (1 - s) + Math.min(0, fraction)));
    addSlope(weights, piece + 1, duration * (s * s * (s - 1) + Math.max(0, fraction - 1)));
    return Lists.map(weights.entrySet(), one -> path.share(one.getKey(), one.getValue()));
  }

  /** Adds a multiple of the slope, at a sample, of the parabola through it and its neighbours. */
  private void addSlope(Map<Integer, Double> weights, int sample, double factor) {
    int last = path.pieces().size() - 1;
    int first = Math.max(0, Math.min(last - 1, sample - 1));
    int second = Math.min(last, first + 1);
    // A parabola's slope is linear, and equals each secant's half way along its piece.
    double beyond = sample > second ? 2 * path.duration(second) : 0;
    double ahead = sample == first ? -path.duration(first) : path.duration(first) + beyond;
    double share = ahead / (path.duration(first) + path.duration(second));
    addSecant(weights, first, factor * (1 - share));
    addSecant(weights, second, factor * share);
  }

  private void addSecant(Map<Integer, Double> weights, int piece, double factor) {
    weights.merge(piece, -factor / path.duration(piece), Double::sum);
    weights.merge(piece + 1, factor / path.duration(piece), Double::sum);
  }

  @Override
  public double[] knots() {
    return path.knots();
  }

  @Override
  public long unproved() {
    return path.unproved();
  }
}
