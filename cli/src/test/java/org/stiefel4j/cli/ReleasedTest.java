package org.stiefel4j.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.Dispatcher;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.linalg.Matrix;

/**
 * Holds the command to what each released version offered, printed and wrote. They made the
 * samples.
 */
class ReleasedTest {
  private static final String FOLDER = "src/test/resources/released/";

  /** How an answer was found may change, and so may the machine. */
  private static final String FREE =
      "(?i).*(iterations|starts|milliseconds|failures|residual|gradientNorm|lowerBound|provedShortest|version|description|disagreement|kernels/).*";

  @TempDir Path folder;

  private static Stream<String> linesOfAll(String name) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String version : List.of("", "0.2.0", "0.3.0")) {
      lines.addAll(Files.readAllLines(Path.of(FOLDER, version, name)));
    }
    return lines.stream();
  }

  static Stream<Arguments> reports() throws IOException {
    return linesOfAll("reports.txt").map(line -> Arguments.of((Object[]) line.split("\t")));
  }

  private static Run run(String line) {
    return Run.of((Object[]) line.replaceAll("\\w+\\.csv", FOLDER + "$0").split(" "));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("reports")
  void everyKeyIsStillThereWithItsValue(String line, String report) throws IOException {
    // Version 0.1.0 left the modes of mean shift 1e-6 from where they settle.
    assertCovers(
        run(line).json(),
        new ObjectMapper().readTree(report),
        "",
        line.contains("--bandwidth") ? 1e-5 : 1e-7);
  }

  private static void assertCovers(JsonNode now, JsonNode then, String path, double known) {
    // The error is a number wherever there is a reference, and every small pair now has one.
    if (then.isNull() && path.endsWith("/error") && now.isNumber()) {
      return;
    }
    assertThat(now.getNodeType()).as(path).isEqualTo(then.getNodeType());
    if (then.isObject()) {
      then.fieldNames()
          .forEachRemaining(
              key -> assertCovers(now.path(key), then.get(key), path + "/" + key, known));
    } else if (then.isArray()) {
      assertThat(now).as(path).hasSameSizeAs(then);
      IntStream.range(0, then.size())
          .forEach(i -> assertCovers(now.get(i), then.get(i), path + "/" + i, known));
    } else if (then.isNumber() && !path.matches(FREE)) {
      // Releases before 0.5.0 drew other replicates, so their p-values agree only as estimates do.
      assertThat(now.asDouble())
          .as(path)
          .isCloseTo(then.asDouble(), within(path.matches("(?i).*pValue") ? 0.03 : known));
    } else if (!path.matches(FREE)) {
      assertThat(now.asText().replace(FOLDER, "")).as(path).isEqualTo(then.asText());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "frame.csv",
        "frame.npy",
        "frame.mat",
        "frame.mtx",
        "set.csv",
        "set.npy",
        "set.mat"
      })
  void storedFramesOpenAndAreWrittenAlike(String name) throws IOException {
    boolean many = name.startsWith("set");
    ReadOptions options = many ? ReadOptions.defaults().withShape(4, 2) : ReadOptions.defaults();
    run("random --shape 4x2 --seed 1"
            + (many ? " --count 3" : "")
            + " -o "
            + folder.resolve("now.npy"))
        .succeeded();
    MatrixSet stored = MatrixFiles.readSet(Path.of(FOLDER, name), options);
    assertThat(stored.matrices())
        .zipSatisfy(
            MatrixFiles.readSet(folder.resolve("now.npy"), options).matrices(),
            (then, now) -> assertThat(then.minus(now).norm()).isLessThan(1e-14));
    if (many) {
      MatrixFiles.write(folder.resolve(name), stored);
    } else {
      MatrixFiles.write(folder.resolve(name), stored.matrices().get(0));
    }
    if (!name.endsWith(".mat")) {
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(Path.of(FOLDER, name));
    }
    assertThat(MatrixFiles.readSet(folder.resolve(name), options).matrices())
        .isEqualTo(stored.matrices());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "complex.csv",
        "complex.npy",
        "complex.mat",
        "complex.mtx",
        "complex.json",
        "complexes.csv",
        "complexes.npy",
        "complexes.mat"
      })
  void storedComplexFramesOpenAndAreWrittenAlike(String name) throws IOException {
    boolean many = name.startsWith("complexes");
    ReadOptions options = ReadOptions.defaults().allowingComplex().withShape(4, 2);
    Path now = folder.resolve("now.npy");
    run("random --shape 4x2 --seed 1 --complex" + (many ? " --count 3" : "") + " -o " + now)
        .succeeded();
    Path then = Path.of(FOLDER, "0.3.0", name);
    MatrixSet stored = MatrixFiles.readSet(then, options);
    assertThat(stored.complexMatrices())
        .zipSatisfy(
            MatrixFiles.readSet(now, options).complexMatrices(),
            (a, b) -> assertThat(a.interleaved().minus(b.interleaved()).norm()).isLessThan(1e-14));
    if (!name.endsWith(".json")) {
      if (many) {
        MatrixFiles.write(folder.resolve(name), stored);
      } else {
        MatrixFiles.write(folder.resolve(name), stored.complexMatrices().get(0));
      }
      assertThat(folder.resolve(name)).hasSameBinaryContentAs(then);
    }
  }

  @Test
  void storedJsonOpens() throws IOException {
    for (String name : List.of("frame", "set")) {
      assertThat(
              MatrixFiles.readSet(Path.of(FOLDER, "0.2.0", name + ".json"), ReadOptions.defaults())
                  .matrices())
          .zipSatisfy(
              MatrixFiles.readSet(Path.of(FOLDER, name + ".npy"), ReadOptions.defaults())
                  .matrices(),
              (json, npy) -> assertThat(json.minus(npy).norm()).isLessThan(1e-14));
    }
    Matrix end = run("exp frame.csv " + FOLDER + "0.2.0/velocity.json").matrix();
    assertThat(end.minus(MatrixFiles.read(Path.of(FOLDER, "other.csv"))).norm()).isLessThan(1e-9);
  }

  @Test
  void storedLabelsAndTablesOpen() throws IOException {
    Labels labels =
        MatrixFiles.readSet(Path.of(FOLDER, "labelled.csv"), ReadOptions.defaults().withShape(4, 2))
            .labels();
    assertThat(IntStream.range(0, 5).mapToObj(i -> labels.row(i).get(0)))
        .containsExactly("a", "b, \"quoted\"", "=1+1", "é", "007");
    Matrix scores = run("pca labelled.csv --shape 4x2").matrix();
    for (String type : List.of("csv", "npy", "mat", "mtx")) {
      assertThat(MatrixFiles.read(Path.of(FOLDER, "scores." + type)).minus(scores).norm())
          .isLessThan(1e-8);
    }
  }

  @Test
  void eachExitStatusKeepsItsMeaning() throws IOException {
    run("distance frame.csv").failed(2, "Y");
    run("distance frame.csv other.csv --max-iterations 1").failed(3, "cap");
    OutputStream broken =
        new OutputStream() {
          @Override
          public void write(int value) {
            throw new UnsupportedOperationException("planted");
          }
        };
    assertThat(
            Dispatcher.run(
                new Console(
                    InputStream.nullInputStream(),
                    broken,
                    new PrintStream(OutputStream.nullOutputStream()),
                    false),
                "backends"))
        .isOne();
  }

  @Test
  void theCommandUsesOnlyThePublicApi() {
    noClasses()
        .should()
        .dependOnClassesThat(
            DescribedPredicate.describe(
                "are hidden in other modules",
                type -> type.getPackageName().matches("org\\.stiefel4j\\.(?!cli).*internal.*")))
        .check(new ClassFileImporter().importPath("target/classes"));
  }
}
