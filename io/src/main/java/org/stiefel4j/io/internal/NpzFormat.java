package org.stiefel4j.io.internal;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** NumPy's zip archives of arrays. */
final class NpzFormat {
  private static final String SUFFIX = ".npy";

  private NpzFormat() {}

  static Contents read(Path file, Hints hints) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<? extends ZipEntry> arrays =
          zip.stream().filter(entry -> entry.getName().endsWith(SUFFIX)).toList();
      if (arrays.isEmpty()) {
        throw new Unreadable(
            "is a zip archive with no .npy array in it. If it is a spreadsheet, save it as CSV.");
      }
      ZipEntry entry =
          arrays.get(
              hints.choose(
                  arrays.stream()
                      .map(ZipEntry::getName)
                      .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                      .toList()));
      Limits.requireExpansion(
          (double) entry.getSize(), Math.min(entry.getCompressedSize(), Files.size(file)));
      try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
        Contents contents = NpyFormat.read(Channels.newChannel(in), entry.getSize());
        if (in.getChecksum().getValue() != entry.getCrc()) {
          throw new ZipException("its checksum is wrong");
        }
        return contents;
      }
    } catch (IllegalArgumentException e) {
      // This is how ZipFile reports a name that is not valid UTF-8.
      throw new Unreadable("is a damaged zip archive.", e);
    }
  }
}
