package org.stiefel4j.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("extended")
class MutationTest {
  private static final byte[] TELLING = "0129.,;-eE\"#%()' \t\n\r\0\177\377".getBytes(ISO_8859_1);

  @TempDir Path folder;

  static List<String> files() throws IOException {
    return Samples.names("");
  }

  @ParameterizedTest
  @MethodSource("files")
  void endsInAValueOrAClearError(String name) throws IOException {
    byte[] original = Files.readAllBytes(Samples.FILES.resolve(name));
    Random random = new Random(name.hashCode());
    Path file = folder.resolve(name);
    for (int trial = 0; trial < Integer.getInteger("mutations", 400); trial++) {
      byte[] bytes = original;
      for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
        bytes = mutated(bytes, random);
      }
      Files.write(file, bytes);
      try {
        assertThat(
                MatrixFiles.readSet(
                        file, trial % 4 == 0 ? Samples.DEFAULTS.withShape(2, 1) : Samples.DEFAULTS)
                    .matrices())
            .allMatch(matrix -> matrix.rows() > 0 && matrix.columns() > 0);
      } catch (MatrixFormatException e) {
        assertThat(e.getMessage()).startsWith(file + " ").doesNotContain("Exception");
      }
    }
  }

  private static byte[] mutated(byte[] bytes, Random random) {
    StringBuilder text = new StringBuilder(new String(bytes, ISO_8859_1));
    int at = random.nextInt(bytes.length);
    int end = Math.min(bytes.length, at + 1 + random.nextInt(24));
    switch (random.nextInt(7)) {
      case 0 -> text.setLength(at);
      case 1 -> text.delete(at, end);
      case 2 -> text.insert(at, text.substring(at, end));
      case 3 -> text.insert(at, "9".repeat(end - at));
      case 4 -> text.setCharAt(at, (char) random.nextInt(256));
      default -> text.setCharAt(at, (char) (TELLING[random.nextInt(TELLING.length)] & 255));
    }
    return text.toString().getBytes(ISO_8859_1);
  }
}
