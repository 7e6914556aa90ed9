package org.stiefel4j.cli.internal;

import java.io.IOException;
import java.io.OutputStream;

/**
 * Standard output that goes quiet once its reader has left, as {@code head} does. The command then
 * still writes its other files and returns its own status.
 */
final class PipeOutput extends OutputStream {
  private final OutputStream out;
  private boolean readerLeft;

  PipeOutput(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      if (!readerLeft) {
        out.write(bytes, offset, length);
      }
    } catch (IOException e) {
      readerLeft = String.valueOf(e.getMessage()).contains("pipe");
      if (!readerLeft) {
        throw e;
      }
    }
  }
}
