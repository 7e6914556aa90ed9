package org.stiefel4j.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;

/**
 * The header of one variable in a MAT file. The MAT library allocates whatever a file declares, so
 * sizes are checked here and it is given only the chosen variable.
 */
record MatVariable(
    String name,
    int flags,
    long[] axes,
    long offset,
    long stored,
    long length,
    boolean compressed) {
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int OPAQUE_CLASS = 17;
  private static final int LONGEST_FIELD = 4096;

  static List<MatVariable> list(FileChannel channel, ByteOrder order, int start)
      throws IOException {
    List<MatVariable> variables = new ArrayList<>();
    for (long offset = start; offset < channel.size(); ) {
      ByteBuffer tag = take(Channels.newInputStream(channel.position(offset)), 8, order);
      int type = tag.getInt();
      long stored = Integer.toUnsignedLong(tag.getInt());
      if (offset + 8 + stored > channel.size()) {
        throw new Unreadable(
            "is truncated: a variable declares "
                + Limits.size((double) stored)
                + ", but "
                + Limits.size((double) (channel.size() - offset - 8))
                + " follow.");
      }
      InputStream in = open(channel, offset, type == COMPRESSED);
      ByteBuffer inner = take(in, 8, order);
      int innerType = inner.getInt();
      long length = Integer.toUnsignedLong(inner.getInt());
      ByteBuffer flagField = field(in, order);
      if (innerType != MATRIX || flagField.remaining() != 8) {
        throw damaged();
      }
      int flags = flagField.getInt();
      ByteBuffer sizes = (flags & 0xff) == OPAQUE_CLASS ? ByteBuffer.allocate(0) : field(in, order);
      long[] axes =
          IntStream.range(0, sizes.remaining() / 4).mapToLong(i -> sizes.getInt(4 * i)).toArray();
      String name = ISO_8859_1.decode(field(in, order)).toString();
      // MATLAB keeps the data of objects in a variable with no name.
      if (!name.isEmpty()) {
        variables.add(
            new MatVariable(name, flags, axes, offset, stored, length, type == COMPRESSED));
      }
      offset += 8 + stored;
    }
    return variables;
  }

  /** Returns a MAT file that holds this variable alone, uncompressed. */
  byte[] extract(FileChannel channel, byte[] header) throws IOException {
    byte[] file = Arrays.copyOf(header, (int) (header.length + 8 + length));
    InputStream in = open(channel, offset, compressed);
    // Reading to the end of compressed data verifies its checksum.
    if (in.readNBytes(file, header.length, (int) (8 + length)) != 8 + length
        || (compressed && in.read() >= 0)) {
      throw damaged();
    }
    return file;
  }

  private static InputStream open(FileChannel channel, long offset, boolean compressed)
      throws IOException {
    InputStream in =
        new BufferedInputStream(
            Channels.newInputStream(channel.position(compressed ? offset + 8 : offset)));
    return compressed ? new InflaterInputStream(in) : in;
  }

  /** Reads one small tagged field; up to four bytes may share the tag's own word. */
  private static ByteBuffer field(InputStream in, ByteOrder order) throws IOException {
    int packed = take(in, 4, order).getInt() >>> 16;
    int length = packed > 0 ? packed : take(in, 4, order).getInt();
    if (length < 0 || length > (packed > 0 ? 4 : LONGEST_FIELD)) {
      throw damaged();
    }
    return take(in, packed > 0 ? 4 : (length + 7) / 8 * 8, order).limit(length);
  }

  private static ByteBuffer take(InputStream in, int count, ByteOrder order) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  static Unreadable damaged() {
    return new Unreadable("is a damaged MAT file: a variable does not match its header.");
  }
}
