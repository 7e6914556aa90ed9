package org.stiefel4j.io.internal.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.dataset.ContiguousDatasetImpl;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/**
 * Follows a dataset's pointer to a named type, as h5netcdf and xarray write for complex numbers.
 * The library parses the pointer as if it were the type, so its bytes are taken back from that.
 */
final class NamedTypes {
  /** The second byte of a pointer into a heap of shared messages, which has no address. */
  private static final int IN_HEAP = 1;

  private NamedTypes() {}

  /** Returns the dataset under a header that has its true type, or null if that cannot be found. */
  static @Nullable Dataset resolved(HdfFile file, Dataset dataset) {
    HdfBackingStorage storage = file.getHdfBackingStorage();
    long own = dataset.getAddress();
    ObjectHeader mended = ObjectHeader.readObjectHeader(storage, own);
    DataTypeMessage pointer = mended.getMessageOfType(DataTypeMessage.class);
    long address = pointer.isMessageShared() ? addressIn(pointer.getDataType()) : -1;
    if (address < 0) {
      return pointer.isMessageShared() ? null : dataset;
    }
    ObjectHeader named = ObjectHeader.readObjectHeader(storage, address);
    Collections.replaceAll(
        mended.getMessages(), pointer, named.getMessageOfType(DataTypeMessage.class));
    if (dataset instanceof ChunkedDatasetV3) {
      return new ChunkedDatasetV3(storage, own, "", file, mended) {
        @Override
        public ObjectHeader getHeader() {
          return mended;
        }
      };
    }
    if (dataset instanceof ChunkedDatasetV4) {
      return new ChunkedDatasetV4(storage, own, "", file, mended) {
        @Override
        public ObjectHeader getHeader() {
          return mended;
        }
      };
    }
    return !(dataset instanceof ContiguousDatasetImpl)
        ? null
        : new ContiguousDatasetImpl(storage, own, "", file, mended) {
          @Override
          public ObjectHeader getHeader() {
            return mended;
          }
        };
  }

  /**
   * A pointer is its version, its kind and an address, where a type has its class, 24 flags and a
   * size.
   */
  private static long addressIn(DataType misread) {
    try {
      Field bits = DataType.class.getDeclaredField("classBits");
      bits.setAccessible(true);
      long flags = Arrays.stream(((BitSet) bits.get(misread)).toLongArray()).sum();
      return misread.getDataClass() > 1 && (flags & 0xff) != IN_HEAP
          ? (flags >> 8) | ((long) misread.getSize() << 16)
          : -1;
    } catch (ReflectiveOperationException e) {
      return -1;
    }
  }
}
