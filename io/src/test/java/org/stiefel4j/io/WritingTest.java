package org.stiefel4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.Matrix;

class WritingTest {
  @TempDir Path folder;

  private static Matrix anyBits(int rows, int columns, long seed) {
    double[] entries =
        new Random(seed)
            .longs()
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .limit((long) rows * columns)
            .toArray();
    entries[0] = -0.0;
    entries[1] = 1;
    return Matrix.ofRowMajor(rows, columns, entries);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy", "mat", "mtx"})
  void readsBackBitForBit(String extension) throws IOException {
    Path file = folder.resolve("out." + extension);
    for (Matrix matrix : List.of(anyBits(20_000, 2, 1), anyBits(1, 20_000, 2), anyBits(5, 1, 3))) {
      MatrixFiles.write(file, matrix);
      assertThat(MatrixFiles.read(file)).isEqualTo(matrix);
    }
    List<Matrix> set = List.of(anyBits(3, 2, 1), anyBits(3, 2, 2), anyBits(3, 2, 3));
    MatrixFiles.write(file, MatrixSet.of(set));
    assertThat(MatrixFiles.readSet(file, Samples.DEFAULTS.withShape(3, 2)).matrices())
        .isEqualTo(set);
  }

  @Test
  void aLargeNpyIsReadInPartsWithoutSeams() throws IOException {
    Matrix large = anyBits(700_001, 3, 1);
    MatrixFiles.write(folder.resolve("large.npy"), large);
    assertThat(MatrixFiles.read(folder.resolve("large.npy"))).isEqualTo(large);
  }

  @Test
  void npyIsWhatNumPyWrites() throws IOException {
    MatrixFiles.write(folder.resolve("y.npy"), Samples.file("y.csv"));
    assertThat(folder.resolve("y.npy")).hasSameBinaryContentAs(Samples.FILES.resolve("y.npy"));
  }

  @Test
  void labelsStayTextAndReadBack() throws IOException {
    List<List<String>> rows =
        Stream.of(
                "=SUM(A1)",
                "+cmd",
                "-x",
                "@a",
                "'=b",
                "-1",
                "a,\"b\"",
                "# c",
                "two\n# lines",
                "é;|",
                "")
            .map(List::of)
            .toList();
    MatrixSet set =
        MatrixSet.of(
            Collections.nCopies(rows.size(), Matrix.identity(2, 1)),
            Labels.of(List.of("=name"), rows));
    Path file = folder.resolve("set.csv");
    MatrixFiles.write(file, set);
    assertThat(Files.readAllLines(file))
        .startsWith(
            "'=name,x1_1,x2_1", "'=SUM(A1),1.0,0.0", "'+cmd,1.0,0.0", "'-x,1.0,0.0", "'@a,1.0,0.0");
    assertThat(MatrixFiles.readSet(file, Samples.DEFAULTS.withShape(2, 1)).labels())
        .isEqualTo(set.labels());
  }

  @Test
  void aFailureLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("kept.csv"), "old");
    assertThatThrownBy(
            () ->
                AtomicFiles.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      throw new IOException("disk full");
                    }))
        .hasMessage("disk full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("kept.csv");
  }
}
