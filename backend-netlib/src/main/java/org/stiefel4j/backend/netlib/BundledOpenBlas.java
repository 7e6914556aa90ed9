package org.stiefel4j.backend.netlib;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.zip.CRC32;

/** Unpacks our private OpenBLAS from the jar of this platform into a cache, and loads it. */
final class BundledOpenBlas {
  private static final String PLATFORM = platform();

  private BundledOpenBlas() {}

  private static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch");
    return (system.startsWith("mac") ? "macosx" : system.startsWith("windows") ? "windows" : system)
        + "-"
        + (processor.equals("amd64")
            ? "x86_64"
            : processor.equals("aarch64") ? "arm64" : processor);
  }

  /** Returns the library, having checked that it loads. */
  static File extract() throws IOException {
    String index;
    try (InputStream in = open("index.txt")) {
      index = new String(in.readAllBytes(), US_ASCII);
    }
    Path folder =
        cache(
            "openblas-" + PLATFORM + "-" + Integer.toHexString(index.hashCode()),
            index.lines().toList());
    Path copy = folder;
    for (String line : index.lines().toList()) {
      String name = line.substring(0, line.indexOf(' '));
      long checksum = Long.parseLong(line.substring(name.length() + 1));
      copy = folder.resolve(name);
      if (!holds(copy, checksum)) {
        unpack(name, copy, checksum);
      }
      // Linux's Fortran runtime does not look beside itself for what it needs.
      if (PLATFORM.startsWith("linux") || name.contains("openblas")) {
        load(copy.toFile());
      }
    }
    return copy.toFile();
  }

  private static InputStream open(String name) throws IOException {
    InputStream in =
        BundledOpenBlas.class
            .getClassLoader()
            .getResourceAsStream("org/stiefel4j/openblas/" + PLATFORM + "/" + name);
    if (in == null) {
      throw new IOException("add the dependency org.stiefel4j:stiefel4j-openblas-" + PLATFORM);
    }
    return in;
  }

  /** Returns a folder in the user's cache or, for a user who has none, a temporary one. */
  private static Path cache(String name, List<String> files) throws IOException {
    String named = System.getenv("XDG_CACHE_HOME");
    Path root =
        named == null || named.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(named);
    File folder = root.resolve("stiefel").resolve(name).toFile();
    if (root.isAbsolute() && (folder.mkdirs() || folder.isDirectory()) && folder.canWrite()) {
      return folder.toPath();
    }
    Path temporary = Files.createTempDirectory("stiefel-");
    temporary.toFile().deleteOnExit();
    files.forEach(
        line -> temporary.resolve(line.substring(0, line.indexOf(' '))).toFile().deleteOnExit());
    return temporary;
  }

  private static boolean holds(Path copy, long checksum) throws IOException {
    if (!Files.exists(copy)) {
      return false;
    }
    CRC32 found = new CRC32();
    // A channel would fail on a thread that has been interrupted.
    try (InputStream file = new FileInputStream(copy.toFile())) {
      byte[] block = new byte[1 << 16];
      for (int length = file.read(block); length > 0; length = file.read(block)) {
        found.update(block, 0, length);
      }
    }
    return found.getValue() == checksum;
  }

  private static void unpack(String name, Path copy, long checksum) throws IOException {
    // Several processes may be here at once, and none may see half a file.
    Path draft = copy.resolveSibling(UUID.randomUUID() + ".part");
    try (InputStream in = open(name)) {
      Files.copy(in, draft);
      Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // Windows does not replace a copy that another process has just loaded.
      if (!holds(copy, checksum)) {
        throw e;
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** netlib would hide the reason for a failure. */
  private static void load(File library) {
    try {
      System.load(library.getAbsolutePath());
    } catch (UnsatisfiedLinkError e) {
      // An earlier deployment in this JVM has shown that it loads, and netlib can share it.
      if (!String.valueOf(e.getMessage()).contains("another classloader")) {
        throw e;
      }
    }
  }

  /**
   * Returns the name by which netlib can open it. On Windows it cannot spell every path, but finds
   * a library that is loaded by its file's name.
   */
  static String nameFor(File library, boolean windows) {
    return windows && !library.getPath().matches("\\p{ASCII}*")
        ? library.getName()
        : library.getPath();
  }
}
