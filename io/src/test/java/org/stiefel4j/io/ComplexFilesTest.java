package org.stiefel4j.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;

class ComplexFilesTest {
  private static final Path FILES = Path.of("src/test/resources/complex");
  private static final ReadOptions ANY = ReadOptions.defaults().allowingComplex();

  static Stream<String> spellings() throws IOException {
    try (Stream<Path> files = Files.list(FILES)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.startsWith("z"))
          .sorted()
          .toList()
          .stream();
    }
  }

  private static ComplexMatrix read(String name) throws IOException {
    return MatrixFiles.readComplex(FILES.resolve(name));
  }

  private static ComplexMatrix text(String text) {
    return Samples.set(text.getBytes(UTF_8), ANY).complexMatrices().get(0);
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everyWritersFileGivesTheSameMatrixAndIsRefusedAsReal(String name) throws IOException {
    double kept =
        name.contains("disp")
            ? 2e-4
            : name.matches(".*(print|repr|single).*")
                ? 2e-7
                : name.matches("z-(r\\b|dlm).*") ? 2e-15 : 0;
    ComplexMatrix z = read(name);
    assertThat(z.interleaved().minus(read("z.npy").interleaved()).norm()).isLessThanOrEqualTo(kept);
    assertThat(z.real().get(1, 1)).isCloseTo(-0.6719, within(1e-4));
    assertThat(z.imaginary().get(2, 0)).isCloseTo(0.4915, within(1e-4));
    assertThatThrownBy(() -> MatrixFiles.read(FILES.resolve(name)))
        .isInstanceOf(MatrixFormatException.class)
        .hasMessageContainingAll("complex", "readComplex");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set.npy",
        "set.npz",
        "set.mat",
        "set-table.csv",
        "twice-cell.mat",
        "twice-list.rds",
        "mixed.npz"
      })
  void collectionsKeepTheirOrderAndTheirRealMembers(String name) throws IOException {
    MatrixSet set = MatrixFiles.readSet(FILES.resolve(name), ANY.withShape(4, 2));
    ComplexMatrix second =
        name.startsWith("twice")
            ? read("z.npy")
            : name.startsWith("mixed")
                ? ComplexMatrix.of(Matrix.identity(4, 2))
                : MatrixFiles.readComplex(FILES.resolve("set.npz"), ANY.withVariable("b"));
    assertThat(set.complexMatrices()).containsExactly(read("z.npy"), second);
    assertThatThrownBy(set::matrices).hasMessageContaining("complexMatrices");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hermitian.mtx", "hermitian-coordinate.mtx"})
  void aHermitianTriangleIsConjugatedAcrossTheDiagonal(String name) throws IOException {
    assertThat(read(name).interleaved().toRowMajor()).containsExactly(1, 0, 2, -3, 2, 3, 4, 0);
  }

  @Test
  void aRealVariableIsNeverTakenForTheComplexOneBesideIt() throws IOException {
    Path file = FILES.resolve("beside-real.h5");
    assertThatThrownBy(() -> MatrixFiles.readComplex(file))
        .hasMessageContainingAll("frame, values", "FILE:NAME");
    assertThat(MatrixFiles.read(file, ReadOptions.defaults().withVariable("frame")))
        .isEqualTo(Matrix.identity(4, 2));
  }

  @Test
  void pureImaginaryAndRealCellsMayStandAmongTheOthers() {
    assertThat(text("0j,1j\n(1+0j),-0.5\n").interleaved().toRowMajor())
        .containsExactly(0, 0, 0, 1, 1, 0, -0.5, 0);
    assertThat(text("[[1. +0.j  0.5-1.e-3j]\n [0. -1.j  0. +0.j]]").imaginary().toRowMajor())
        .containsExactly(0, -1e-3, -1, 0);
    assertThat(Samples.matrix("2i,0.6\n3i,0.8\n").toRowMajor()).containsExactly(0.6, 0.8);
    Samples.refused(() -> text("0.6+0.1j,0.2j\n0.8+0.3x,1j\n0.1+0j,0j\n"), "0.8+0.3x", "line 2");
    Samples.refused(() -> text("(nan+0j),0.2j\n0.8+0.3j,1j\n"), "nan", "line 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy", "mat", "mtx"})
  void whatIsWrittenReadsBackBitForBit(String extension, @TempDir Path folder) throws IOException {
    double[] parts = new Random(1).doubles(12).toArray();
    System.arraycopy(new double[] {-0.0, -0.0, 1e-310, -1e300, 2, -3e-7}, 0, parts, 0, 6);
    ComplexMatrix z = ComplexMatrix.ofInterleaved(Matrix.ofRowMajor(3, 4, parts));
    Path file = folder.resolve("z." + extension);
    MatrixFiles.write(file, z);
    assertThat(MatrixFiles.readComplex(file)).isEqualTo(z);
    List<ComplexMatrix> two = List.of(z, ComplexMatrix.of(z.imaginary(), z.real()));
    MatrixFiles.write(
        file, MatrixSet.of(two, Labels.of(List.of("name"), List.of(List.of("a"), List.of("b")))));
    assertThat(MatrixFiles.readSet(file, ANY.withShape(3, 2)).complexMatrices()).isEqualTo(two);
  }
}
