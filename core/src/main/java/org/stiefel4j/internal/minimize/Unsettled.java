package org.stiefel4j.internal.minimize;

/** Ends an algorithm on a collection that did not converge; the caller words the message. */
public final class Unsettled extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int updates;
  private final double gradientNorm;

  /** Takes what was sought, such as "The mean". */
  public Unsettled(String what, int updates, double gradientNorm) {
    super(what, null, false, false);
    this.updates = updates;
    this.gradientNorm = gradientNorm;
  }

  public int updates() {
    return updates;
  }

  public double gradientNorm() {
    return gradientNorm;
  }
}
