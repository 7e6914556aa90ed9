package org.stiefel4j.linalg;

/** A kernel has no answer for valid input: a singular system, an overflow, or no convergence. */
public final class LinearAlgebraException extends ArithmeticException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the kernel and the cause. */
  public LinearAlgebraException(String message) {
    super(message);
  }
}
