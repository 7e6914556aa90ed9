package org.stiefel4j;

import org.stiefel4j.internal.log.Unsolved;

/** No geodesic joins two frames, or the method found none. */
public final class GeodesicException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Report report;
  private final boolean disconnected;

  GeodesicException(String message, Report report, Unsolved failure) {
    super(message, failure.getCause());
    this.report = report;
    disconnected = failure.isDisconnected();
  }

  /** Returns how far the method got. */
  public Report report() {
    return report;
  }

  /** Tells whether no geodesic exists at all: the frames are square, with opposite determinants. */
  public boolean isDisconnected() {
    return disconnected;
  }
}
