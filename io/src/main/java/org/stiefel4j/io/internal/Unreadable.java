package org.stiefel4j.io.internal;

/** A refusal by a parser. Its message is a sentence whose subject, the file's name, is left off. */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_EXCERPT = 40;

  Unreadable(String predicate) {
    super(predicate);
  }

  Unreadable(String predicate, Throwable cause) {
    super(predicate, cause);
  }

  /** Shortens text from a file, and strips what could drive a terminal. */
  static String excerpt(String text) {
    return (text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "…" : text)
        .replaceAll("\\p{Cc}", "?");
  }

  static Unreadable complex() {
    return new Unreadable(
        "holds complex numbers, but frames here are real. If the imaginary parts are zero, save the"
            + " real part.");
  }
}
