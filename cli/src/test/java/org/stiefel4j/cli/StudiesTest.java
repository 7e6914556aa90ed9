package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.linalg.Matrix;

/**
 * Frames in one file and their subjects in another. The adjusted values are those of vegan's
 * adonis2.
 */
class StudiesTest {
  private static final String HERE = "src/test/resources/studies/";
  private static final double SITES = 32.8392822;

  @TempDir Path folder;

  private static Run run(String line) {
    return Run.typed(line.replace("FRAMES", "@frames.csv --shape 3x2"), HERE);
  }

  private static double value(String line, String key) throws IOException {
    return run(line + " --json").json().at("/" + key).asDouble(Double.NaN);
  }

  private Path sheet(UnaryOperator<String> change) throws IOException {
    return Files.writeString(
        folder.resolve("sheet.txt"), change.apply(Files.readString(Path.of(HERE + "sheet.csv"))));
  }

  @ParameterizedTest
  @CsvSource({
    "anova FRAMES --groups @groups.csv:site,statistic,32.8392822,1e-7",
    "anova FRAMES --groups @groups.csv,statistic,32.8392822,1e-7",
    "anova FRAMES --groups @sheet.xlsx:site,statistic,32.8392822,1e-7",
    "anova FRAMES --sheet @sheet-in-order.csv --groups site,statistic,32.8392822,1e-7",
    "regress FRAMES --times @times.csv,rSquared,0.0369724,1e-7",
    "regress FRAMES --times @sheet.csv:age,rSquared,0.0369724,1e-7",
    "mean FRAMES --weights @weights.csv,variance,0.5910764,1e-7",
    "mean FRAMES --sheet @sheet.xlsx --weights weight,variance,0.5910764,1e-7",
    "anova FRAMES --sheet @sheet.csv --groups site --adjust age,statistic,29.96922,1e-5",
    "anova FRAMES --sheet @sheet.csv --groups site --adjust age,rSquared,0.7399905088,1e-9",
    "anova FRAMES --sheet @sheet.csv --groups visit --permutations 9999,spreadPValue,0.996,0.01",
    "'anova @one-span.npy --align basis --groups a,a,a,a,a,a,b,b,b,b,b,b',pValue,1,0"
  })
  void theValueIsRight(String line, String key, double value, double tolerance) throws IOException {
    assertThat(value(line, key)).isCloseTo(value, within(tolerance));
  }

  /** Every subject moves the same way, which shuffles within subjects would put at 2/64. */
  @Test
  void anEffectWithinSubjectsIsFoundAndOneThatIsAbsentIsNot() throws IOException {
    String paired = " FRAMES --sheet @sheet.csv --strata subject ";
    assertThat(value("anova" + paired + "--groups visit", "pValue")).isLessThan(2.0 / 64);
    assertThat(value("regress" + paired + "--times visit --test", "pValues/visit"))
        .isLessThan(2.0 / 64);
    assertThat(value("regress FRAMES --sheet @sheet.csv --times age,weight --test", "pValues/age"))
        .isGreaterThan(0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {";", "\t", "|", " "})
  void aSheetMayHaveATitleAnotherSeparatorAndMoreRows(String separator) throws IOException {
    Path sheet =
        sheet(
            text ->
                "Study\n\n"
                    + (text + "s99,p9,after,Rome,1,1,2025-01-01\n").replace(",", separator)
                    + "\nEnd\n");
    assertThat(value("anova FRAMES --groups site --sheet " + sheet, "statistic"))
        .isCloseTo(SITES, within(1e-7));
  }

  @Test
  void aSheetIsJoinedToFileNames() throws IOException {
    Path files = Files.createDirectory(folder.resolve("frames"));
    MatrixSet set =
        MatrixFiles.readSet(Path.of(HERE + "frames.csv"), ReadOptions.defaults().withShape(3, 2));
    for (int i = 0; i < set.matrices().size(); i++) {
      MatrixFiles.write(files.resolve(set.labels().row(i).get(0) + ".npy"), set.matrices().get(i));
    }
    Run run = run("anova " + files + " --sheet @sheet.csv --groups site --json");
    assertThat(run.json().get("statistic").asDouble()).isCloseTo(SITES, within(1e-7));
    assertThat(run.err()).contains("matched to the frames by name");
  }

  @Test
  void aNameThatIsMissingOrRepeatedIsRefused() throws IOException {
    run("anova FRAMES --groups site --sheet " + sheet(text -> text.replace("s04", "s44")))
        .failed(2, "no row", "s04");
    run("anova FRAMES --groups site --sheet " + sheet(text -> text + "s04,p9,after,Rome,1,1,x\n"))
        .failed(2, "2 rows", "s04");
    run("anova FRAMES --groups town --sheet @sheet.csv").failed(2, "town", "site");
  }

  @Test
  void labelsHaveOneFormAndAMissingOneIsNoGroup() throws IOException {
    run("anova FRAMES --groups @groups-typed.csv:site").failed(2, "s12", "'NA'");
    run("anova FRAMES --groups @groups-typed.csv:site --skip-invalid")
        .failed(2, "'oslo' and 'Oslo'");
    Run run =
        run(
            "anova FRAMES --skip-invalid --json --groups"
                + " Zürich,Zu\u0308rich,Zürich,Aa,Aa,Aa,aa,aa,aa,aa,aa,NA");
    assertThat(run.json().get("groups").fieldNames())
        .toIterable()
        .containsExactly("Zürich", "Aa", "aa");
    assertThat(run.err()).contains("s12", "'Aa' and 'aa'");
  }

  @Test
  void groupsThatDifferOnlyBetweenSubjectsAreTestedBetweenThem() throws IOException {
    Run run = run("anova FRAMES --sheet @sheet.csv --groups site --strata subject --json");
    Run plain = run("anova FRAMES --sheet @sheet.csv --groups site --json");
    assertThat(run.json().get("pValue").asDouble())
        .isGreaterThan(plain.json().get("pValue").asDouble());
  }

  @Test
  void aTrialOfArmTimeAndTheirProductIsTested() throws IOException {
    JsonNode found =
        run("regress @trial.csv --shape 2x1 --times arm,time,both --test --strata subject --json")
            .json()
            .get("pValues");
    assertThat(found.get("arm").asDouble()).isGreaterThan(0.5);
    assertThat(found.get("time").asDouble()).isGreaterThan(0.5);
    assertThat(found.get("both").asDouble()).isLessThan(0.005);
  }

  @Test
  void oneSubjectWhoSwitchesArmsHidesNoEffect() throws IOException {
    assertThat(
            run("anova @switched.csv --shape 2x1 --groups arm --strata subject --json")
                .json()
                .get("pValue")
                .asDouble())
        .isLessThan(0.005);
  }

  @Test
  void aVelocityIsPerSecondOverTimeStampsAndPerDayOverDates() throws IOException {
    String table =
        "day,stamp,site,x,y\n"
            + "2025-03-01,2025-03-01T10:00:00,a,1,0\n"
            + "2025-03-03,2025-03-01T10:00:04,a,0,1\n";
    JsonNode stamps =
        Run.piped(
                table,
                (Object[])
                    "interpolate - --shape 2x1 --times stamp --at 2025-03-01T10:00:00 --velocity --json"
                        .split(" "))
            .json();
    JsonNode dates =
        Run.piped(
                table,
                (Object[])
                    "interpolate - --shape 2x1 --times day --at 2025-03-01 --velocity --json"
                        .split(" "))
            .json();
    JsonNode rates =
        Run.piped(table, (Object[]) "regress - --shape 2x1 --times day,site --json".split(" "))
            .json();
    assertThat(stamps.at("/velocities/0/1/0").asDouble()).isCloseTo(Math.PI / 8, within(1e-6));
    assertThat(dates.at("/velocities/0/1/0").asDouble()).isCloseTo(Math.PI / 4, within(1e-9));
    assertThat(rates.at("/rates/0").asDouble()).isCloseTo(Math.PI / 4, within(1e-9));
    assertThat(Stream.of(stamps, dates, rates).map(one -> one.at("/units/0").asText()))
        .containsExactly("second", "day", "day");
  }

  @Test
  void theColumnsOfAtGoByName() throws IOException {
    String line = "interpolate @grid.npy --times @grid-times.csv --at ";
    assertThat(run(line + "@grid-at.csv").succeeded()).isEqualTo(run(line + "0.9:0.2").succeeded());
  }

  @Test
  void datesCountInDaysAndTextBecomesIndicators() throws IOException {
    JsonNode fit =
        run("regress FRAMES --sheet @sheet.csv --times date,site --at 2025-04-01:Zürich --json")
            .json();
    assertThat(fit.get("at").toString()).isEqualTo("[[20179.0,1.0]]");
  }

  @Test
  void closeTimesAreInterpolated() throws IOException {
    Matrix found =
        run("interpolate @uneven.npy --times @uneven-times.npy --scheme rbf --at 0.5").matrix();
    assertThat(found.toRowMajor())
        .containsExactly(new double[] {Math.cos(0.5), Math.sin(0.5), 0}, within(1e-8));
  }

  @Test
  void theRowsOfAMassGoByName() throws IOException {
    Path mass = Files.writeString(folder.resolve("mass.csv"), "node,m\nc,9\na,1\nb,4\n");
    Path x = Files.writeString(folder.resolve("x.csv"), "node,v\na,1\nb,0\nc,0\n");
    Path y = Files.writeString(folder.resolve("y.csv"), "node,v\nb,0.3\na,0.8\nc,0\n");
    assertThat(Run.of("distance", x, y, "--mass", mass).number())
        .isCloseTo(Math.acos(0.8), within(1e-12));
  }
}
