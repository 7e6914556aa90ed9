package org.stiefel4j.io;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.stiefel4j.io.internal.TemporaryFiles;

/** Writes a file whole or not at all, by renaming a finished copy over it. */
public final class AtomicFiles {
  /** Produces a file's bytes. It may close the stream. */
  @FunctionalInterface
  public interface Content {
    /** Writes all the bytes. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFiles() {}

  /** Fails now if writing would, so that no long computation is lost to a wrong path. */
  public static void requireWritable(Path file) throws IOException {
    Path target = resolved(file);
    Path folder = target.getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw new FileSystemException(file.toString(), null, "it is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw new FileSystemException(file.toString(), null, "its folder does not exist");
    }
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileSystemException(file.toString(), null, "it is not a regular file");
    }
    if (!Files.isWritable(folder) || (Files.exists(target) && !Files.isWritable(target))) {
      throw new AccessDeniedException(file.toString());
    }
  }

  /** Writes the file; after any failure, what was there is still there. */
  public static void write(Path file, Content content) throws IOException {
    requireWritable(file);
    Path target = resolved(file);
    // The draft gets the permissions that the user expects of a new file.
    Path draft = TemporaryFiles.create(requireNonNull(target.getParent()));
    boolean moved = false;
    try {
      if (Files.exists(target)
          && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
      try (OutputStream out = new BufferedOutputStream(TemporaryFiles.open(draft))) {
        content.writeTo(out);
      }
      try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      moved = true;
    } finally {
      // Once it has moved, its name may be another thread's.
      if (!moved) {
        Files.deleteIfExists(draft);
      }
    }
  }

  /** Follows a link, so that the link survives. */
  private static Path resolved(Path file) throws IOException {
    return Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
  }
}
