package org.stiefel4j;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Flow;
import org.stiefel4j.internal.Tangents;
import org.stiefel4j.internal.Transport;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.MatrixBuffer;

/** A geodesic that leaves one frame at time zero and reaches another at time one. */
public final class Geodesic {
  private final Stiefel stiefel;
  private final Frame start;
  private final Frame end;
  private final Solution solution;
  private final Report report;
  private @Nullable Tangent velocity;
  private @Nullable Flow flow;

  Geodesic(Stiefel stiefel, Frame start, Frame end, Solution solution, Report report) {
    this.stiefel = stiefel;
    this.start = start;
    this.end = end;
    this.solution = solution;
    this.report = report;
  }

  public Frame start() {
    return start;
  }

  public Frame end() {
    return end;
  }

  /** Returns the length, which is the distance if the report says it is proved shortest. */
  public double length() {
    return solution.length();
  }

  public Report report() {
    return report;
  }

  /** Returns the velocity at the start: the logarithm. It is formed on the first call. */
  public synchronized Tangent velocity() {
    if (velocity == null) {
      velocity = new Tangent(start, solution.velocity());
    }
    return velocity;
  }

  /** Returns the frame at any time, within [0, 1] or beyond; at 0 and 1, the ends themselves. */
  public Frame at(double time) {
    if (time == 0 || time == 1) {
      return time == 0 ? start : end;
    }
    return Frame.computed(stiefel.algebra(), flow().pointAt(time));
  }

  /** Returns the velocity at any time. */
  public Tangent velocityAt(double time) {
    return tangentAt(time, flow().velocityAt(time));
  }

  /** Carries a tangent at the start to the given time, by parallel transport. */
  public Tangent transport(Tangent tangent, double time) {
    return tangentAt(
        time,
        Transport.along(
            stiefel.algebra(),
            stiefel.metric().beta(),
            start.entries(),
            velocity().times(time).entries(),
            tangent.entriesAt(start)));
  }

  /** Projects, because the end given differs from the end reached by the residual. */
  private Tangent tangentAt(double time, MatrixBuffer entries) {
    Frame base = at(time);
    return new Tangent(base, Tangents.project(stiefel.algebra(), base.entries(), entries));
  }

  private synchronized Flow flow() {
    if (flow == null) {
      flow = stiefel.flow(velocity());
    }
    return flow;
  }

  @Override
  public String toString() {
    return "Geodesic of length " + length() + " (" + report + ")";
  }
}
