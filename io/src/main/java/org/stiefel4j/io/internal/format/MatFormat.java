package org.stiefel4j.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/** MATLAB's v6 and v7 files: a list of variables, each of which may be compressed. */
public record MatFormat(FileChannel channel, ByteOrder order, Hints hints) {
  public static final int HEADER = 128;
  private static final int COMPRESSED = 15;

  public static Contents read(Path file, ByteOrder order, Hints hints) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      List<Node.Child> variables = new ArrayList<>();
      MatFormat format = new MatFormat(channel, order, hints);
      for (long offset = HEADER; offset < channel.size(); ) {
        long start = offset;
        Node.Reading<Node> whole = () -> format.variable(start, MatArray::readWhole);
        offset += 8 + format.variable(start, array -> listed(array, whole, variables));
      }
      return Nodes.read(Node.Group.of(variables, false), hints);
    }
  }

  /** Adds a variable to a list, and returns its size in the file. */
  private static long listed(MatArray array, Node.Reading<Node> whole, List<Node.Child> variables)
      throws IOException {
    Node.Child variable = array.describe(whole);
    // MATLAB keeps the data of objects in a variable with no name.
    if (!variable.name().isEmpty()) {
      Limits.requireHeap(1000);
      variables.add(variable);
    }
    return array.stored();
  }

  private interface Use<T> {
    T of(MatArray array) throws IOException;
  }

  private <T> T variable(long offset, Use<T> use) throws IOException {
    InputStream raw = Channels.newInputStream(channel.position(offset));
    ByteBuffer tag = new Binary(raw, channel.size() - offset, order).take(8);
    boolean compressed = tag.getInt(0) == COMPRESSED;
    long stored = Integer.toUnsignedLong(tag.getInt(4));
    long left = channel.size() - offset - 8;
    if (stored > left) {
      throw new Unreadable(
          "is truncated: a variable declares %s, but %s follow.",
          Limits.size((double) stored), Limits.size((double) left));
    }
    channel.position(offset + 8);
    Inflater inflater = new Inflater();
    try {
      InputStream in = compressed ? new InflaterInputStream(raw, inflater, 1 << 13) : raw;
      tag = compressed ? ByteBuffer.wrap(in.readNBytes(8)).order(order) : tag;
      if (tag.remaining() < 8 || tag.getInt() != MatArray.MATRIX) {
        throw MatArray.damaged();
      }
      long length = Integer.toUnsignedLong(tag.getInt());
      return use.of(new MatArray(new Binary(in, length, order), compressed, stored, hints));
    } finally {
      inflater.end();
    }
  }

  public static void requireRoom(double numbers) {
    if (8 * numbers > (double) Limits.LARGEST_ARRAY) {
      throw new IllegalArgumentException("A .mat variable holds at most 2 GB. Write .npy instead.");
    }
  }

  /** Writes the variable X, uncompressed. */
  public static void write(OutputStream out, List<DenseMatrix> matrices, List<Integer> axes)
      throws IOException {
    boolean complex = matrices.get(0).isComplex();
    int parts = complex ? 2 : 1;
    int rows = matrices.get(0).rows();
    int columns = matrices.get(0).columns();
    requireRoom((double) parts * rows * columns * matrices.size());
    int bytes = 8 * rows * columns * matrices.size();
    int padding = axes.size() % 2;
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    String title = String.format("%-116s", "MATLAB 5.0 MAT-file, written by stiefel4j");
    buffer.put(title.getBytes(ISO_8859_1)).putLong(0).put("\0\1IM".getBytes(ISO_8859_1));
    buffer.putInt(MatArray.MATRIX).putInt(32 + 4 * (axes.size() + padding) + parts * (8 + bytes));
    // The flags say "double"; then come the axes, the name and the tag of the numbers.
    buffer.putInt(6).putInt(8).putLong(complex ? 6 | MatArray.COMPLEX_FLAG : 6);
    buffer.putInt(5).putInt(4 * axes.size());
    axes.forEach(buffer::putInt);
    buffer.put(new byte[4 * padding]);
    buffer.putInt(1 << 16 | 1).putInt('X');
    for (int part = 0; part < parts; part++) {
      withRoom(buffer, out).putInt(9).putInt(bytes);
      for (Matrix matrix : Lists.map(matrices, DenseMatrix::parts)) {
        for (int at = 0; at < rows * columns; at++) {
          withRoom(buffer, out).putDouble(matrix.get(at % rows, parts * (at / rows) + part));
        }
      }
    }
    out.write(buffer.array(), 0, buffer.position());
  }

  private static ByteBuffer withRoom(ByteBuffer buffer, OutputStream out) throws IOException {
    if (!buffer.hasRemaining()) {
      out.write(buffer.array(), buffer.arrayOffset(), buffer.position());
      buffer.clear();
    }
    return buffer;
  }
}
