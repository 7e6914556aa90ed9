package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as modellers have them, and what goes with their bases. */
class ModelsTest {
  private static final String HERE = "src/test/resources/studies/";

  @TempDir Path folder;

  private Run run(String line) {
    return Run.typed(line.replace("%", folder + "/"), HERE);
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private static String text(String name) throws IOException {
    return Files.readString(Path.of(HERE + name));
  }

  private void assertSame(String arguments) {
    assertThat(run("distance " + arguments).succeeded().lines())
        .isNotEmpty()
        .allMatch(line -> Double.parseDouble(line) < 1e-10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@hash-header.csv @rotations.npy --shape 3x3",
        "@poses.txt @rotations.npy --rotations pose",
        "@quaternions.txt @rotations.npy --rotations xyzw",
        "@quaternions.txt @rotations.npy --rotations wxyz",
        "@z-vh.npy @z.npy --adjoint",
        "@z.xlsx @z.npy",
        "@z-parts.csv @z.npy",
        "@z-named-type.h5:modes @z.npy",
        "@eofs-a.npy @eofs-a-flat.npy --grid",
        "@eofs-deep.npy @eofs-a-flat.npy --grid"
      })
  void eachFileGivesItsFrames(String arguments) {
    assertSame(arguments);
  }

  @ParameterizedTest
  @CsvSource({
    "mean @poses.txt,--rotations",
    "mean @quaternions.txt,--rotations",
    "mean @poses.txt --rotations xyzw,unit length",
    "mean @quaternions.txt --rotations zyx,'xyzw, wxyz or pose'",
    "distance @eofs-a.npy @eofs-b.npy,--grid",
    "distance @eofs-deep.npy @eofs-b.npy,--grid",
    "distance @eofs-deep.npy @eofs-b.npy --grid,one grid",
    "distance @z-vh.npy @z.npy,--adjoint",
    "match @z-vh.npy @z-vh.npy,--transpose"
  })
  void aRefusalNamesTheWayOn(String line, String words) {
    run(line).failed(2, words);
  }

  @Test
  void aTransposedComplexFrameGetsANote() {
    Run run = run("distance @z-vh.npy @z.npy --transpose");
    assertThat(run.number()).isCloseTo(1.704, within(1e-3));
    assertThat(run.err()).contains("--adjoint");
  }

  @Test
  void theOrderOfAQuaternionComesFromItsHeaderOrElseTheOption() throws IOException {
    write("turn.csv", "0,-1,0\n1,0,0\n0,0,1\n");
    String half = Double.toString(Math.sqrt(0.5));
    write("bare.csv", "7," + half + ",0,0," + half + "\n");
    write(
        "named.csv",
        "#t [ns], q_w [], q_x [], q_y [], q_z [], v_x, v_y\n7,"
            + half
            + ",0,0,"
            + half
            + ",0.1,0.2\n");
    write("square.txt", "0 -1 0 5 1 0 0 6 0 0 1 7 0 0 0 1\n");
    assertSame("%bare.csv %turn.csv --rotations wxyz");
    assertSame("%named.csv %turn.csv --rotations xyzw");
    assertSame("%square.txt %turn.csv --rotations pose");
    assertThat(run("distance %bare.csv %turn.csv --rotations xyzw").number()).isGreaterThan(1);
  }

  @Test
  void partsMayComeInBlocksOrInATableOrBeARealFrame() throws IOException {
    write("z.csv", "0.6,0.8j\n0.8j,0.6\n");
    write("blocks.csv", "Modes\nnode;Re(u);Re(v);Im(u);Im(v)\na;0,6;0;0;0,8\nb;0;0,6;0,8;0\n");
    write("table.csv", "id,re1,im1,re2,im2,re3,im3,re4,im4\na,0.6,0,0,0.8,0,0.8,0.6,0\n");
    write("sorted.csv", "u_im,u_re,v_im,v_re\n0,0.6,0.8,0\n0.8,0,0,0.6\n");
    write("half.csv", "u_re,u_im,v_re,v_im\n0.6,0,0,\n0,0.8,0.6,\n");
    assertSame("%sorted.csv %z.csv");
    run("mean %half.csv").failed(2, "line 2", "empty cell");
    write("wave.csv", "re,im\n0.6,-0.8\n0.8,0.6\n");
    write("real.csv", "0.6,-0.8\n0.8,0.6\n");
    assertSame("%blocks.csv %z.csv");
    assertSame("%table.csv %z.csv --shape 2x2");
    run("mean %wave.csv").failed(2, "--skip-lines 1");
    assertThat(run("mean %wave.csv --skip-lines 1").succeeded())
        .isEqualTo(run("mean %real.csv").succeeded());
  }

  @Test
  void aHeaderInACommentNamesTheColumnsOfEveryTable() throws IOException {
    write("times.csv", "# " + text("grid-times.csv"));
    write("at.csv", "# " + text("grid-at.csv"));
    write("groups.csv", "# " + text("groups.csv"));
    assertThat(
            run("interpolate @grid.npy --times %times.csv --at %at.csv --json")
                .json()
                .get("at")
                .toString())
        .isEqualTo("[[0.9,0.2]]");
    assertThat(
            run("anova @frames.csv --shape 3x2 --groups %groups.csv:site --json")
                .json()
                .get("statistic")
                .asDouble())
        .isCloseTo(32.8392822, within(1e-7));
  }

  @Test
  void aCommentUnderSuchAHeaderIsNoMissingFrame() throws IOException {
    write("noted.csv", "# x,y\n#taken,on,Monday\n0.6,0.8\n0.8,0.6\n");
    Run mean = run("mean %noted.csv --shape 2x1 --skip-invalid --json");
    assertThat(mean.json().has("skipped")).isFalse();
    assertThat(mean.json().get("count").asInt()).isEqualTo(2);
  }

  @Test
  void listsAreReadAsSpreadsheetsSaveThem() throws IOException {
    write("frames.csv", "1,0\n0.8,0.6\n0.6,0.8\n0,1\n");
    write("times.csv", "Zeit\n0\n0,5\n\n1,25\n2\n");
    write("groups.csv", "sep=,\nsite\na\na.\nb\nb\n");
    write("titled.csv", "Report\nsite\na\na\nb\nb\n");
    assertThat(
            run("regress %frames.csv --shape 2x1 --times %times.csv --json")
                .json()
                .get("at")
                .toString())
        .isEqualTo("[[0.0],[0.5],[1.25],[2.0]]");
    assertThat(run("anova %frames.csv --shape 2x1 --groups %groups.csv").err())
        .contains("'a' and 'a.'");
    run("anova %frames.csv --shape 2x1 --groups %titled.csv").failed(2, "title");
  }

  @ParameterizedTest
  @ValueSource(strings = {"npy", "mat", "csv"})
  void outputsGoBackOntoTheGrid(String format) throws IOException {
    for (String name : List.of("@eofs-a.npy", "@eofs-deep.npy")) {
      run("mean " + name + " --grid -o %mean." + format).succeeded();
      assertSame("%mean." + format + " " + name + " --grid");
    }
    JsonNode velocity =
        run("log @eofs-a.npy @eofs-b.npy --grid --align signs --json").json().get("velocity");
    assertThat(List.of(velocity.size(), velocity.get(0).size(), velocity.at("/0/0").size()))
        .containsExactly(3, 4, 5);
    assertThat(velocity.at("/2/0/2").isNull()).isTrue();
  }

  @Test
  void weightsMayLieOnTheGrid() throws IOException {
    write("area.csv", "1,1,1,1,1\n".repeat(4));
    assertThat(
            run("distance @eofs-a.npy @eofs-b.npy --grid --align signs --mass %area.csv").number())
        .isCloseTo(0.8335886605, within(1e-9));
  }

  @Test
  void measuredShapesKeepTheirMacAndComplexOnesTheirPhase() throws IOException {
    assertThat(run("match @shapes-a.csv @shapes-b.csv --json").json().at("/mac/1/2").asDouble())
        .isCloseTo(0.2168, within(1e-4));
    assertThat(run("angles @shapes-a.csv @shapes-b.csv").succeeded().lines()).hasSize(3);
    write("x.csv", "3\n4\n");
    write("y.csv", "0+6j\n0+8j\n");
    assertThat(run("match %x.csv %y.csv").succeeded())
        .startsWith("column,partner,sign,y1,phase\n")
        .endsWith("," + Math.PI / 2 + "\n");
  }

  @Test
  void operatorsFollowTheirFramesByName() throws IOException {
    write("frames.csv", "id,a,b,c,d\ncold,1,0,0,1\nhot,0,-1,1,0\n");
    write("k.csv", "id,k11,k12,k21,k22\nhot,7,0,0,3\ncold,1,0,0,5\n");
    write("c.csv", "1,2\n2,-1\n");
    String samples = " %frames.csv --shape 2x2 --times 0,1 --at 0.5 --align modes";
    for (String command : List.of("interpolate", "regress")) {
      assertThat(
              Arrays.stream(
                      run(command + samples + " --operators %k.csv").succeeded().split("[,\n]"))
                  .map(cell -> Math.round(1e6 * Double.parseDouble(cell))))
          .containsExactlyInAnyOrder(2000000L, 0L, 0L, 6000000L);
    }
    assertThat(run("interpolate" + samples + " --coefficients %c.csv").succeeded())
        .isEqualTo("1.0\n2.0\n");
    run("interpolate" + samples + " --operators %k.csv --normalize").failed(2, "--normalize");
    assertThat(run("track %frames.csv --shape 2x2 --json").json().at("/changes/1/0/1").asDouble())
        .isEqualTo(1);
  }

  @Test
  void anAlignmentsJsonHasItsChangeAndStillReadsAsItsFrame() throws IOException {
    Run aligned = run("align @eofs-a-flat.npy @eofs-b-flat.npy --align basis --json");
    assertThat(aligned.json().get("change")).hasSize(3);
    write("aligned.json", aligned.out());
    assertSame("%aligned.json @eofs-b-flat.npy --align basis");
  }
}
