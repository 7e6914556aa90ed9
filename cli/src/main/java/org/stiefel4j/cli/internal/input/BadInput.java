package org.stiefel4j.cli.internal.input;

/** A refusal of what the user gave, worded by a template with %s for each value. */
final class BadInput extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  BadInput(String template, Object... values) {
    super(template.formatted(values));
  }
}
