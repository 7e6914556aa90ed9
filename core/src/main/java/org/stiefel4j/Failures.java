package org.stiefel4j;

import java.util.function.Supplier;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Unjoined;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.minimize.Unsettled;

/** Words the failures of the layers below as the exceptions that callers know. */
record Failures(LogMethod method, boolean weighted) {
  Failures(Stiefel stiefel) {
    this(stiefel.method(), stiefel.space().algebra().mass() != null);
  }

  <T> T worded(Supplier<T> work) {
    try {
      return work.get();
    } catch (Unjoined e) {
      throw of(e);
    } catch (Unsettled e) {
      String mass =
          " An ill conditioned mass matrix can be the cause: its rounding then needs a looser"
              + " tolerance.";
      String message = e.getMessage() + (weighted ? mass : "");
      throw new ConvergenceException(message, e.updates(), e.gradientNorm());
    }
  }

  GeodesicException of(Unjoined failure) {
    Request request = failure.request();
    Unsolved cause = failure.reason();
    double stretch = request.algebra().field().stretch();
    String backend = request.algebra().backend().name();
    double residual = failure.trace().residual(request) / stretch;
    double bound = failure.lowerBound() / stretch;
    Report report =
        new Report(method.name(), backend, failure.trace().history(), residual, bound, false);
    String message = "No geodesic exists: " + cause.getMessage() + ".";
    if (!cause.isDisconnected()) {
      String tolerance = Checks.figure(request.tolerance() / stretch);
      message = "The method %s found no geodesic: %s. ".formatted(method, cause.getMessage());
      message +=
          "After %s updates the residual is %s, and the tolerance is %s."
              .formatted(report.iterations(), Checks.figure(report.residual()), tolerance);
      message += method.equals(LogMethod.auto()) ? "" : " The method auto also reaches far pairs.";
    }
    GeodesicException exception =
        new GeodesicException(failure.context() + message, report, cause.isDisconnected());
    if (failure.getCause() != null) {
      exception.initCause(failure.getCause());
    }
    return exception;
  }
}
