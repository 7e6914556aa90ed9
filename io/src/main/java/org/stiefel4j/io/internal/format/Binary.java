package org.stiefel4j.io.internal.format;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Node;

/**
 * Reads typed values from a stream of known length, checking each declared size against what is
 * left.
 */
final class Binary {
  private static final int CHUNK = 1 << 13;

  private final InputStream in;
  private final ByteOrder order;
  private final long length;
  private long position;

  Binary(InputStream in, long length, ByteOrder order) {
    this.in = new BufferedInputStream(in);
    this.length = length;
    this.order = order;
  }

  long position() {
    return position;
  }

  long left() {
    return length - position;
  }

  void require(double bytes) throws EOFException {
    if (!(bytes >= 0 && bytes <= (double) left())) {
      String left = Limits.size((double) left());
      throw new EOFException(
          "it declares " + Limits.size(Math.abs(bytes)) + " where " + left + " follow");
    }
  }

  ByteBuffer take(int count) throws IOException {
    require(count);
    Limits.requireHeap(count > Double.BYTES * CHUNK ? 3.0 * count : 0);
    byte[] bytes = new byte[count];
    if (in.readNBytes(bytes, 0, count) < count) {
      throw new EOFException();
    }
    position += count;
    return ByteBuffer.wrap(bytes).order(order);
  }

  int integer() throws IOException {
    return take(4).getInt();
  }

  void skip(long count) throws IOException {
    require((double) count);
    in.skipNBytes(count);
    position += count;
  }

  /** Reads to the end, which is what verifies the checksum of compressed data. */
  boolean endsHere() throws IOException {
    skip(left());
    return in.read() < 0;
  }

  /** Returns so many numbers of a NumPy type, such as f8, which must be asked for in order. */
  IntToDoubleFunction stream(String code, double count) throws IOException {
    NpyType type = new NpyType(code.charAt(0), code.charAt(1) - '0', order);
    require(count * type.width());
    Limits.requireArray(count);
    double[] chunk = new double[(int) Math.min(count, CHUNK)];
    return index -> {
      if (index % CHUNK == 0) {
        int taken = (int) Math.min(CHUNK, count - index);
        type.decode(Node.unchecked(() -> take(taken * type.width())), chunk, 0, taken);
      }
      return chunk[index % CHUNK];
    };
  }

  double[] numbers(String code, double count) throws IOException {
    IntToDoubleFunction stream = stream(code, count);
    double[] numbers = Limits.doubles(count);
    Arrays.setAll(numbers, stream);
    return numbers;
  }
}
