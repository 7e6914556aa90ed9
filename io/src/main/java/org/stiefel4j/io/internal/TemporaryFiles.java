package org.stiefel4j.io.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.SplittableRandom;

/**
 * Files that are gone when the JVM has ended, even if a signal ended it. They outlast the program's
 * own shutdown hooks, which may be waiting for a read or a write.
 */
public final class TemporaryFiles {
  /** The JVM keeps every name that it is to delete, so the same few are used again and again. */
  private static final String PREFIX =
      ".stiefel-"
          + Long.toHexString(new SplittableRandom().nextLong() ^ ProcessHandle.current().pid())
          + "-";

  private TemporaryFiles() {}

  /** Creates an empty file in the system's temporary folder, which only this user can read. */
  static Path createPrivate() throws IOException {
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? create(
            folder,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
        : create(folder);
  }

  /** Creates an empty file, which the caller deletes when it has done with it. */
  public static Path create(Path folder, FileAttribute<?>... attributes) throws IOException {
    int number = 0;
    while (true) {
      Path file = folder.resolve(PREFIX + number + ".tmp");
      if (file.getFileSystem().equals(FileSystems.getDefault())) {
        file.toFile().deleteOnExit();
      }
      try {
        return Files.createFile(file, attributes);
      } catch (FileAlreadyExistsException e) {
        // Another thread has this name.
        number++;
      }
    }
  }

  /** Opens such a file, and does not bring it back if the JVM has deleted it. */
  public static OutputStream open(Path file) throws IOException {
    return Files.newOutputStream(file, StandardOpenOption.WRITE);
  }
}
