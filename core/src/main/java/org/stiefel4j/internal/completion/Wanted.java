package org.stiefel4j.internal.completion;

/** What the caller will ask of a solution. */
public enum Wanted {
  LENGTH,
  MEASURE,
  VELOCITY,
  EVERYTHING;

  public boolean velocity() {
    return this == VELOCITY || this == EVERYTHING;
  }

  public boolean proof() {
    return this == MEASURE || this == EVERYTHING;
  }
}
