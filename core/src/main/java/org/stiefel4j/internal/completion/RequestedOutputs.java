package org.stiefel4j.internal.completion;

/** What the caller will ask of a solution. */
public enum RequestedOutputs {
  LENGTH,
  /** The length, and a hint for solving the same pair again. */
  DRAFT,
  MEASURE,
  VELOCITY,
  EVERYTHING;

  public boolean velocity() {
    return this == VELOCITY || this == EVERYTHING;
  }

  boolean hint() {
    return this == DRAFT || this == EVERYTHING;
  }

  public boolean proof() {
    return this == MEASURE || this == EVERYTHING;
  }
}
