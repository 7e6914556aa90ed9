package org.stiefel4j;

import java.util.Arrays;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Checks;
import org.stiefel4j.internal.log.Bounds;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.log.ZeroSolution;
import org.stiefel4j.linalg.LinearAlgebraException;

/** Runs the chosen method on a pair, and turns its outcome into a report or an exception. */
record Logarithms(
    Algebra algebra, Metric metric, LogMethod method, double tolerance, int maxIterations) {
  Pair pair(Frame x, Frame y) {
    Checks.sameShape(x.entries(), y.entries());
    return new Pair(algebra, metric.beta(), tolerance, x.entries(), y.entries());
  }

  Solution solve(Pair pair) {
    return solve(pair, new Trace(maxIterations));
  }

  Solution solve(Pair pair, Trace trace) {
    Solver solver = method.solverFor(metric);
    Checks.notInterrupted();
    if (Arrays.equals(pair.x().data(), pair.y().data())) {
      return new ZeroSolution(pair);
    }
    try {
      return solver.solve(pair, trace);
    } catch (Unsolved e) {
      throw failure(pair, trace, e);
    } catch (LinearAlgebraException e) {
      GeodesicException failure =
          failure(pair, trace, new Unsolved("a kernel had no answer (" + e.getMessage() + ")"));
      failure.initCause(e);
      throw failure;
    } finally {
      // A solution keeps its pair, so hints would otherwise form an ever longer chain.
      pair.withHint(null);
    }
  }

  Report report(Solution solution, Trace trace) {
    double residual = solution.residual();
    // The bound is for the point reached, and the target lies within one short arc of that.
    double slack = Math.PI / 2 * Math.sqrt(Math.max(1, metric.beta())) * residual;
    return new Report(
        method.name(),
        algebra.backend().name(),
        trace.history(),
        residual,
        Math.max(0, solution.lowerBound() - slack),
        solution.provedShortest());
  }

  private GeodesicException failure(Pair pair, Trace trace, Unsolved cause) {
    Report report =
        new Report(
            method.name(),
            algebra.backend().name(),
            trace.history(),
            trace.residual(pair),
            Bounds.forPair(pair),
            false);
    String message =
        cause.isDisconnected()
            ? "No geodesic exists: " + cause.getMessage() + "."
            : "The method "
                + method
                + " found no geodesic: "
                + cause.getMessage()
                + ". After "
                + report.iterations()
                + " updates the residual is "
                + Checks.figure(report.residual())
                + ", and the tolerance is "
                + Checks.figure(tolerance)
                + "."
                + (method.equals(LogMethod.auto())
                    ? ""
                    : " The method auto also reaches far pairs.");
    return new GeodesicException(message, report, cause.isDisconnected());
  }
}
