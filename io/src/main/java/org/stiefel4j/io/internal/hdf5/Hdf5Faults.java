package org.stiefel4j.io.internal.hdf5;

import io.jhdf.exceptions.HdfChecksumMismatchException;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import org.stiefel4j.io.internal.model.Unreadable;

/** Words the library's failures. It lacks parts of the format, so a failure alone is no damage. */
final class Hdf5Faults {
  private static final String REMEDY =
      " Save the array as .npy, in MATLAB with -v7, or with h5py's defaults, as in"
          + " h5py.File(name, 'w')['U'] = array.";

  private Hdf5Faults() {}

  static Unreadable namedType() {
    return new Unreadable(
        "stores its numbers under a shared HDF5 type that the reader jhdf cannot follow." + REMEDY);
  }

  /** Takes whether the file has a superblock, and is as long as that says. */
  static Unreadable of(Throwable failure, boolean isWhole) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof HdfChecksumMismatchException
        || !(isWhole || root instanceof UnsupportedHdfException)) {
      return new Unreadable("is a truncated or damaged HDF5 file." + REMEDY, failure);
    }
    return new Unreadable(
        "is an HDF5 file that the reader jhdf cannot read"
            + (root instanceof HdfException
                ? " (" + String.valueOf(root.getMessage()).replaceAll("\\p{Cc}", "?") + ")"
                : "")
            + ". It lacks parts of the format, such as the newest layouts and the native complex"
            + " type."
            + REMEDY,
        failure);
  }
}
