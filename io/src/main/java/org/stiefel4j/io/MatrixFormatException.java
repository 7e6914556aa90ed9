package org.stiefel4j.io;

/** A file's contents cannot be read as asked. The message names the file, the cause and the fix. */
public final class MatrixFormatException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  MatrixFormatException(String message, Throwable cause) {
    super(message, cause);
  }
}
