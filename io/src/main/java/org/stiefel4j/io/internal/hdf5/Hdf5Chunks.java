package org.stiefel4j.io.internal.hdf5;

import static io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4.B_TREE_V2_INDEX;
import static io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX;
import static java.util.Objects.requireNonNull;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.object.message.FillValueMessage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Unreadable;

/**
 * Puts a dataset's chunks in their places. An array of chunks is numbered by the dataset's greatest
 * size, with its unlimited axis first, but jhdf takes it for the present size in the usual order.
 * Nor does jhdf fill the chunks that were never written.
 */
final class Hdf5Chunks {
  /**
   * In an extensible array's header, the bytes and then the lengths before its count of elements.
   */
  private static final int HEADER_BYTES = 12;

  private static final int HEADER_LENGTHS = 4;

  /** Each missing chunk costs the library an exception, so a file of little else is refused. */
  private static final int MOST_MISSING = 50_000;

  private final HdfFile file;
  private final ChunkedDataset dataset;
  private final int[] sizes;
  private final int[] chunk;
  private final int width;
  private final ObjectHeader header;

  /** Its layout, if its chunks are numbered. */
  private final @Nullable ChunkedDataLayoutMessageV4 numbered;

  private int missing;

  private Hdf5Chunks(HdfFile file, ChunkedDataset dataset) {
    this.file = file;
    this.dataset = dataset;
    sizes = dataset.getDimensions();
    chunk = dataset.getChunkDimensions();
    width = dataset.getDataType().getSize();
    header = ObjectHeader.readObjectHeader(file.getHdfBackingStorage(), dataset.getAddress());
    DataLayoutMessage layout = header.getMessageOfType(DataLayoutMessage.class);
    numbered =
        layout instanceof ChunkedDataLayoutMessageV4 own && own.getIndexingType() != B_TREE_V2_INDEX
            ? own
            : null;
  }

  /** Returns a dataset's entries, row by row, in an array of their own type. */
  static Object flat(HdfFile file, Dataset dataset) {
    return dataset instanceof ChunkedDataset chunked && !dataset.isEmpty()
        ? new Hdf5Chunks(file, chunked).read()
        : dataset.getDataFlat();
  }

  private Object read() {
    byte[] bytes = new byte[Limits.requireArray((double) dataset.getSize() * width)];
    for (FillValueMessage message : header.getMessagesOfType(FillValueMessage.class)) {
      ByteBuffer fill = message.isFillValueDefined() ? message.getFillValue() : null;
      for (int i = 0; fill != null && fill.capacity() >= width && i < bytes.length; i++) {
        bytes[i] = fill.get(i % width);
      }
    }
    Limits.requireHeap(2 * Arrays.stream(chunk).asDoubleStream().reduce(width, (a, b) -> a * b));
    int[] corner = new int[sizes.length];
    do {
      byte[] stored = stored(corner);
      if (stored != null) {
        copy(stored, 0, 0, 0, corner, bytes);
      }
    } while (advance(corner));
    ByteBuffer all = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    return DatasetReader.readDataset(
        dataset.getDataType(), all, (int) dataset.getSize(), file.getHdfBackingStorage());
  }

  private boolean advance(int[] corner) {
    for (int axis = sizes.length - 1; axis >= 0; axis--) {
      if (sizes[axis] - corner[axis] > chunk[axis]) {
        corner[axis] += chunk[axis];
        return true;
      }
      corner[axis] = 0;
    }
    return false;
  }

  private void copy(byte[] stored, int axis, int from, int to, int[] corner, byte[] into) {
    int count = Math.min(chunk[axis], sizes[axis] - corner[axis]);
    int source = from * chunk[axis];
    int target = to * sizes[axis] + corner[axis];
    if (axis == sizes.length - 1) {
      System.arraycopy(stored, source * width, into, target * width, count * width);
    } else {
      for (int i = 0; i < count; i++) {
        copy(stored, axis + 1, source + i, target + i, corner, into);
      }
    }
  }

  /** Returns the chunk with this corner, or null if it was never written. */
  private byte @Nullable [] stored(int[] corner) {
    long number = numbered == null ? 0 : numberOf(corner);
    int[] asked = numbered == null ? corner : cornerForLibrary(number);
    if (!Arrays.equals(asked, corner) && !Probe.HAS_FAULT) {
      throw new Unreadable(
          "has chunks in an order that is known only for jhdf 0.13, and another version is in use."
              + " Copy it with h5repack, or save it as .npy.");
    }
    try {
      return dataset.getDecompressedChunk(asked);
    } catch (HdfException e) {
      if (!String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
        throw e;
      }
      if (++missing > MOST_MISSING || number < writtenInExtensibleArray()) {
        throw new Unreadable(
            "has a dataset with gaps among its chunks, which cannot be read safely. Copy it with"
                + " h5repack, or save it as .npy.",
            e);
      }
      return null;
    }
  }

  private long numberOf(int[] corner) {
    long[] greatest = dataset.getMaxSize();
    long number = 0;
    for (int axis = 0; axis < sizes.length; axis++) {
      number = greatest[axis] < 0 ? corner[axis] / chunk[axis] : number;
    }
    for (int axis = 0; axis < sizes.length; axis++) {
      long index = corner[axis] / chunk[axis];
      number = greatest[axis] < 0 ? number : number * across(greatest[axis], axis) + index;
    }
    return number;
  }

  private int[] cornerForLibrary(long number) {
    int[] corner = new int[sizes.length];
    long rest = number;
    for (int axis = sizes.length - 1; axis > 0; axis--) {
      corner[axis] = (int) (rest % across(sizes[axis], axis)) * chunk[axis];
      rest /= across(sizes[axis], axis);
    }
    corner[0] = Math.toIntExact(rest * chunk[0]);
    return corner;
  }

  private long across(long size, int axis) {
    return (size + chunk[axis] - 1) / chunk[axis];
  }

  /**
   * The library stops at such an array's first gap, so a chunk before its end may only seem
   * missing.
   */
  private long writtenInExtensibleArray() {
    if (numbered == null || numbered.getIndexingType() != EXTENSIBLE_ARRAY_INDEX) {
      return 0;
    }
    int length = file.getHdfBackingStorage().getSizeOfLengths();
    long address = numbered.getAddress() + HEADER_BYTES + (long) HEADER_LENGTHS * length;
    ByteBuffer count = file.getHdfBackingStorage().readBufferFromAddress(address, length);
    return length == Long.BYTES ? count.order(ByteOrder.LITTLE_ENDIAN).getLong() : Long.MAX_VALUE;
  }

  /**
   * A program may bring another jhdf, so its fault is tried on 0, 1, 2, 3 in four appended chunks.
   */
  private static final class Probe {
    static final boolean HAS_FAULT = Node.unchecked(Probe::hasFault);

    private static boolean hasFault() throws IOException {
      try (InputStream in = requireNonNull(Probe.class.getResourceAsStream("appended.h5"));
          HdfFile probe = HdfFile.fromBytes(in.readAllBytes())) {
        return Arrays.equals(
            (double[]) probe.getDatasetByPath("a").getDataFlat(), new double[] {0, 2, 1, 3});
      }
    }
  }
}
