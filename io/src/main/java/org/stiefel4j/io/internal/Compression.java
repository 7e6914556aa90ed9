package org.stiefel4j.io.internal;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Unreadable;
import org.tukaani.xz.XZInputStream;

/** The ways in which a whole file may be compressed. */
enum Compression {
  GZIP("\u001f\u008b"),
  BZIP2("BZh"),
  XZ("\u00fd7zXZ\0");

  /** The most memory, in KiB, that an xz stream may ask for; R's strongest setting needs 65 MiB. */
  private static final int XZ_MEMORY = 96 << 10;

  private final String signature;

  Compression(String signature) {
    this.signature = signature;
  }

  static @Nullable Compression of(String magic) {
    for (Compression compression : values()) {
      if (magic.startsWith(compression.signature)
          && (compression != BZIP2 || magic.startsWith("1AY&SY", 4))) {
        return compression;
      }
    }
    return null;
  }

  /** Unpacks a file, as far as the limit on expansion allows. */
  void unpack(Path file, OutputStream out) throws IOException {
    long stored = Files.size(file);
    try (InputStream raw = new BufferedInputStream(Files.newInputStream(file));
        InputStream in = guarded(() -> open(raw))) {
      Limits.Bytes bytes = chunk -> guarded(() -> in.read(chunk));
      Limits.copy(bytes, out, total -> Limits.requireExpansion(total, stored));
    }
  }

  /** Tells a fault in the data, however a library reports it, from one in writing the copy. */
  private <T> T guarded(Node.Reading<T> step) {
    String name = name().toLowerCase(Locale.ROOT);
    try {
      return step.get();
    } catch (Unreadable e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The class is named as text, since its library may be absent.
      if (e.getClass().getName().equals("org.tukaani.xz.MemoryLimitException")) {
        String limit = "needs an xz dictionary past the limit of " + (XZ_MEMORY >> 10) + " MiB.";
        throw new Unreadable(limit + " Unpack it first, with xz -d.", e);
      }
      throw new Unreadable("is truncated or damaged: its " + name + " data cannot be unpacked.", e);
    }
  }

  private InputStream open(InputStream raw) throws IOException {
    return switch (this) {
      case GZIP -> new GZIPInputStream(raw);
      case BZIP2 -> Library.BZIP2.serving(() -> Bzip2.open(raw));
      case XZ -> Library.XZ.serving(() -> Xz.open(raw));
    };
  }

  /** These are classes of their own, so that a library is needed only when its format is met. */
  private static final class Bzip2 {
    static InputStream open(InputStream raw) throws IOException {
      return new BZip2CompressorInputStream(raw, true);
    }
  }

  private static final class Xz {
    static InputStream open(InputStream raw) throws IOException {
      return new XZInputStream(raw, XZ_MEMORY);
    }
  }
}
