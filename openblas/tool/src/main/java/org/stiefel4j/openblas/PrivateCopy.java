package org.stiefel4j.openblas;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;

/**
 * Turns the OpenBLAS of the JavaCPP Presets into a copy that is ours alone.
 *
 * <p>Linux's linker would let the host's BLAS answer the calls inside OpenBLAS, and would hand our
 * files to a host that later asks for libraries of their names. So there the copy binds to itself,
 * and it and its Fortran runtime get other names. Other systems bind each library separately.
 */
public final class PrivateCopy {
  private PrivateCopy() {}

  /**
   * Takes the platform and the folder of classes. It writes the libraries, and an index with the
   * name and checksum of each.
   */
  public static void main(String[] arguments) throws IOException {
    String platform = arguments[0];
    Path folder =
        Files.createDirectories(Path.of(arguments[1], "org/stiefel4j/openblas", platform));
    List<String> files = filesOf(platform);
    // On macOS a library is signed, so its dependencies must keep their names.
    UnaryOperator<String> ownName =
        file ->
            files.contains(file) && !platform.startsWith("macosx")
                ? "s4j" + file.substring("lib".length())
                : file;
    StringBuilder index = new StringBuilder();
    for (String file : files) {
      byte[] contents;
      try (InputStream in =
          PrivateCopy.class.getResourceAsStream(
              "/org/bytedeco/openblas/" + platform + "/" + file)) {
        if (in == null && !file.contains("openblas")) {
          // Not every processor needs every one.
          continue;
        }
        contents = requireNonNull(in, file).readAllBytes();
      }
      if (platform.startsWith("linux")) {
        ElfLibrary library = new ElfLibrary(contents);
        library.rename(ownName);
        if (file.contains("openblas")) {
          library.bindToItself();
          // netlib binds no setter of the threads, so it reaches that by the name of LAPACK's
          // version query.
          library.redirect("ilaver_", "openblas_set_num_threads_");
        }
      }
      CRC32 checksum = new CRC32();
      checksum.update(contents);
      index.append(ownName.apply(file)).append(' ').append(checksum.getValue()).append('\n');
      writeIfChanged(folder.resolve(ownName.apply(file)), contents);
    }
    writeIfChanged(folder.resolve("index.txt"), index.toString().getBytes(US_ASCII));
  }

  /** A file that keeps its date spares packing the jar again. */
  private static void writeIfChanged(Path file, byte[] contents) throws IOException {
    if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), contents)) {
      Files.write(file, contents);
    }
  }

  /**
   * Returns the dependencies, and then the library. Linux has its own libgcc, and the Presets' copy
   * needs a newer glibc than the rest do.
   */
  private static List<String> filesOf(String platform) {
    if (platform.startsWith("macosx")) {
      return List.of(
          "libgcc_s.1.1.dylib",
          "libquadmath.0.dylib",
          "libgfortran.dylib",
          "libgfortran.5.dylib",
          "libopenblas.0.dylib");
    }
    return platform.startsWith("windows")
        ? List.of("libopenblas.dll")
        : List.of("libquadmath.so.0", "libgfortran.so.5", "libopenblas.so.0");
  }
}
