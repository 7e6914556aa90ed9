package org.stiefel4j.io;

import java.util.Optional;

/** A file's contents cannot be read as asked. The message names the file, the cause and the fix. */
public final class MatrixFormatException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  MatrixFormatException(String message, Throwable cause) {
    super(message, cause);
  }

  /**
   * Returns nothing: an option that a file has no use for is no fault.
   *
   * @deprecated {@link MatrixSet#notes} names such options
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public Optional<String> uselessOption() {
    return Optional.empty();
  }
}
