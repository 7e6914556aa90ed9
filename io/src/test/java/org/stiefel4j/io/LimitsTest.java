package org.stiefel4j.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Small files that declare, expand to or nest far too much. This module's tests have a small heap.
 */
class LimitsTest {
  private static byte[] gzipped(byte[] bytes, int times) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      for (int i = 0; i < times; i++) {
        out.write(bytes);
      }
    }
    return packed.toByteArray();
  }

  private static byte[] rds(IntStream words) {
    int[] all = IntStream.concat(IntStream.of(2, 0x40200, 0x20300), words).toArray();
    ByteBuffer bytes = ByteBuffer.allocate(2 + 4 * all.length).put("X\n".getBytes(UTF_8));
    Arrays.stream(all).forEach(bytes::putInt);
    return bytes.array();
  }

  private static void refused(byte[] bytes, String... words) {
    Samples.refused(() -> Samples.matrix(bytes), words);
  }

  @Test
  void expansionIsBounded() throws IOException {
    refused(gzipped(new byte[1 << 20], 270), "would expand");
    refused(gzipped(gzipped("1\n0\n".getBytes(UTF_8), 1), 1), "compressed");
  }

  @Test
  void nestingIsBounded() {
    refused(("{\"a\":".repeat(5000) + "1" + "}".repeat(5000)).getBytes(UTF_8), "nest");
    refused(rds(IntStream.range(0, 10_000).map(i -> i % 2 == 0 ? 19 : 1)), "nest");
    refused(
        "# name: C\n# type: cell\n# rows: 1\n# columns: 1\n".repeat(5000).getBytes(UTF_8), "nest");
  }

  @Test
  void aDeclaredSizeIsCheckedFirst() {
    refused(rds(IntStream.of(14, 2_000_000_000)), "input");
    refused(rds(IntStream.of(19, 2_000_000_000)), "input");
    ByteBuffer v4 = ByteBuffer.allocate(30).order(ByteOrder.LITTLE_ENDIAN);
    refused(
        v4.putInt(0).putInt(40_000).putInt(40_000).putInt(0).putInt(2).put((byte) 'X').array(),
        "input");
  }

  @Test
  void aVastArrayThatIsMostlyEmptyIsRefused() throws IOException {
    refused(Files.readAllBytes(Path.of("src/test/resources/hostile/vast.h5")), "would expand");
  }

  @Test
  void theLargestUnsignedIntegerIsPositive() throws IOException {
    assertThat(MatrixFiles.read(Path.of("src/test/resources/hostile/uint64.mat")).get(0, 0))
        .isEqualTo(0x1p64);
  }

  @Test
  void aLabelOfImaginaryUnitsIsParsedOnce() throws IOException {
    // Each unit once doubled the work, so this would never end.
    String label = "j".repeat(150);
    byte[] text = (label + ",0.6\neast,0.8\n").getBytes(UTF_8);
    assertThat(
            MatrixFiles.readSet(new ByteArrayInputStream(text), "input", ReadOptions.defaults())
                .rowNames())
        .containsExactly(label, "east");
  }

  @Test
  void aFormatThatIsNotReadIsNamedWithItsConversion() {
    refused("PAR1\u0015\u0004".getBytes(UTF_8), "Parquet", "to_csv");
  }

  static Stream<Path> hostile() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/hostile"))) {
      return files.sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("hostile")
  void aHostileFileEndsInAValueOrAClearError(Path file) {
    assertThatCode(() -> ReaderFuzzer.fuzzerTestOneInput(Files.readAllBytes(file)))
        .doesNotThrowAnyException();
  }

  @Test
  void aLongLineOfJsonIsNeverHeldAsText(@TempDir Path scratch) throws IOException {
    Path file = scratch.resolve("long.json");
    try (var out = Files.newBufferedWriter(file)) {
      out.write("{\"frame\":[[1,2]");
      for (int row = 1; row < 1_000_000; row++) {
        out.write(",[0.12345678901234566,-0.7654321098765432]");
      }
      out.write("]}");
    }
    assertThat(MatrixFiles.read(file).get(999_999, 1)).isEqualTo(-0.7654321098765432);
  }

  @Test
  void aComplexEntryCountsAsTwo() {
    // 20 million entries are 160 MB if they are real, which is within the limit on expansion.
    String sparse = "%%MatrixMarket matrix coordinate complex general\n10000000 2 1\n1 1 1 1\n";
    Samples.refused(
        () -> Samples.set(sparse.getBytes(UTF_8), Samples.DEFAULTS.allowingComplex()),
        "would expand",
        "320 MB");
  }
}
