package org.stiefel4j.internal.log;

/** What a method has found out about whether its geodesic is a shortest one. */
public enum Verdict {
  SHORTEST,
  /** The proofs were tried, and none holds. */
  UNPROVED,
  /** The proofs are still to be tried. */
  OPEN
}
