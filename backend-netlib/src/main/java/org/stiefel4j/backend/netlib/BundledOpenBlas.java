package org.stiefel4j.backend.netlib;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks OpenBLAS from its platform jar into JavaCPP's cache, as a copy that is ours alone.
 *
 * <p>Linux's linker would let the host's BLAS answer the calls inside OpenBLAS, and would hand our
 * files to a host that later asks for libraries of their names. So there the copy binds to itself,
 * and it and its Fortran runtime get other names. Other systems bind each library separately.
 */
final class BundledOpenBlas {
  /** Rises when the edits change, since the copies of other versions share the cache. */
  private static final int EDITION = 1;

  private static final String PLATFORM = Loader.getPlatform();
  private static final boolean IS_ELF = PLATFORM.startsWith("linux");

  /** The dependencies, then the library. */
  private static final List<String> FILES = files();

  private BundledOpenBlas() {}

  /** Returns the library, having checked that it loads. */
  static File extract() throws IOException {
    String name = FILES.get(FILES.size() - 1);
    URL library = find(name);
    if (library == null) {
      throw new IOException("org.bytedeco:openblas has no jar for " + PLATFORM + " here");
    }
    Path folder =
        Loader.getCacheDir()
            .toPath()
            .resolve("stiefel4j-" + EDITION + "-" + PLATFORM + "-" + sizeOf(library));
    for (String file : FILES) {
      URL url = find(file);
      // Not every platform needs every one.
      if (url != null) {
        Path copy = folder.resolve(ownName(file));
        if (copy.toFile().length() != sizeOf(url)) {
          unpack(url, copy, file.equals(name));
        }
        // The Fortran runtime does not look beside itself for what it needs.
        if (IS_ELF || file.equals(name)) {
          load(copy.toFile());
        }
      }
    }
    return folder.resolve(ownName(name)).toFile();
  }

  /** On macOS a library is signed, so its dependencies must keep their names. */
  private static String ownName(String file) {
    return FILES.contains(file) && !PLATFORM.startsWith("macosx")
        ? "s4j" + file.substring("lib".length())
        : file;
  }

  private static long sizeOf(URL url) throws IOException {
    return url.openConnection().getContentLengthLong();
  }

  private static void unpack(URL url, Path copy, boolean isOpenBlas) throws IOException {
    byte[] contents;
    try (InputStream in = url.openStream()) {
      contents = in.readAllBytes();
    }
    if (IS_ELF) {
      ElfLibrary library = new ElfLibrary(contents);
      library.rename(BundledOpenBlas::ownName);
      if (isOpenBlas) {
        library.bindToItself();
        library.redirect(OpenBlasThreads.CALLED, OpenBlasThreads.REACHED);
      }
    }
    // Several processes may be here at once, and none may see half a file.
    Path draft = Files.createDirectories(copy.getParent()).resolve(UUID.randomUUID() + ".part");
    try {
      Files.move(Files.write(draft, contents), copy, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      // Windows does not replace a copy that another process has just loaded.
      if (copy.toFile().length() != contents.length) {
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

  private static List<String> files() {
    if (PLATFORM.startsWith("windows")) {
      return List.of("libopenblas.dll");
    }
    if (PLATFORM.startsWith("macosx")) {
      return List.of(
          "libgcc_s.1.1.dylib",
          "libquadmath.0.dylib",
          "libgfortran.dylib",
          "libgfortran.5.dylib",
          "libopenblas.0.dylib");
    }
    return List.of("libgcc_s.so.1", "libquadmath.so.0", "libgfortran.so.5", "libopenblas.so.0");
  }

  private static String resource(String file) {
    return "org/bytedeco/openblas/" + PLATFORM + "/" + file;
  }

  private static @Nullable URL find(String file) throws IOException {
    URL url = BundledOpenBlas.class.getClassLoader().getResource(resource(file));
    String modulePath = System.getProperty("jdk.module.path");
    if (url != null || modulePath == null) {
      return url;
    }
    // No module requires the platform jars, so that users can drop them; hence none is resolved.
    Path[] entries =
        Arrays.stream(modulePath.split(File.pathSeparator, -1)).map(Path::of).toArray(Path[]::new);
    Optional<ModuleReference> module =
        ModuleFinder.of(entries).find("org.bytedeco.openblas." + PLATFORM.replace('-', '.'));
    if (module.isEmpty()) {
      return null;
    }
    try (ModuleReader reader = module.get().open()) {
      Optional<URI> found = reader.find(resource(file));
      return found.isEmpty() ? null : found.get().toURL();
    }
  }
}
