package org.stiefel4j.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.stiefel4j.linalg.Matrix;

final class Samples {
  static final Path FILES = Path.of("src/test/resources/files");
  static final ReadOptions DEFAULTS = ReadOptions.defaults();

  private Samples() {}

  static Matrix file(String name) {
    try {
      return MatrixFiles.read(FILES.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static MatrixSet set(byte[] bytes, ReadOptions options) {
    try {
      return MatrixFiles.readSet(new ByteArrayInputStream(bytes), "input", options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Matrix matrix(byte[] bytes) {
    return set(bytes, DEFAULTS).matrices().get(0);
  }

  static Matrix matrix(String text) {
    return matrix(text.getBytes(UTF_8));
  }

  static List<String> names(String prefix) throws IOException {
    try (Stream<Path> files = Files.list(FILES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.startsWith(prefix))
          .sorted()
          .toList();
    }
  }

  static byte[] npy(int version, String type, boolean fortran, String shape, byte[] data) {
    String header =
        "{'descr': '"
            + type
            + "', 'fortran_order': "
            + (fortran ? "True" : "False")
            + ", 'shape': "
            + shape
            + ", }\n";
    String start =
        "\u0093NUMPY"
            + (char) version
            + "\0"
            + (char) header.length()
            + (version == 1 ? "\0" : "\0\0\0");
    return (start + header + new String(data, ISO_8859_1)).getBytes(ISO_8859_1);
  }

  static void refused(Runnable reading, String... words) {
    assertThatThrownBy(reading::run)
        .isInstanceOf(MatrixFormatException.class)
        .hasMessageContainingAll(words);
  }
}
