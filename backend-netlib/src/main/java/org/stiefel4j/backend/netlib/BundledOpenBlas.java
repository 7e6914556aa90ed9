package org.stiefel4j.backend.netlib;

import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/** Unpacks OpenBLAS from its platform jar into JavaCPP's cache. */
final class BundledOpenBlas {
  private BundledOpenBlas() {}

  /** Returns the library, having checked that it loads. */
  static File extract() throws IOException {
    List<String> files = files(Loader.getPlatform());
    for (String dependency : files.subList(0, files.size() - 1)) {
      URL url = find(dependency);
      // Not every platform needs every one.
      if (url != null) {
        Loader.cacheResource(url);
      }
    }
    String name = files.get(files.size() - 1);
    URL url = find(name);
    // JavaCPP sets the thread count on a copy of this name, so netlib must use the same one.
    File library =
        url == null
            ? null
            : Loader.cacheResource(
                URI.create(url + "#" + name.replace("openblas", "openblas_nolapack")).toURL());
    if (library == null) {
      throw new IOException(
          url == null
              ? "org.bytedeco:openblas has no jar for " + Loader.getPlatform() + " here"
              : "it cannot be unpacked");
    }
    load(library);
    if (!isVisible()) {
      offerBinding(library);
    }
    return library;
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
   * On the module path JavaCPP cannot find the binding that sets the thread count, so it is shown
   * where.
   */
  private static void offerBinding(File library) throws IOException {
    URL url = find(System.mapLibraryName("jniopenblas_nolapack"));
    if (url != null && Loader.cacheResource(url) != null) {
      Loader.loadProperties()
          .merge(
              "platform.preloadpath",
              library.getParent(),
              (before, ours) -> before + File.pathSeparator + ours);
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

  /** Tells whether JavaCPP can find the platform jar by itself. */
  private static boolean isVisible() {
    List<String> files = files(Loader.getPlatform());
    return Loader.class.getClassLoader().getResource(resource(files.get(files.size() - 1))) != null;
  }

  /** Lists the dependencies, then the library. */
  private static List<String> files(String platform) {
    if (platform.startsWith("windows")) {
      return List.of("libopenblas.dll");
    }
    if (platform.startsWith("macosx")) {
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
    return "org/bytedeco/openblas/" + Loader.getPlatform() + "/" + file;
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
        ModuleFinder.of(entries)
            .find("org.bytedeco.openblas." + Loader.getPlatform().replace('-', '.'));
    if (module.isEmpty()) {
      return null;
    }
    try (ModuleReader reader = module.get().open()) {
      Optional<URI> found = reader.find(resource(file));
      return found.isEmpty() ? null : found.get().toURL();
    }
  }
}
