package org.stiefel4j.internal.auto;

/** What the caller will ask of a solution. */
enum Need {
  LENGTH,
  MEASURE,
  VELOCITY,
  EVERYTHING;

  boolean velocity() {
    return this == VELOCITY || this == EVERYTHING;
  }

  boolean proof() {
    return this == MEASURE || this == EVERYTHING;
  }
}
