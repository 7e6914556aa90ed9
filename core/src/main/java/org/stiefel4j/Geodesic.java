package org.stiefel4j;

import java.util.function.Supplier;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.samples.Segment;
import org.stiefel4j.linalg.MatrixBuffer;

/** A geodesic that leaves one frame at time zero and reaches another at time one. */
public final class Geodesic {
  private final Stiefel stiefel;
  private final Frame start;
  private final Frame end;
  private final Solution solution;
  private final Lazy<Report> report;
  private final Lazy<Tangent> velocity;
  private final Lazy<Segment> way;

  static Geodesic between(Stiefel stiefel, Frame x, Frame y) {
    stiefel.requireMethod();
    Pair pair = stiefel.frames().pair(x, y);
    Supplier<Geodesic> work = () -> new Geodesic(stiefel, stiefel.frames().own(x), pair);
    return stiefel.solving(() -> stiefel.space().solve(pair.from(), work));
  }

  private Geodesic(Stiefel stiefel, Frame start, Pair pair) {
    this.stiefel = stiefel;
    this.start = start;
    Trace trace = stiefel.space().trace();
    solution = stiefel.space().log(pair, null, trace);
    velocity = new Lazy<>(() -> new Tangent(start, stiefel.formula(start, solution::velocity)));
    end = stiefel.wrap(solution.endFor(pair.to()));
    way =
        new Lazy<>(
            () -> new Segment(stiefel.space(), start.stored(), end.stored(), velocity().entries()));
    report = new Lazy<>(() -> stiefel.formula(start, () -> reportOf(trace)));
  }

  private Report reportOf(Trace trace) {
    double residual = solution.residual();
    double bound = stiefel.space().lowerBound(solution, residual);
    String method = stiefel.method().name();
    boolean proved = solution.provedShortest();
    return new Report(method, stiefel.backend().name(), trace.history(), residual, bound, proved);
  }

  /** Returns the frame at time zero. */
  public Frame start() {
    return start;
  }

  /**
   * Returns the frame at time one. Under an alignment it is the form of the target that is nearest.
   */
  public Frame end() {
    return end;
  }

  /** Returns the length, which is the distance if the report says it is proved shortest. */
  public double length() {
    return solution.length();
  }

  /**
   * Returns the residual, the lower bound and whether the geodesic is proved shortest. They are
   * found on the first call.
   */
  public Report report() {
    return report.get();
  }

  /** Returns the velocity at the start: the logarithm. It is formed on the first call. */
  public Tangent velocity() {
    return velocity.get();
  }

  /**
   * Returns the frame at any time, within [0, 1] or beyond; at 0 and 1, the ends themselves.
   *
   * @param time 0 at the start and 1 at the end
   * @throws IllegalArgumentException if the time is not finite, or too large for double precision
   */
  public Frame at(double time) {
    if (time == 0 || time == 1) {
      return time == 0 ? start : end;
    }
    return stiefel.formula(start, () -> stiefel.wrap(way.get().at(time)));
  }

  /**
   * Returns the velocity at any time.
   *
   * @param time 0 at the start and 1 at the end
   */
  public Tangent velocityAt(double time) {
    return tangentAt(stiefel, time, () -> way.get().velocityAt(time));
  }

  /**
   * Carries a tangent at the start to the given time, by parallel transport.
   *
   * @param tangent a tangent at the start
   * @param time 0 at the start and 1 at the end
   * @throws IllegalArgumentException if the tangent is at another frame
   */
  public Tangent transport(Tangent tangent, double time) {
    Stiefel own = stiefel.over(tangent.base());
    return tangentAt(
        own, time, () -> new Derivatives(own).carried(tangent, velocity().times(time)));
  }

  /** Projects, because the end given differs from the end reached by the residual. */
  private Tangent tangentAt(Stiefel own, double time, Supplier<MatrixBuffer> entries) {
    Frame base = own.frames().own(at(time));
    Supplier<MatrixBuffer> tangent = () -> own.space().project(base.stored(), entries.get());
    return new Tangent(base, stiefel.formula(base, tangent));
  }

  @Override
  public String toString() {
    return "Geodesic of length " + length() + " (" + report() + ")";
  }
}
