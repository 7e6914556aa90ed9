package org.stiefel4j.internal.log;

import org.jspecify.annotations.Nullable;

/** A pair that a method could not join, with all that the report of the failure needs. */
public final class Unjoined extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Request request;
  private final transient Trace trace;
  private final Unsolved reason;
  private final boolean aligned;
  private String context = "";

  public Unjoined(
      Request request, Trace trace, boolean aligned, Unsolved reason, @Nullable Throwable cause) {
    super(reason.getMessage(), cause, false, false);
    this.request = request;
    this.trace = trace;
    this.reason = reason;
    this.aligned = aligned;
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

  /** Tells whether other forms of the second frame would have served too. */
  public boolean isAligned() {
    return aligned;
  }

  public Unsolved reason() {
    return reason;
  }
}
