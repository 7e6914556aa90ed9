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
      throw new ConvergenceException(
          e.getMessage()
              + (weighted
                  ? " An ill conditioned mass matrix can be the cause: its rounding then needs a"
                      + " looser tolerance."
                  : ""),
          e.updates(),
          e.gradientNorm());
    }
  }

  GeodesicException of(Unjoined failure) {
    Request request = failure.request();
    Unsolved cause = failure.reason();
    double stretch = request.algebra().field().stretch();
    Report report =
        new Report(
            method.name(),
            request.algebra().backend().name(),
            failure.trace().history(),
            failure.trace().residual(request) / stretch,
            failure.lowerBound() / stretch,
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
                + Checks.figure(request.tolerance() / stretch)
                + "."
                + (method.equals(LogMethod.auto())
                    ? ""
                    : " The method auto also reaches far pairs.");
    GeodesicException exception =
        new GeodesicException(failure.context() + message, report, cause.isDisconnected());
    if (failure.getCause() != null) {
      exception.initCause(failure.getCause());
    }
    return exception;
  }
}
