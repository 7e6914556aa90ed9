package org.stiefel4j.io.internal.model;

import org.jspecify.annotations.Nullable;

/** A refusal by a parser. Its message is a sentence whose subject, the file's name, is left off. */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_EXCERPT = 40;

  private @Nullable String option;

  public Unreadable(String predicate) {
    super(predicate);
  }

  public Unreadable(String predicate, Throwable cause) {
    super(predicate, cause);
    option = cause instanceof Unreadable inner ? inner.option : null;
  }

  /** Shortens text from a file, and strips what could drive a terminal. */
  public static String excerpt(String text) {
    return (text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "…" : text)
        .replaceAll("\\p{Cc}", "?");
  }

  static Unreadable ofOption(String kind, String option) {
    Unreadable refusal = new Unreadable("is " + kind + ", so " + option + " does not apply.");
    refusal.option = option;
    return refusal;
  }

  /** Returns the option that the file has no use for, if that is all that is wrong. */
  public @Nullable String option() {
    return option;
  }
}
