package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Metric;

class ExperimentCommandsTest {
  @TempDir Path folder;

  @Test
  @Tag("extended")
  void compareCoversEveryCellAndKeepsFailures() throws IOException {
    Path odd = Files.copy(Path.of(Run.THREES_B), folder.resolve("a&b'.csv"));
    Path page = folder.resolve("report.html");
    JsonNode result =
        Run.of("compare", Run.THREES_A, odd, "--json", "--report", page, "--max-iterations", 100)
            .json();
    assertThat(result.get("results"))
        .hasSize(
            3
                * (int)
                    LogMethod.all().stream()
                        .filter(method -> method.supports(Metric.canonical()))
                        .count())
        .allSatisfy(
            cell -> {
              switch (cell.get("method").asText()) {
                case "auto" -> assertThat(cell.get("disagreement").asDouble(1)).isLessThan(1e-8);
                case "ssaf" -> assertThat(cell.get("status").asText()).startsWith("failed");
                default ->
                    assertThat(cell.get("milliseconds").isNull())
                        .isEqualTo(!cell.get("status").asText().equals("ok"));
              }
            });
    assertThat(result.get("kernels"))
        .hasSize(3)
        .allSatisfy(row -> assertThat(row.get("sylvester").asDouble(1)).isLessThan(1e-13));
    assertThat(Files.readString(page))
        .contains("<svg", "a&amp;b'.csv")
        .doesNotContain("a&b", "<script", "src=", "href=\"http");
  }

  @Test
  void theBuiltInSetHasPlantedAnswers() throws IOException {
    JsonNode cells =
        Run.of("compare", "--backend", "netlib", "--method", "auto", "--json")
            .json()
            .get("results");
    assertThat(cells)
        .filteredOn(cell -> !cell.get("error").isNull())
        .hasSize(6)
        .allSatisfy(cell -> assertThat(cell.get("error").asDouble()).isLessThan(1e-8));
  }

  @Test
  void table4MatchesThePaperForAllThreeMethods() throws IOException {
    Path page = folder.resolve("paper.html");
    assertThat(Run.of("reproduce", "4", "--json", "--report", page).json().at("/tables/0/rows"))
        .hasSize(11)
        .allSatisfy(
            row -> {
              for (String method : List.of("bryner", "zimmermann", "ssaf")) {
                assertThat(row.get(method + "Iterations").asDouble())
                    .isCloseTo(row.get(method + "PaperIterations").asDouble(), within(0.5));
              }
              assertThat(row.get("autoFailures").asInt(1)).isZero();
            });
    assertThat(Files.readString(page).split("<svg")).hasSize(3);
    Run.of("reproduce", "7").failed(2, "1 to 6");
  }

  @Test
  void compareRanksNoBackendThatWasNotCalled() throws IOException {
    JsonNode results =
        Run.of("compare", Run.X, Run.Y, "--method", "auto", "--json").json().get("results");
    assertThat(results)
        .allMatch(
            one -> one.get("kernelCalls").asInt(-1) == 0 && one.get("error").asDouble(1) < 1e-9);
    assertThat(Run.of("compare", Run.X, Run.Y, "--method", "auto").succeeded())
        .contains("makes no difference");
    Run.of("compare", "--accuracy", "--align", "signs").failed(2, "--align");
  }

  @Test
  void theSweepHasAnEntryAndALineForEachCase(@TempDir Path folder) throws IOException {
    Path page = folder.resolve("accuracy.html");
    JsonNode sweeps =
        Run.of("compare", "--accuracy", "--backend", "ejml", "--json", "--report", page)
            .json()
            .get("sweeps");
    assertThat(sweeps.get(0).fieldNames())
        .toIterable()
        .contains("backend", "operation", "case", "parameter", "error");
    assertThat(Files.readString(page).split("<svg", -1)).hasSize(25);
  }
}
