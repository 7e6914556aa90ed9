package org.stiefel4j.io.internal.hdf5;

import io.jhdf.CommittedDatatype;
import io.jhdf.HdfFile;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.message.DataTypeMessage;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Follows a dataset's pointer to a named type, as h5netcdf and xarray write for complex numbers.
 * The library parses the pointer as if it were the type, so its bytes are taken back from that.
 */
final class NamedTypes {
  /** The second byte of a pointer into a heap of shared messages, which has no address. */
  private static final int IN_HEAP = 1;

  private NamedTypes() {}

  /** Returns the dataset with its true type, or null if that cannot be found. */
  static @Nullable Dataset resolved(HdfFile file, Dataset dataset) {
    ObjectHeader header =
        ObjectHeader.readObjectHeader(file.getHdfBackingStorage(), dataset.getAddress());
    DataTypeMessage pointer = header.getMessageOfType(DataTypeMessage.class);
    if (!pointer.isMessageShared()) {
      return dataset;
    }
    try {
      long address = addressIn(pointer.getDataType());
      if (address < 0) {
        return null;
      }
      DataType named =
          new CommittedDatatype(file.getHdfBackingStorage(), address, "", file).getDataType();
      opened(DatasetBase.class, "dataType").set(dataset, named);
      return dataset;
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  /**
   * A pointer is its version, its kind and an address, where a type has its class, 24 flags and a
   * size.
   */
  private static long addressIn(DataType misread) throws ReflectiveOperationException {
    long flags =
        Arrays.stream(((BitSet) opened(DataType.class, "classBits").get(misread)).toLongArray())
            .sum();
    boolean known = misread.getDataClass() > 1 && (flags & 0xff) != IN_HEAP;
    return known ? (flags >> 8) | ((long) misread.getSize() << 16) : -1;
  }

  /** The library has no other way to these two fields. */
  private static Field opened(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
