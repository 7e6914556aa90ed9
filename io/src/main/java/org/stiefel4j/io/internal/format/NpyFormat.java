package org.stiefel4j.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Extent;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.StoredAxes;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.model.Views;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.internal.Sharing;

/** NumPy's array files, versions 1 to 3. */
public final class NpyFormat {
  public static final String MAGIC = "\u0093NUMPY";

  private static final int LONGEST_HEADER = 1 << 16;
  private static final int CHUNK = 1 << 18;
  private static final int PARALLEL_BYTES = 1 << 24;
  private static final int PARTS = 4;
  private static final int ALIGNMENT = 64;

  private final Source channel;
  private final NpyType type;
  private final ByteBuffer chunk;
  private long unread;

  private interface Source {
    int read(ByteBuffer into) throws IOException;
  }

  private NpyFormat(Source channel, NpyType type, long bytes) {
    this.channel = channel;
    this.type = type;
    unread = bytes;
    // A direct buffer spares large files one copy.
    chunk = bytes > CHUNK ? ByteBuffer.allocateDirect(CHUNK) : ByteBuffer.allocate((int) bytes);
    chunk.order(type.order()).limit(0);
  }

  /** Reads a whole array from a channel that holds the given number of bytes. */
  public static Contents read(ReadableByteChannel channel, long size, Hints hints)
      throws IOException {

    String start = text(channel, 8);
    int version = start.charAt(6);
    if (!start.startsWith(MAGIC) || version < 1 || version > 3) {
      throw new Unreadable("is not a .npy array of version 1, 2 or 3.");
    }
    ByteBuffer field = ByteBuffer.allocate(version == 1 ? 2 : 4).order(ByteOrder.LITTLE_ENDIAN);
    fill(channel::read, field);
    long length = version == 1 ? field.getChar() : Integer.toUnsignedLong(field.getInt());
    if (length > LONGEST_HEADER) {
      throw new Unreadable(
          "declares a header of " + Limits.size((double) length) + ", past the limit of 64 KiB.");
    }
    String header = text(channel, (int) length);
    if (Pattern.compile("descr['\"]\\s*:\\s*\\[").matcher(header).find()) {
      throw new Unreadable(
          "holds a structured array. Save one of its fields, or a plain array of floats.");
    }
    NpyType type = NpyType.parse(entry(header, "descr", "['\"]([^'\"]*)['\"]"));
    int parts = type.kind() == 'c' ? 2 : 1;
    boolean fortran = entry(header, "fortran_order", "(True|False)").equals("True");
    StoredAxes axes = new StoredAxes(axes(entry(header, "shape", "\\(([^)]*)\\)")), true, hints);
    Extent extent = axes.extent();
    long held = size - 8 - field.capacity() - length;
    double declared = extent.entries() * parts * type.width();
    if (declared != (double) held) {
      String fault = declared > (double) held ? "is truncated" : "has data after its array";
      throw new Unreadable(
          "%s: its header declares %s in %s, but %s follow.",
          fault, extent, Limits.size(declared), Limits.size((double) held));
    }
    long count = extent.checked(parts).count();
    List<MatrixBuffer> matrices =
        new Extent(count, extent.rows(), parts * extent.columns()).allocate();
    NpyFormat reader = new NpyFormat(channel::read, type, held);
    if (fortran) {
      reader.scatter(matrices, parts);
    } else if (channel instanceof FileChannel file && count == 1 && held > PARALLEL_BYTES) {
      readInParts(file, type, matrices.get(0).data());
    } else {
      matrices.forEach(matrix -> reader.next(matrix.data(), 0, matrix.data().length));
    }
    List<DenseMatrix> all =
        Lists.map(matrices, one -> DenseMatrix.ofParts(Sharing.freeze(one), parts == 2));
    return axes.contents(new Contents(all), fortran);
  }

  private static String text(ReadableByteChannel channel, int length) {
    return ISO_8859_1.decode(fill(channel::read, ByteBuffer.allocate(length))).toString();
  }

  private static String entry(String header, String key, String value) {
    Matcher matcher = Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
    if (!matcher.find()) {
      throw new Unreadable("has a damaged header, with no valid '" + key + "'.");
    }
    return matcher.group(1);
  }

  private static long[] axes(String shape) {
    // Python 2 wrote its long integers with an L.
    String[] axes = shape.strip().split("L?\\s*(,\\s*|$)");
    return Stream.of(axes).filter(axis -> !axis.isEmpty()).mapToLong(Numbers::count).toArray();
  }

  /** Copying from the page cache is bound by one core, so a large matrix is read by several. */
  private static void readInParts(FileChannel file, NpyType type, double[] into)
      throws IOException {
    long start = file.position();
    Parallel.inRanges(
        into.length,
        PARTS,
        (part, from, end) -> {
          AtomicLong at = new AtomicLong(start + (long) from * type.width());
          Source own =
              bytes -> {
                int read = file.read(bytes, at.get());
                at.addAndGet(read);
                return read;
              };
          new NpyFormat(own, type, (long) (end - from) * type.width()).next(into, from, end);
        });
  }

  /** In Fortran order the part runs fastest, then the matrix, then the row. */
  private void scatter(List<MatrixBuffer> matrices, int parts) {
    int count = parts * matrices.size();
    int rows = matrices.get(0).rows();
    int height = Math.min(rows, Math.max(1, CHUNK / 8 / count));
    double[] slab = new double[height * count];
    for (int j = 0; j < matrices.get(0).columns(); j += parts) {
      for (int top = 0; top < rows; top += height) {
        int taken = Math.min(height, rows - top);
        next(slab, 0, taken * count);
        for (int k = 0; k < count; k++) {
          MatrixBuffer matrix = matrices.get(k / parts);
          for (int i = 0; i < taken; i++) {
            matrix.set(top + i, j + k % parts, slab[i * count + k]);
          }
        }
      }
    }
  }

  private void next(double[] into, int from, int end) {
    for (int done = from; done < end; ) {
      if (!chunk.hasRemaining()) {
        fill(channel, chunk.clear().limit((int) Math.min(chunk.capacity(), unread)));
        unread -= chunk.remaining();
      }
      int taken = Math.min(end - done, chunk.remaining() / type.width());
      type.decode(chunk, into, done, taken);
      done += taken;
    }
  }

  private static ByteBuffer fill(Source channel, ByteBuffer buffer) {
    while (buffer.hasRemaining()) {
      if (Node.unchecked(() -> channel.read(buffer)) < 0) {
        throw new UncheckedIOException(new EOFException());
      }
    }
    return buffer.flip();
  }

  public static void write(OutputStream out, List<DenseMatrix> matrices, List<Integer> axes)
      throws IOException {
    String type = matrices.get(0).isComplex() ? "<c16" : "<f8";
    String shape = String.join(", ", Lists.map(axes, String::valueOf));
    String dictionary =
        "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    String header =
        dictionary + " ".repeat(Math.floorMod(-11 - dictionary.length(), ALIGNMENT)) + "\n";
    out.write((MAGIC + "\1\0" + (char) header.length() + "\0" + header).getBytes(ISO_8859_1));
    ByteBuffer bytes = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);
    for (double[] data : Lists.map(matrices, Views::numbers)) {
      for (int done = 0; done < data.length; ) {
        int taken = Math.min(CHUNK / 8, data.length - done);
        bytes.asDoubleBuffer().put(data, done, taken);
        out.write(bytes.array(), 0, 8 * taken);
        done += taken;
      }
    }
  }
}
