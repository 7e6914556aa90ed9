package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuestionCommandsTest {
  private static final double[] ANGLES = {0, 0.1, 0.2, 0.5, 0.6, 0.7};

  @TempDir Path folder;
  private Path table;

  /** Points of a circle, whose angle is a tenth of their age. */
  @BeforeEach
  void writeTable() throws IOException {
    StringBuilder text = new StringBuilder("side,age,load,x,y\n");
    for (int i = 0; i < ANGLES.length; i++) {
      text.append(
          String.format(
              Locale.ROOT,
              "%s,%s,%d,%s,%s%n",
              i < 3 ? "left" : "=right",
              10 * ANGLES[i],
              i * 2 % 5,
              Math.cos(ANGLES[i]),
              Math.sin(ANGLES[i])));
    }
    table = Files.writeString(folder.resolve("t.csv"), text);
  }

  private Run on(String command, Object... options) {
    return Run.of(
        Stream.concat(Stream.of(command, table, "--shape", "2x1"), Stream.of(options)).toArray());
  }

  /** Returns the words of a picture, which SVG keeps as text. */
  private String drawn(String command, Object... options) throws IOException {
    Path plot = folder.resolve("plot.svg");
    on(command, Stream.concat(Stream.of(options), Stream.of("--plot", plot)).toArray()).succeeded();
    return Files.readString(plot);
  }

  @Test
  void regressTakesItsCovariatesFromLabelColumns() throws IOException {
    assertThat(on("regress", "--times", "age", "--at", 9).matrix().get(1, 0))
        .isCloseTo(Math.sin(0.9), within(1e-9));
    JsonNode fit = on("regress", "--times", "age,load", "--json").json();
    assertThat(fit.get("rSquared").asDouble()).isCloseTo(1, within(1e-12));
    assertThat(fit.get("rates").get(0).asDouble()).isCloseTo(0.1, within(1e-9));
    assertThat(fit.get("frames")).hasSize(6);
    assertThat(
            on("regress", "--times", "age", "--bandwidth", 2, "--json")
                .json()
                .get("sumOfSquares")
                .asDouble())
        .isLessThan(1e-16);
    // On a circle, a category explains what the analysis of variance says.
    assertThat(on("regress", "--times", "side", "--json").json().get("rSquared").asDouble())
        .isCloseTo(
            on("anova", "--groups", "side", "--json").json().get("rSquared").asDouble(),
            within(1e-9));
  }

  @Test
  void groupsComeFromAColumnAListOrAFile() throws IOException {
    Path lines = Files.writeString(folder.resolve("g.txt"), "a\na\na\nb\nb\nb\n");
    Path fromR =
        Files.writeString(folder.resolve("r.csv"), "\"\",\"x\"\n1,u\n2,u\n3,u\n4,v\n5,v\n6,v\n");
    Path clusters = folder.resolve("c.csv");
    on("cluster", "-k", 2, "-o", clusters).succeeded();
    for (Object groups : List.of("side", "1,1,1,2,2,2", lines, fromR, clusters, table + ":side")) {
      JsonNode test = on("anova", "--groups", groups, "--json").json();
      assertThat(test.get("statistic").asDouble())
          .as(groups.toString())
          .isCloseTo(37.5, within(1e-9));
      // Six normal numbers would give 0.0036, and no shuffle of them could give less than 0.1.
      assertThat(test.get("pValue").asDouble()).isBetween(0.0036, 0.05);
    }
    on("anova", "--groups", "sid").failed(2, "sid", "side");
    on("anova", "--groups", "a,b").failed(2, "6 frames but 2");
  }

  @Test
  void aMeanGetsItsBallAndAnInterpolantItsVelocity() throws IOException {
    JsonNode mean = on("mean", "--confidence", 0.8, "--json").json();
    assertThat(mean.get("radius").asDouble())
        .isBetween(0.1, 0.4)
        .isCloseTo(mean.get("columnRadii").get(0).asDouble(), within(1e-12));
    assertThat(on("interpolate", "--times", "age", "--at", 3, "--velocity").matrix().get(1, 0))
        .isCloseTo(0.1 * Math.cos(0.3), within(1e-12));
    assertThat(
            Run.piped(
                    "1,0,0,1,0,0\n0,-1,1,0,0,0\n",
                    "interpolate",
                    "-",
                    "--shape",
                    "3x2",
                    "--times",
                    "0,2",
                    "--at",
                    1,
                    "--angular-velocity")
                .matrix()
                .toRowMajor())
        .containsExactly(new double[] {0, 0, Math.PI / 4}, within(1e-12));
    on("interpolate", "--times", "age", "--at", 3, "--angular-velocity").failed(2, "3×3");
  }

  @Test
  void spansAndColumnsOfOtherRanksAreCompared() throws IOException {
    Path plane = Files.writeString(folder.resolve("plane.csv"), "0,1\n-1,0\n");

    Path circle = folder.resolve("circle.npy");
    on("regress", "--times", "age", "-o", circle).succeeded();
    assertThat(Run.of("angles", circle, plane).matrix().toRowMajor())
        .containsExactly(new double[6], within(1e-12));
    assertThat(
            Run.of("pairwise", circle, "--against", plane, "--measure", "overlap")
                .matrix()
                .get(3, 0))
        .isCloseTo(1, within(1e-12));
    assertThat(Run.of("pairwise", circle, "--measure", "chordal").matrix().get(0, 3))
        .isCloseTo(Math.sin(0.5), within(1e-9));
    assertThat(Run.piped("1,0\n0,1\n", "match", "-", plane).succeeded())
        .isEqualTo("column,partner,sign,y1,y2\n1,2,1,0.0,1.0\n2,1,-1,1.0,0.0\n");
  }

  @Test
  void picturesNameWhatTheyShow() throws IOException {
    assertThat(drawn("pairwise", "--align", "signs", "--group-by", "side"))
        .contains("up to signs", "left", "side");
    assertThat(drawn("pairwise", "--clusters", 2)).contains("cluster");
    assertThat(drawn("pca", "--color-by", "0.5,1.5,2,3,4,5")).contains(">4.5<");
    for (Object[] options :
        new Object[][] {
          {"cluster", "-k", 2},
          {"regress", "--times", "age"},
          {"interpolate", "--times", "age,load", "--cross-validate"}
        }) {
      assertThat(drawn((String) options[0], Arrays.copyOfRange(options, 1, options.length)))
          .contains("<svg");
    }
    on("pairwise", "--group-by", "side").failed(2, "--plot");
  }
}
