package org.stiefel4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;

class BinaryFormatsTest {
  private static final Matrix Y =
      Matrix.ofRows(new double[] {1, 2}, new double[] {3, 4}, new double[] {5, 6});

  static List<String> savedForms() throws IOException {
    return Samples.names("y");
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void everySavedFormHoldsTheSameFrame(String name) {
    double kept =
        name.contains("four")
            ? 2e-4
            : name.contains("float32")
                ? 1e-7
                : name.contains("ascii") ? 1e-8 : name.contains("y-r") ? 3e-15 : 0;
    assertThat(Samples.file(name).get(0, 1)).isCloseTo(-0.8319314886966921, within(kept));
    assertThat(Samples.file(name).minus(Samples.file("y.npy")).norm()).isLessThanOrEqualTo(kept);
  }

  @ParameterizedTest
  @ValueSource(strings = {"both.npy", "both.mat"})
  void threeAxesMakeACollection(String name) throws IOException {
    assertThat(MatrixFiles.readSet(Samples.FILES.resolve(name), Samples.DEFAULTS).matrices())
        .containsExactly(Samples.file("x.csv"), Samples.file("y.csv"));
    Samples.refused(() -> Samples.file(name), name, "collection of 2");
  }

  @Test
  void variablesAreListedAndChosen() throws IOException {
    Samples.refused(() -> Samples.file("two-variables.mat"), "X, Y", "FILE:NAME");
    assertThat(
            MatrixFiles.read(
                Samples.FILES.resolve("two-variables.mat"), Samples.DEFAULTS.withVariable("Y")))
        .isEqualTo(Samples.file("y.csv"));
  }

  @ParameterizedTest
  @CsvSource({
    "refuse-complex.npy,complex",
    "refuse-pickled.npy,pickled",
    "refuse-truncated.npy,truncated",
    "refuse-nan.csv,line 3"
  })
  void refusalsNameTheCause(String name, String cause) {
    Samples.refused(() -> Samples.file(name), name, cause);
  }

  @Test
  void npyTypesOrdersAndVersions() {
    assertThat(Samples.matrix(Samples.npy(2, "|i1", true, "(3, 2)", new byte[] {1, 3, 5, 2, 4, 6})))
        .isEqualTo(Y);
    assertThat(
            Samples.matrix(Samples.npy(3, ">u2", false, "(2,)", new byte[] {-1, -1, 1, 0}))
                .toRows())
        .isDeepEqualTo(new double[][] {{65535}, {256}});
    assertThat(
            Samples.matrix(Samples.npy(1, "<i4", false, "(1L, 1L)", new byte[] {-2, -1, -1, -1}))
                .get(0, 0))
        .isEqualTo(-2);
    assertThat(
            Samples.matrix(Samples.npy(1, "<f2", false, "(2,)", new byte[] {0, -66, 1, 0}))
                .toRowMajor())
        .containsExactly(-1.5, 0x1p-24);
    assertThat(
            Samples.set(
                    Samples.npy(
                        1,
                        "|u1",
                        true,
                        "(2, 3, 2)",
                        new byte[] {1, 2, 3, 6, 5, 10, 2, 4, 4, 8, 6, 12}),
                    Samples.DEFAULTS)
                .matrices())
        .containsExactly(Y, Y.times(2));
  }

  @Test
  void aNumericTableSplitsByShape() {
    MatrixSet set =
        Samples.set(
            Samples.npy(1, "|u1", false, "(1, 7)", new byte[] {9, 1, 2, 3, 4, 5, 6}),
            Samples.DEFAULTS.withShape(3, 2));
    assertThat(set.matrices()).containsExactly(Y);
    assertThat(set.labels().row(0)).containsExactly("9");
  }

  @Test
  void declaredSizesAreCheckedBeforeAllocation() throws IOException {
    Samples.refused(
        () -> Samples.matrix(Samples.npy(1, "<f8", false, "(4294967296, 4294967296)", new byte[8])),
        "truncated");
    Samples.refused(
        () ->
            Samples.matrix("%%MatrixMarket matrix coordinate real general\n40000 40000 1\n1 1 1\n"),
        "would expand");
    byte[] mat = Files.readAllBytes(Samples.FILES.resolve("y-scipy.mat"));
    ByteBuffer.wrap(mat).order(ByteOrder.LITTLE_ENDIAN).putInt(160, 1 << 30);
    Samples.refused(() -> Samples.matrix(mat), "truncated", "1073741824×2");
  }

  @Test
  void anArchiveThatInflatesPastTheLimitIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("a.npy"));
      zip.write(Samples.npy(1, "<f8", false, "(131072, 300)", new byte[0]));
      for (int i = 0; i < 300; i++) {
        zip.write(new byte[1 << 20]);
      }
    }
    Samples.refused(() -> Samples.matrix(bytes.toByteArray()), "would expand", "256 MiB");
  }

  @Test
  void aDamagedVersion73SaysHowToSaveAgain() {
    Samples.refused(
        () -> Samples.matrix("MATLAB 7.3 MAT-file, Platform: GLNXA64"), "damaged HDF5", "-v7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"native-complex", "layout-5", "datatype-4", "long-double"})
  void aWholeHdf5FileIsNeverCalledDamaged(String name) throws IOException {
    byte[] whole = Files.readAllBytes(Path.of("src/test/resources/newer", name + ".h5"));
    assertThatThrownBy(() -> Samples.set(whole, Samples.DEFAULTS.allowingComplex()))
        .hasMessageContainingAll("jhdf cannot", "h5py's defaults")
        .hasMessageNotContainingAny("damaged", "[B@");
  }

  @Test
  void aNamedHdf5TypeIsFollowed() throws IOException {
    ComplexMatrix.Entry first =
        MatrixFiles.readComplex(Path.of("src/test/resources/newer/named-type.h5")).get(0, 0);
    assertThat(new double[] {first.real(), first.imaginary()})
        .containsExactly(new double[] {-0.0376031, 0.69536485}, within(1e-7));
  }

  @Test
  void aTruncatedHdf5FileIsCalledSo() throws IOException {
    byte[] whole = Files.readAllBytes(Path.of("src/test/resources/faults/y.h5"));
    Samples.refused(() -> Samples.matrix(Arrays.copyOf(whole, whole.length / 2)), "truncated");
  }
}
