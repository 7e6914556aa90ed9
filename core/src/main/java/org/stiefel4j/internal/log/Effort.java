package org.stiefel4j.internal.log;

/** How hard a solver looks for a shorter geodesic than the first that it finds. */
public enum Effort {
  /** It keeps the hint's representative of the target, and does not restart. */
  HOLD,

  /** It takes the representative that looks nearest, and does not restart. */
  QUICK,

  /** It searches and proves as far as it can; every result that a caller sees comes from this. */
  FULL
}
