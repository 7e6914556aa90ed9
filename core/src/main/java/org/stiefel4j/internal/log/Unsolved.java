package org.stiefel4j.internal.log;

import static java.util.Objects.requireNonNull;

import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.linalg.LinearAlgebraException;

/**
 * Ends a method that has no answer. On its way out it gathers what the report of the failure needs.
 */
public final class Unsolved extends RuntimeException {
  private static final long serialVersionUID = 1;

  public static final String ROUNDING = "rounding kept it from the tolerance";
  public static final String CAP = "it reached the cap on updates";
  public static final String DISCONNECTED =
      "the frames are square with opposite determinants, so they lie in different components of"
          + " the orthogonal group. Flip the sign of one column to join them";

  /**
   * What was tried, with a bound on the distance to every representative that would have served.
   */
  public record Attempt(Request request, Trace trace, DoubleSupplier lowerBound) {}

  private transient @Nullable Attempt attempt;
  private String context = "";

  /** Takes the cause as a clause, such as "it diverged". */
  public Unsolved(String cause) {
    super(cause, null, false, false);
  }

  public Unsolved(LinearAlgebraException cause) {
    super("a kernel had no answer (" + cause.getMessage() + ")", cause, false, false);
  }

  public Unsolved during(Attempt failed) {
    attempt = failed;
    return this;
  }

  /** Names the pair, in words that start the message. */
  public Unsolved about(String pair) {
    context = pair + ": ";
    return this;
  }

  public Attempt attempt() {
    return requireNonNull(attempt, getMessage());
  }

  public String context() {
    return context;
  }

  public boolean isDisconnected() {
    return DISCONNECTED.equals(getMessage());
  }
}
