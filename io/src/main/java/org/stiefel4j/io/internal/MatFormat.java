package org.stiefel4j.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.Deflater;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/** MATLAB's v6 and v7 files. */
final class MatFormat {
  private static final int SPARSE_CLASS = 5;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int SUBSYSTEM_OFFSET = 116;

  private MatFormat() {}

  static Contents read(Path file, byte[] header, Hints hints) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      List<MatVariable> variables =
          MatVariable.list(
              channel,
              header[126] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
              header.length);
      MatVariable variable =
          variables.get(hints.choose(variables.stream().map(MatVariable::name).toList()));
      Extent extent = extentOf(variable);
      Arrays.fill(header, SUBSYSTEM_OFFSET, SUBSYSTEM_OFFSET + 8, (byte) 0);
      return Contents.of(decode(variable.extract(channel, header), extent));
    }
  }

  private static Extent extentOf(MatVariable variable) {
    int kind = variable.flags() & 0xff;
    if (kind < SPARSE_CLASS || kind > LAST_NUMERIC_CLASS) {
      throw new Unreadable(
          "holds "
              + Unreadable.excerpt(variable.name())
              + " as a cell, struct, string or object, not a numeric array. For a cell array of"
              + " frames, save cat(3, C{:}).");
    }
    if ((variable.flags() & COMPLEX_FLAG) != 0) {
      throw Unreadable.complex();
    }
    Extent extent = Extent.countLast(variable.axes());
    double length = (double) variable.length();
    if (kind != SPARSE_CLASS && extent.entries() > length) {
      throw new Unreadable(
          "is truncated: it declares " + extent + " in only " + Limits.size(length) + ".");
    }
    Limits.requireExpansion(
        kind == SPARSE_CLASS ? Math.max(length, 8 * extent.entries()) : length, variable.stored());
    if (variable.length() > Limits.LARGEST_ARRAY) {
      throw new Unreadable("holds a variable past the format's limit of 2 GB. Save it as .npy.");
    }
    Limits.requireHeap(2 * length + 8 * extent.entries());
    return extent;
  }

  private static List<MatrixBuffer> decode(byte[] file, Extent extent) throws IOException {
    try (Source source = Sources.wrap(file);
        MatFile mat =
            Mat5.newReader(source).setBufferAllocator(new Bounded(file.length)).readMat()) {
      us.hebi.matlab.mat.types.Matrix array = mat.getMatrix(0);
      if (array instanceof Sparse sparse) {
        List<MatrixBuffer> dense = extent.allocate();
        sparse.forEach(
            (row, column, real, imaginary) ->
                dense.get(0).set(Objects.checkIndex(row, dense.get(0).rows()), column, real));
        return dense;
      }
      int[] next = {0};
      return extent.fillByColumns(() -> array.getDouble(next[0]++));
    } catch (Unreadable e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The bytes are in memory, so any failure here is a fault in them.
      throw new Unreadable("is a damaged MAT file: its variable cannot be decoded.", e);
    }
  }

  /** No field can be longer than the file that holds it. */
  private record Bounded(int limit) implements BufferAllocator {
    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes > limit) {
        throw MatVariable.damaged();
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }

  /** Writes the variable X. */
  static void write(OutputStream out, List<Matrix> matrices) throws IOException {
    int rows = matrices.get(0).rows();
    int columns = matrices.get(0).columns();
    if (8.0 * rows * columns * matrices.size() > (double) Limits.LARGEST_ARRAY) {
      throw new IllegalArgumentException("A .mat variable holds at most 2 GB. Write .npy instead.");
    }
    var array =
        Mat5.newMatrix(
            matrices.size() == 1
                ? new int[] {rows, columns}
                : new int[] {rows, columns, matrices.size()});
    int next = 0;
    for (Matrix matrix : matrices) {
      for (int j = 0; j < columns; j++) {
        for (int i = 0; i < rows; i++) {
          array.setDouble(next++, matrix.get(i, j));
        }
      }
    }
    try (MatFile mat = Mat5.newMatFile().addArray("X", array);
        Sink sink = Sinks.wrapNonSeeking(out)) {
      Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(mat);
    }
  }
}
