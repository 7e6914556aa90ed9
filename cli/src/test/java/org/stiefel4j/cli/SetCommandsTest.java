package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.linalg.Matrix;

class SetCommandsTest {
  /** Unit vectors at 0, 0.1, 0.2 and 1.5, 1.6 radians, with labels that could do harm. */
  private static final String CIRCLE =
      "name,group,x,y\n"
          + row("=cmd()", "<b>&", 0)
          + row("b", "<b>&", 0.1)
          + row("c", "<b>&", 0.2)
          + row("d", "$x^2$", 1.5)
          + row("e", "$x^2$", 1.6);

  @TempDir Path folder;

  private static String row(String name, String group, double angle) {
    return name + "," + group + "," + Math.cos(angle) + "," + Math.sin(angle) + "\n";
  }

  private static Run onCircle(String command, Object... options) {
    return Run.piped(
        CIRCLE,
        Stream.concat(Stream.of(command, "-", "--shape", "2x1"), Stream.of(options)).toArray());
  }

  private static double angleOf(Matrix frame) {
    return Math.atan2(frame.get(1, 0), frame.get(0, 0));
  }

  @Test
  void everyFormOfASetGivesTheSameDistances() throws IOException {
    for (Run run :
        List.of(
            Run.of("pairwise", Run.X, Run.Y),
            Run.of("pairwise", Run.FILES + "both.npy"),
            Run.of("pairwise", Run.FILES + "both.mat"))) {
      assertThat(run.matrix().toRowMajor())
          .containsExactly(new double[] {0, 1.25, 1.25, 0}, within(1e-10));
      assertThat(run.err()).isEmpty();
    }
    assertThat(Run.of("pairwise", Run.X, "--against", Run.FILES + "both.npy").matrix().toRowMajor())
        .containsExactly(new double[] {0, 1.25}, within(1e-10));
  }

  @Test
  void labelsAreKeptAndStayText() {
    assertThat(onCircle("pairwise").succeeded())
        .startsWith("name,group,'=cmd() <b>&,b <b>&")
        .contains("\n'=cmd(),<b>&,0.0,");
  }

  @Test
  void aPairWithNoGeodesicIsNamedAndTheRestKept() {
    Run run =
        Run.piped(
            "up,1,0,0,1\nmirror,1,0,0,-1\nturned,0,-1,1,0\n", "pairwise", "-", "--shape", "2x2");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.out()).contains("up,0.0,NaN,1.570796326794");
    assertThat(run.err()).contains("frame 1 (up) and frame 2 (mirror)", "opposite determinants");
  }

  @Test
  void meanAndMedianOfAngles() throws IOException {
    assertThat(angleOf(onCircle("mean").matrix())).isCloseTo(0.68, within(1e-9));
    assertThat(angleOf(onCircle("mean", "--weights", "0,1,0,0,2").matrix()))
        .isCloseTo(1.1, within(1e-9));
    assertThat(angleOf(onCircle("median").matrix())).isCloseTo(0.2, within(1e-9));
    onCircle("mean", "--weights", "1,2").failed(2, "5 frames but 2 entries in --weights");
  }

  @Test
  void alignmentAppliesToCollections() throws IOException {
    assertThat(
            Run.of("mean", Run.THREES_A, Run.THREES_B, "--align", "signs", "--json")
                .json()
                .get("variance")
                .asDouble())
        .isCloseTo(Math.pow(1.4353235513318836 / 2, 2), within(1e-9));
    assertThat(Run.of("mean", Run.THREES_A, Run.THREES_B).err()).contains("--align signs");
  }

  @Test
  void pcaScoresAreTheAnglesFromTheMean() throws IOException {
    JsonNode result = onCircle("pca", "--json", "--reconstruct", folder.resolve("back.csv")).json();
    assertThat(Math.abs(result.at("/scores/4/0").asDouble())).isCloseTo(0.92, within(1e-9));
    MatrixSet back =
        MatrixFiles.readSet(folder.resolve("back.csv"), ReadOptions.defaults().withShape(2, 1));
    assertThat(angleOf(back.matrices().get(3))).isCloseTo(1.5, within(1e-9));
    assertThat(back.labels().row(0)).containsExactly("=cmd()", "<b>&");
  }

  @Test
  void bothClusteringsFindTheGroups() throws IOException {
    assertThat(onCircle("cluster", "-k", 2, "--json").json().get("assignments"))
        .hasToString("[0,0,0,1,1]");
    assertThat(
            onCircle("cluster", "--bandwidth", 0.2)
                .succeeded()
                .lines()
                .map(line -> line.split(",")[2]))
        .containsExactly("cluster", "0", "0", "0", "1", "1");
    onCircle("cluster").failed(2, "--clusters", "--bandwidth");
  }

  @ParameterizedTest
  @ValueSource(strings = {"geodesic", "spline", "rbf"})
  void interpolationFollowsASteadyTurn(String scheme) throws IOException {
    assertThat(
            angleOf(
                onCircle("interpolate", "--times", "0,1,2,15,16", "--at", "7", "--scheme", scheme)
                    .matrix()))
        .isCloseTo(0.7, within(1e-8));
    onCircle("interpolate", "--times", "0,1,2,15,16", "--at", "-1", "--scheme", scheme)
        .failed(2, "--extrapolate");
    assertThat(
            angleOf(
                onCircle(
                        "interpolate",
                        "--times",
                        "0,1,2,15,16",
                        "--at",
                        "-1",
                        "--scheme",
                        scheme,
                        "--extrapolate")
                    .matrix()))
        .isCloseTo(-0.1, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pairwise", "pca"})
  void plotsAreValidPictures(String command) throws Exception {
    onCircle(command, "--plot", folder.resolve("a.png")).succeeded();
    onCircle(command, "--plot", folder.resolve("a.svg")).succeeded();
    var picture = ImageIO.read(folder.resolve("a.png").toFile());
    assertThat(
            Arrays.stream(
                    picture.getRGB(
                        0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth()))
                .distinct()
                .count())
        .isGreaterThan(20);
    DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
    xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    var svg = xml.newDocumentBuilder().parse(folder.resolve("a.svg").toFile());
    assertThat(svg.getDocumentElement().getTagName()).isEqualTo("svg");
    assertThat(svg.getElementsByTagName("b").getLength()).isZero();
  }

  @Test
  void progressShowsOnlyOnATerminal() {
    assertThat(Run.with(CIRCLE, true, "pairwise", "-", "--shape", "2x1").err())
        .contains("pairs", "100%");
    assertThat(onCircle("pairwise").err()).isEmpty();
  }
}
