package org.stiefel4j.internal.interpolation;

import java.util.List;
import org.stiefel4j.internal.samples.Space;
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
    return List.of(
        space
            .flow(path.sample(piece + end), velocities.get(piece + end))
            .velocityAt((fraction - end) * path.duration(piece)));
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

  @Override
  public long unproved() {
    return path.unproved();
  }
}
