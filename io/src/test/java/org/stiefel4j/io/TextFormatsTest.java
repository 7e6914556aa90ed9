package org.stiefel4j.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.Matrix;

class TextFormatsTest {
  private static final Matrix FRAME =
      Matrix.ofRows(new double[] {0.6, -0.8}, new double[] {0.8, 0.6}, new double[] {0, 0});

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.6,-0.8\r0.8,0.6\r0,0",
        "0.6, -0.8,\n\n0.8, 0.6,\n,,\n0, 0,\n",
        "0,6;-0,8\n0,8;0,6\n0;0\n",
        "0,6 -0,8\n0,8 0,6\n0 0\n",
        "0,6\t-0,8\n0,8\t0,6\n0\t0\n",
        "\"0,6\",\"-0,8\"\n\"0,8\",\"0,6\"\n0,0\n",
        "\"0.6\", \"-0.8\"\n\"0.8\", \"0.6\"\n0, 0\n",
        "6.0D-1 −.8\n+8e-1 0.6d0\n0. 1.0-999\n",
        "My basis, run 3\n\nPC1,PC2\n0.6,-0.8\n0.8,0.6\n0,0\n",
        "Basis\n0.6,-0.8\n0.8,0.6\n0,0\n",
        "Frame 1\n0.6 -0.8\n0.8 0.6\n0 0\n",
        "sep=;\n0.6;-0.8\n0.8;0.6\n0;0\n",
        "% it's \"quoted\n0.6 -0.8 # first\n# 9 9\n0.8 0.6\n0 0\n",
        "0,1\n0.6,-0.8\n0.8,0.6\n0.0,0.0\n",
        ",0,1\n0,0.6,-0.8\n1,0.8,0.6\n2,0,0\n",
        "id,0,1\n0,0.6,-0.8\n1,0.8,0.6\n2,0,0\n",
        ",0.5,1.5\n0,0.6,-0.8\n1,0.8,0.6\n2,0,0\n",
        "1,0.6,-0.8\n2,0.8,0.6\n3,0,0\n",
        ",a,b\n0.5,0.6,-0.8\n1.5,0.8,0.6\n2.5,0,0\n",
        "V1 V2\n\"a b\" 0.6 -0.8\nc 0.8 0.6\nd 0 0\n",
        "\"V1\";\"V2\"\n\"4\";0,6;-0,8\n\"7\";0,8;0,6\n\"9\";0;0\n",
        ",,\n,0.6,-0.8\n,0.8,0.6\n,0,0\n",
        "name\tu\tv\nx 1\t0.6\t-0.8\n#2\t0.8\t0.6\nz\t0\t0\n",
        "%%MatrixMarket matrix coordinate real general\n3 2 4\n1 1 .6\n2 1 .8\n1 2 -.8\n2 2 .6\n",
        "# name: A\n# type: matrix\n# ndims: 3\n 3 2 1\n .6\n .8\n 0\n -.8\n .6\n 0\n"
      })
  void ordinaryFilesGiveTheFrame(String text) {
    assertThat(Samples.matrix(text)).isEqualTo(FRAME);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "x-UTF-16LE-BOM",
        "X-UTF-32LE-BOM",
        "windows-1252",
        "IBM850",
        "Shift_JIS"
      })
  void anyEncodingGivesTheFrame(String encoding) {
    assertThat(
            Samples.matrix(
                "Température ° 基底\r\n0.6,-0.8\r\n0.8,0.6\r\n0,0\r\n"
                    .getBytes(Charset.forName(encoding))))
        .isEqualTo(FRAME);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void anEncodingThatIsNotFoundIsAskedFor(String encoding) {
    byte[] bytes =
        "Température\r\n0.6,-0.8\r\n0.8,0.6\r\n0,0\r\n".getBytes(Charset.forName(encoding));
    Samples.refused(() -> Samples.matrix(bytes), "--encoding");
    assertThat(
            Samples.set(bytes, Samples.DEFAULTS.withEncoding(Charset.forName(encoding))).matrices())
        .containsExactly(FRAME);
  }

  @Test
  void dataIsNotTakenForAHeaderOrAnIndex() {
    assertThat(Samples.matrix("0,1\n0.6,0\n0.8,0\n").toRowMajor())
        .containsExactly(0, 1, 0.6, 0, 0.8, 0);
    assertThat(Samples.matrix("0,1\n1,0\n").toRowMajor()).containsExactly(0, 1, 1, 0);
    assertThat(Samples.matrix("Title\n1,0\n0,1\n")).isEqualTo(Matrix.identity(2, 2));
    assertThat(Samples.matrix("0\n0.6\n0.8\n").toRowMajor()).containsExactly(0, 0.6, 0.8);
    assertThat(Samples.matrix("0,6\n-0,8\n0\n").toRowMajor()).containsExactly(0.6, -0.8, 0);
  }

  @Test
  void symmetricMatrixMarketIsMirrored() {
    assertThat(
            Samples.matrix("%%MatrixMarket matrix array integer symmetric\n2 2\n1\n2\n3\n")
                .toRowMajor())
        .containsExactly(1, 2, 2, 3);
    assertThat(
            Samples.matrix("%%MatrixMarket matrix array real skew-symmetric\n2 2\n1\n")
                .toRowMajor())
        .containsExactly(0, -1, 1, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "0.6,oops/0.8,0.6/0,0~line 1",
        "0.6/0.8,0.6/0,0~--skip-lines 1",
        "0.6,-0.8/0.8/0,0~line 2",
        "0.6,-0.8/,0.6/0,0~empty cell",
        "NA,NA/0.8,0.6/0,0~missing",
        "0.6;1,234/0.8;0.6~mixes",
        "0.6,-0.8/0.8,0.6/Total,many~line 3",
        "0.6123x/0.8/0~line 1",
        "1e999/0~finite",
        "#VALUE!,0/0.6,0/0.8,1~#VALUE!",
        "0x1p0/1f~no numbers",
        "'/ /'~empty",
        "0.6,1+2i/0.8,0.6~complex numbers"
      })
  void damageIsRefusedAndNotSkipped(String text, String cause) {
    Samples.refused(() -> Samples.matrix(text.replace('/', '\n')), cause);
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    assertThat(
            Samples.set("0\n0.6\n0.8\n".getBytes(UTF_8), Samples.DEFAULTS.withSkippedLines(1))
                .matrices()
                .get(0)
                .toRowMajor())
        .containsExactly(0.6, 0.8);
    assertThat(
            Samples.set("1,0\n0,0\n".getBytes(UTF_8), Samples.DEFAULTS.withDelimiter(';'))
                .matrices()
                .get(0)
                .toRowMajor())
        .containsExactly(1, 0);
    assertThat(
            Samples.set("1,0.5\n2,0.5\n".getBytes(UTF_8), Samples.DEFAULTS.withLabelColumns(0))
                .matrices()
                .get(0)
                .columns())
        .isEqualTo(2);
  }

  @Test
  void aRowOfUnitsAndAColumnOfRemarksAreUnderstood() {
    MatrixSet set =
        Samples.set(
            "id,a,b,note\n-,m,m,\n7,0.6,0.8,checked\n8,1,0,\n".getBytes(UTF_8),
            Samples.DEFAULTS.withShape(2, 1));
    assertThat(set.labels())
        .isEqualTo(
            Labels.of(List.of("id", "note"), List.of(List.of("7", "checked"), List.of("8", ""))));
    assertThat(set.matrices().get(0).toRowMajor()).containsExactly(0.6, 0.8);
  }

  @Test
  void labelsAreKeptAsWritten() {
    MatrixSet set =
        Samples.set(
            "Orbits\nname;code;a;b\n#1 Ré;007;0,6;0,8\n\"x;\ny\";1,50;1;0\n".getBytes(ISO_8859_1),
            Samples.DEFAULTS.withShape(2, 1));
    assertThat(set.labels())
        .isEqualTo(
            Labels.of(
                List.of("name", "code"),
                List.of(List.of("#1 Ré", "007"), List.of("x;\ny", "1,50"))));
    assertThat(set.matrices().get(0).toRowMajor()).containsExactly(0.6, 0.8);
    assertThat(set.notes()).singleElement().asString().contains("--encoding");
  }
}
