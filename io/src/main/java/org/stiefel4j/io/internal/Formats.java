package org.stiefel4j.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Recognises a file by its first bytes, and hands it to its parser. */
public final class Formats {
  private static final int HEAD = 128;

  /** Text is held as bytes, as characters and as cells. */
  private static final int TEXT_COPIES = 7;

  private Formats() {}

  public static Contents read(Path file, Hints hints) throws IOException {
    if (Files.isDirectory(file)) {
      throw new Unreadable("is a folder. Name the files in it.");
    }
    if (!Files.isRegularFile(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        return read(in, hints);
      }
    }
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(HEAD);
    }
    String magic = new String(head, ISO_8859_1);
    if (magic.startsWith(NpyFormat.MAGIC)) {
      hints.requireNoVariable();
      try (FileChannel channel = FileChannel.open(file)) {
        return NpyFormat.read(channel, channel.size()).shaped(hints);
      }
    }
    if (magic.startsWith("PK\3\4") || magic.startsWith("PK\5\6")) {
      return NpzFormat.read(file, hints).shaped(hints);
    }
    if (magic.startsWith("MATLAB 7.3 MAT")
        || magic.startsWith("\u0089HDF")
        || magic.startsWith("Octave-1-")) {
      throw new Unreadable(
          "is a v7.3 (HDF5) or Octave binary file, which cannot be read. Save it again with"
              + " save('FILE.mat', 'X', '-v7').");
    }
    if (magic.startsWith("\0\1IM", 124) || magic.startsWith("\1\0MI", 124)) {
      return MatFormat.read(file, head, hints).shaped(hints);
    }
    if (magic.startsWith("\u001f\u008b")) {
      throw new Unreadable(
          "is compressed with gzip. Unpack it first, or pipe it in: gunzip -c FILE | stiefel … -");
    }
    return text(file, hints);
  }

  /** Copies the stream to a temporary file, since archives cannot be read in one pass. */
  public static Contents read(InputStream in, Hints hints) throws IOException {
    Path copy = Files.createTempFile("stiefel", ".in");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        byte[] chunk = new byte[1 << 16];
        long total = 0;
        for (int read = in.read(chunk); read >= 0; read = in.read(chunk)) {
          total += read;
          if (total > Runtime.getRuntime().maxMemory()) {
            Limits.requireHeap((double) total);
          }
          out.write(chunk, 0, read);
        }
      }
      return read(copy, hints);
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private static Contents text(Path file, Hints hints) throws IOException {
    long size = Files.size(file);
    if (size > Limits.LARGEST_ARRAY / 2) {
      throw new Unreadable(
          "is "
              + Limits.size((double) size)
              + " of text, past the limit of 1 GB. Save it as .npy.");
    }
    Limits.requireHeap((double) TEXT_COPIES * (double) size);
    Text text = Text.decode(Files.readAllBytes(file), hints.encoding());
    if (OctaveFormat.matches(text.lines())) {
      return OctaveFormat.read(text.lines(), hints).shaped(hints);
    }
    hints.requireNoVariable();
    return MatrixMarketFormat.matches(text.lines())
        ? MatrixMarketFormat.read(text.lines()).shaped(hints)
        : DelimitedFormat.read(text, hints);
  }
}
