package org.stiefel4j.internal.log;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A pair that a method could not join, with all that the report of the failure needs. */
public final class Unjoined extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Request request;
  private final transient Trace trace;
  private final Unsolved reason;
  private final transient DoubleSupplier lowerBound;
  private String context = "";

  public Unjoined(
      Request request,
      Trace trace,
      DoubleSupplier lowerBound,
      Unsolved reason,
      @Nullable Throwable cause) {
    super(reason.getMessage(), cause, false, false);
    this.request = request;
    this.trace = trace;
    this.reason = reason;
    this.lowerBound = lowerBound;
  }

  /** Names the pair, in words that start the message. */
  public Unjoined about(String pair) {
    context = pair + ": ";
    return this;
  }

  public String context() {
    return context;
  }

  public Request request() {
    return request;
  }

  public Trace trace() {
    return trace;
  }

  /**
   * Returns a bound on the distance to every representative of the second frame that would have
   * served.
   */
  public double lowerBound() {
    return lowerBound.getAsDouble();
  }

  public Unsolved reason() {
    return reason;
  }
}
