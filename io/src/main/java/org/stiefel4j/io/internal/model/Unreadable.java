package org.stiefel4j.io.internal.model;

import java.util.List;
import java.util.stream.Stream;

/** A refusal by a parser. Its message is a sentence whose subject, the file's name, is left off. */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_EXCERPT = 40;
  private static final int MOST_LISTED = 50;

  public Unreadable(String predicate) {
    super(predicate);
  }

  /** Takes a template with %s for each value. */
  public Unreadable(String template, Object... values) {
    super(template.formatted(values));
  }

  public Unreadable(String predicate, Throwable cause) {
    super(predicate, cause);
  }

  /** Shortens text from a file, and strips what could drive a terminal. */
  public static String excerpt(String text) {
    return (text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "…" : text)
        .replaceAll("\\p{Cc}", "?");
  }

  /** Returns the first few names, between commas. */
  public static String listed(Stream<String> names) {
    List<String> some = names.limit(MOST_LISTED + 1).map(Unreadable::excerpt).toList();
    return String.join(", ", some.subList(0, Math.min(MOST_LISTED, some.size())))
        + (some.size() > MOST_LISTED ? ", …" : "");
  }
}
