package org.stiefel4j.io;

import java.util.Optional;
import org.stiefel4j.io.internal.model.Unreadable;

/** A file's contents cannot be read as asked. The message names the file, the cause and the fix. */
public final class MatrixFormatException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  MatrixFormatException(String message, Throwable cause) {
    super(message, cause);
  }

  /**
   * Returns the option that the file has no use for, such as {@code --delimiter}, if that is the
   * cause.
   */
  public Optional<String> uselessOption() {
    return Optional.ofNullable(getCause() instanceof Unreadable refusal ? refusal.option() : null);
  }
}
