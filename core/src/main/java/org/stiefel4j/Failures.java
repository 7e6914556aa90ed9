package org.stiefel4j;

import java.util.function.Supplier;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.minimize.Unsettled;

/** Words the failures of the layers below as the exceptions that callers know. */
record Failures(Stiefel stiefel) {

  <T> T worded(Supplier<T> work) {
    try {
      return work.get();
    } catch (Unsolved e) {
      throw of(e);
    } catch (Unsettled e) {
      String mass =
          " An ill conditioned mass matrix can be the cause: its rounding then needs a looser"
              + " tolerance.";
      String message = e.getMessage() + (stiefel.frames().mass() != null ? mass : "");
      throw new ConvergenceException(message, e.updates(), e.gradientNorm());
    }
  }

  GeodesicException of(Unsolved failure) {
    LogMethod method = stiefel.method();
    Request request = failure.attempt().request();
    Trace trace = failure.attempt().trace();
    double stretch = request.algebra().field().stretch();
    String backend = request.algebra().backend().name();
    double residual = trace.residual(request) / stretch;
    double bound = failure.attempt().lowerBound().getAsDouble() / stretch;
    Report report = new Report(method.name(), backend, trace.history(), residual, bound, false);
    String message = "No geodesic exists: " + failure.getMessage() + ".";
    if (!failure.isDisconnected()) {
      String tolerance = Checks.figure(request.tolerance() / stretch);
      message = "The method %s found no geodesic: %s. ".formatted(method, failure.getMessage());
      message +=
          "After %s updates the residual is %s, and the tolerance is %s."
              .formatted(report.iterations(), Checks.figure(residual), tolerance);
      message += method.equals(LogMethod.auto()) ? "" : " The method auto also reaches far pairs.";
    }
    return new GeodesicException(failure.context() + message, report, failure);
  }
}
