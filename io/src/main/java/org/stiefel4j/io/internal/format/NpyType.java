package org.stiefel4j.io.internal.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.stiefel4j.io.internal.model.Unreadable;

/**
 * The type of a NumPy array's numbers, of which a complex entry has two: kind, bytes and byte
 * order.
 */
record NpyType(char kind, int width, ByteOrder order) {
  static NpyType parse(String description) {
    String code = description.replaceFirst("^[<>|=]", "");
    ByteOrder order = description.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    if (code.equals("c8") || code.equals("c16")) {
      return new NpyType('c', Integer.parseInt(code.substring(1)) / 2, order);
    }
    if (code.startsWith("O")) {
      throw new Unreadable(
          "holds pickled Python objects, which are never loaded. Save a numeric array:"
              + " np.save(FILE, np.array(a, dtype=float)).");
    }
    if (!code.matches("f[248]|[iu][1248]|b1")) {
      throw new Unreadable(
          "holds entries of type '%s', not numbers of up to double precision. Save a.astype(float),"
              + " or a.astype(complex).",
          Unreadable.excerpt(description));
    }
    return new NpyType(code.charAt(0), code.charAt(1) - '0', order);
  }

  /** Converts the next entries of the bytes. */
  void decode(ByteBuffer bytes, double[] into, int from, int count) {
    boolean isFloat = kind == 'f' || kind == 'c';
    if (isFloat && width == 8) {
      bytes.asDoubleBuffer().get(into, from, count);
      bytes.position(bytes.position() + 8 * count);
      return;
    }
    for (int i = from; i < from + count; i++) {
      into[i] = !isFloat ? integer(bytes) : width == 4 ? bytes.getFloat() : half(bytes.getShort());
    }
  }

  private double integer(ByteBuffer bytes) {
    long value =
        switch (width) {
          case 1 -> bytes.get();
          case 2 -> bytes.getShort();
          case 4 -> bytes.getInt();
          default -> bytes.getLong();
        };
    return (double) value + (kind == 'u' && value < 0 ? Math.scalb(1.0, 8 * width) : 0);
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double finite = Math.scalb((exponent == 0 ? 0 : 1024.0) + fraction, Math.max(1, exponent) - 25);
    double size = exponent < 31 ? finite : fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    return bits < 0 ? -size : size;
  }
}
