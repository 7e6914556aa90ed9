package org.stiefel4j.io.internal.model;

/** A refusal by a parser. Its message is a sentence whose subject, the file's name, is left off. */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_EXCERPT = 40;

  public Unreadable(String predicate) {
    super(predicate);
  }

  public Unreadable(String predicate, Throwable cause) {
    super(predicate, cause);
  }

  /** Shortens text from a file, and strips what could drive a terminal. */
  public static String excerpt(String text) {
    return (text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "…" : text)
        .replaceAll("\\p{Cc}", "?");
  }
}
