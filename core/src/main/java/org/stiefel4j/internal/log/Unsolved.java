package org.stiefel4j.internal.log;

/** Ends a method that has no answer; the caller adds the report. */
public final class Unsolved extends RuntimeException {
  private static final long serialVersionUID = 1;

  public static final String ROUNDING = "rounding kept it from the tolerance";

  public static final String CAP = "it reached the cap on updates";

  private final boolean disconnected;

  /** Takes the cause as a clause, such as "it diverged". */
  public Unsolved(String cause) {
    this(cause, false);
  }

  private Unsolved(String cause, boolean disconnected) {
    super(cause, null, false, false);
    this.disconnected = disconnected;
  }

  public static Unsolved disconnected() {
    return new Unsolved(
        "the frames are square with opposite determinants, so they lie in different components of"
            + " the orthogonal group. Flip the sign of one column to join them",
        true);
  }

  public boolean isDisconnected() {
    return disconnected;
  }
}
