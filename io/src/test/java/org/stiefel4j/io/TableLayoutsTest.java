package org.stiefel4j.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;

/** Collections written in many layouts read back as they were. */
class TableLayoutsTest {
  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns each column with its heading first. */
  private static List<List<String>> entries(List<DenseMatrix> set, Random random, boolean commas) {
    DenseMatrix like = set.get(0);
    boolean byColumns = random.nextBoolean();
    List<List<String>> real = new ArrayList<>();
    List<List<String>> imaginary = new ArrayList<>();
    for (int at = 0; at < like.rows() * like.columns(); at++) {
      int i = byColumns ? at % like.rows() : at / like.columns();
      int j = byColumns ? at / like.rows() : at % like.columns();
      for (int part = 0; part < (like.isComplex() ? 2 : 1); part++) {
        List<String> column =
            new ArrayList<>(
                List.of(
                    "u"
                        + (i + 1)
                        + "_"
                        + (j + 1)
                        + (!like.isComplex() ? "" : part == 0 ? "_re" : "_IM")));
        for (DenseMatrix one : set) {
          column.add(
              Double.toString(one.parts().get(i, like.isComplex() ? 2 * j + part : j))
                  .replace('.', commas ? ',' : '.'));
        }
        (part == 0 ? real : imaginary).add(column);
      }
    }
    Collections.shuffle(imaginary, random);
    if (random.nextBoolean()) {
      Collections.shuffle(real, random);
    }
    real.addAll(random.nextInt(real.size() + 1), imaginary);
    return real;
  }

  private static String text(List<List<String>> columns, String separator, Random random) {
    String quote = any(random, List.of("", "", "\""));
    List<String> lines = new ArrayList<>();
    for (int row = 0; row < columns.get(0).size(); row++) {
      int at = row;
      lines.add(
          columns.stream()
              .map(column -> quote + column.get(at) + quote)
              .collect(Collectors.joining(separator)));
    }
    String padding = separator.equals(" ") ? "" : separator.repeat(columns.size() - 1);
    lines.addAll(
        2,
        any(random, List.of(List.of(), List.of(""), List.of(padding), List.of("# it's \"odd, 3"))));
    lines.addAll(
        1,
        any(
            random,
            List.of(
                List.of(),
                List.of(String.join(separator, Collections.nCopies(columns.size(), "[-]"))))));
    lines.addAll(
        0,
        any(
            random,
            List.of(
                List.of(),
                List.of("Modes", ""),
                List.of("Modes" + padding, padding),
                List.of("% made in 2024"))));
    return String.join(any(random, List.of("\n", "\r\n", "\r")), lines);
  }

  @Test
  void aCollectionReadsBack() {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(31L * seed * seed);
      int rows = 2 + random.nextInt(3);
      int columns = 1 + random.nextInt(rows);
      int parts = 1 + random.nextInt(2);
      List<DenseMatrix> set =
          Stream.generate(
                  () ->
                      DenseMatrix.ofParts(
                          Matrix.ofRowMajor(
                              rows,
                              parts * columns,
                              random.doubles(rows * parts * columns, -1, 1).toArray()),
                          parts == 2))
              .limit(2 + random.nextInt(6))
              .toList();
      String separator = any(random, List.of(",", ";", "\t", "|", " "));
      List<List<String>> table =
          entries(set, random, !separator.equals(",") && random.nextBoolean());
      String stem = any(random, List.of("run", "#", "2024-01-1", "Größe_", "10"));
      List<String> names = IntStream.range(0, set.size()).mapToObj(k -> stem + k).toList();
      table.add(
          random.nextBoolean() ? 0 : table.size(),
          Stream.concat(Stream.of("id"), names.stream()).toList());
      String text = text(table, separator, random);
      MatrixSet read =
          Samples.set(
              text.getBytes(any(random, List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16))),
              Samples.DEFAULTS.withShape(rows, columns).allowingComplex());
      assertThat(read.dense()).as(text).isEqualTo(set);
      assertThat(read.labels())
          .as(text)
          .isEqualTo(Labels.of(List.of("id"), names.stream().map(List::of).toList()));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",u,u/node,re,im/1,0.6,0/2,0,0.8",
        "node,u,/,im,re/1,0,0.6/2,0.8,0",
        "u_re,u_im,node/0.6,0,1/0,0.8,2"
      })
  void partsAreFoundInAHeaderOfTwoRowsAndBeforeTheirNames(String text) {
    MatrixSet read =
        Samples.set(
            text.replace('/', '\n').getBytes(StandardCharsets.UTF_8),
            Samples.DEFAULTS.allowingComplex());
    assertThat(read.dense().get(0).parts().toRowMajor()).containsExactly(0.6, 0, 0, 0.8);
    assertThat(read.rowNames()).containsExactly("1", "2");
  }
}
