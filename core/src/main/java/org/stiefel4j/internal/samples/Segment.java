package org.stiefel4j.internal.samples;

import java.util.function.DoubleFunction;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * A geodesic from one frame to another, which is prepared for its points when the first is asked
 * for.
 */
public final class Segment {
  public final Matrix start;
  public final Matrix end;

  /** The velocity at the start. It must not be written. */
  public final MatrixBuffer velocity;

  private final Space space;
  private final Lazy<DoubleFunction<Matrix>> points;
  private final Lazy<DoubleFunction<MatrixBuffer>> velocities;

  public Segment(Space space, Matrix start, Matrix end, MatrixBuffer velocity) {
    this.space = space;
    this.start = start;
    this.end = end;
    this.velocity = velocity;
    points = new Lazy<>(() -> space.manifold(start).geodesic(start, velocity));
    velocities = new Lazy<>(() -> space.manifold(start).velocities(start, velocity));
  }

  /** Joins two frames as they are, in a space with no symmetry. */
  public static Segment between(Space space, Matrix start, Matrix end) {
    return new Segment(space, start, end, space.velocity(new Pair(start, end)));
  }

  public Matrix at(double time) {
    return time == 0 ? start : time == 1 ? end : points.get().apply(time);
  }

  public MatrixBuffer velocityAt(double time) {
    return velocities.get().apply(time);
  }

  /** Projects, because the end given differs from the end reached by the residual. */
  public MatrixBuffer endVelocity() {
    return space.project(end, velocityAt(1));
  }
}
