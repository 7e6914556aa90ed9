package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people save them give the result of a clean one, or a refusal with its cause. */
class SavedTablesTest {
  @TempDir Path folder;

  private static Run run(String line) {
    return Run.typed(line, "../io/src/test/resources/tables/");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parts.csv", "parts-apart.csv"})
  void aQuaternionsPartsAreFoundByName(String file) throws IOException {
    assertThat(run("mean @" + file + " --rotations xyzw").matrix().toRows()[0])
        .containsExactly(new double[] {0.49824, 0.808535, 0.313094}, within(1e-5));
  }

  @Test
  void chunksUnderANamedTypeAreRead() {
    assertThat(run("distance @named-chunks.h5:U @named-chunks.npy").number()).isLessThan(1e-12);
  }

  @Test
  void rowNamesMatchWithoutTheirPunctuation() {
    assertThat(run("distance @names-a.csv @names-b.csv").number()).isLessThan(1e-12);
  }

  private Run mean(String frames, String weights) throws IOException {
    return Run.of(
        "mean",
        Files.writeString(folder.resolve("frames.csv"), frames.replace('/', '\n')),
        "--shape",
        "2x1",
        "--weights",
        Files.writeString(folder.resolve("weights.csv"), weights.replace('/', '\n')));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3/0/1",
        "3,0,1",
        "w/3//0/1",
        "id,w/7,3/8,0/9,1",
        ",0/0,3/1,0/2,1",
        "My weights//name;w/c;1,0/a;3,0/b;0,0/Made in May",
        "name,w/,kg/b,0/c,1/a,3",
        "\"w\"/\"b\" 0/\"c\" 1/\"a\" 3"
      })
  void aListIsReadAsItWasMeant(String weights) throws IOException {
    assertThat(mean("name,x,y/a,1,0/b,0.6,0.8/c,0,1", weights).matrix().toRowMajor())
        .containsExactly(new double[] {Math.cos(Math.PI / 8), Math.sin(Math.PI / 8)}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,0/,/0.6,0.8/0,1|3/0//1|empty rows in different places",
        "1,0/0.6,0.8/0,1|w/3//1|no label for frame 2",
        "1,0/0.6,0.8/0,1|w/1.500/0,5/1|comma",
        "1,0/0.6,0.8/0,1|4/3/0/1|4 entries"
      })
  void aListThatCouldBeShiftedOrMisreadIsRefused(String frames, String weights, String cause)
      throws IOException {
    mean(frames, weights).failed(2, cause);
  }

  @Test
  void nodeNumbersAreNoMode() throws IOException {
    assertThat(run("angles @nodes-a.csv @nodes-b.csv").matrix().toRowMajor())
        .containsExactly(new double[] {0.032421, 0.167765}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"date", "DATE"})
  void datesWithTheDayFirstAreNoCategories(String column) throws IOException {
    assertThat(
            run("regress @visits.csv --shape 2x1 --json --times " + column)
                .json()
                .get("rSquared")
                .asDouble())
        .isCloseTo(0.240534, within(1e-6));
  }

  @Test
  void eastAsianDatesOfAWorkbookAreDates() {
    String line = "regress @dated.npy --times day --at 2025-01-05 --sheet @";
    assertThat(run(line + "dates.xlsx").succeeded())
        .isEqualTo(run(line + "dates-plain.xlsx").succeeded());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "regress @doses.csv --shape 2x1 --times dose|1,000",
        "mean @doses.csv --shape 2x1 --weights dose|1,000",
        "distance @loadings-a.csv @loadings-b.csv --align basis --columns 1:2|--columns",
        "distance @gap-a.csv @gap-b.csv --shape 3x3|empty rows in different places",
        "mean @series.csv|--skip-lines 1"
      })
  void whatIsAmbiguousIsRefusedWithItsCause(String line, String cause) {
    run(line).failed(2, cause);
  }

  @Test
  void theNamedOptionSettlesIt() throws IOException {
    assertThat(run("mean @series.csv --skip-lines 1").matrix().rows()).isEqualTo(3);
    assertThat(run("mean @series.csv --skip-lines 0").matrix().rows()).isEqualTo(4);
    assertThat(
            run("distance @loadings-a.csv @loadings-b.csv --align basis --columns PC1:PC2")
                .number())
        .isCloseTo(0.347781, within(1e-6));
    assertThat(run("distance @gap-a.csv @gap-a.csv --shape 3x3").matrix().toRowMajor())
        .containsOnly(0)
        .hasSize(4);
  }

  @Test
  void timeStampsKeepTheirDigits() throws IOException {
    String line =
        "interpolate @fast.csv --rotations xyzw --times time --at 2025-03-01T10:00:00.001 ";
    assertThat(run(line + "--angular-velocity").matrix().get(0, 2)).isCloseTo(8, within(1e-6));
    assertThat(run(line + "--json").json().at("/at/0/0").asDouble())
        .isCloseTo(20148 + 10 / 24.0, within(1e-7));
  }

  @Test
  void manyBlanksMayStartARow() throws IOException {
    Path file =
        Files.writeString(folder.resolve("blanks.csv"), " ".repeat(200) + "0.6,0\n0.8,0\n0,1\n");
    assertThat(Run.of("mean", file).matrix().toRowMajor())
        .containsExactly(new double[] {0.6, 0, 0.8, 0, 0, 1}, within(1e-15));
  }

  /** Regresses a direction that turns by a hundredth of a radian a day. */
  private Run turning(String dates) throws IOException {
    StringBuilder table = new StringBuilder("when;x;y\n");
    double[] days = {0, 10, 33};
    for (int i = 0; i < days.length; i++) {
      table.append(
          dates.split(";", -1)[i]
              + ";"
              + Math.cos(days[i] / 100)
              + ";"
              + Math.sin(days[i] / 100)
              + "\n");
    }
    Path file = Files.writeString(folder.resolve("turning.csv"), table);
    return Run.of("regress", file, "--shape", "2x1", "--times", "when", "--at", "2024-01-23");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "03/01/2024;13/01/2024;05/02/2024",
        "1/3/2024;1/13/2024;2/5/2024",
        "3.1.2024;13.1.2024;5.2.2024",
        "03-01-2024;13-01-2024;05-02-2024",
        "2024/1/3;2024/1/13;2024/2/5",
        "3 Jan 2024;13 Jan 2024;5 February 2024",
        "03-JAN-2024;13-JAN-2024;05-FEB-2024",
        "Jan 3, 2024;January 13, 2024;Feb 5, 2024",
        "1/3/2024 12:00 AM;1/13/2024 12:00:00 AM;2/5/2024 0:00",
        "3.1.2024 00:00:00.000;13.1.2024 00:00:00;5.2.2024"
      })
  void datesInTheUsualSpellingsGiveOneResult(String dates) throws IOException {
    assertThat(turning(dates).matrix().toRowMajor())
        .containsExactly(new double[] {Math.cos(0.2), Math.sin(0.2)}, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "03/01/2024;11/01/2024;05/02/2024|day or the month",
            "13/01/2024;01/13/2024;05/02/2024|01/13/2024",
        "13/01/24;13/01/24;05/02/24|four digits", "13/01/2024;13/01/2024;31/02/2024|31/02/2024"
      })
  void datesThatAreUnclearNeverBecomeCategories(String dates, String cause) throws IOException {
    turning(dates).failed(2, cause);
  }
}
