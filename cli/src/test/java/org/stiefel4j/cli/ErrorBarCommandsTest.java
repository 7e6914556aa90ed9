package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ErrorBarCommandsTest {
  @TempDir Path folder;

  private Run run(String line) {
    return Run.typed(line, folder + "/");
  }

  private void write(String name, String header, IntFunction<String> row, int count)
      throws IOException {
    Files.write(
        folder.resolve(name),
        Stream.concat(Stream.of(header), IntStream.range(0, count).mapToObj(row)).toList());
  }

  @Test
  void krigingEstimatesSuggestsAndDraws() throws IOException {
    DoubleBinaryOperator angle = (u, v) -> Math.sin(u / 2) + v * v / 20;
    write(
        "t.csv",
        "u,v,x,y",
        k ->
            k / 4
                + ","
                + k % 4
                + ","
                + Math.cos(angle.applyAsDouble(k / 4, k % 4))
                + ","
                + Math.sin(angle.applyAsDouble(k / 4, k % 4)),
        16);
    JsonNode found =
        run("interpolate @t.csv --shape 2x1 --times u,v --scheme kriging --at 0.5:2.5 --json")
            .json();
    double error =
        Math.abs(Math.asin(found.at("/frames/0/1/0").asDouble()) - angle.applyAsDouble(0.5, 2.5));
    assertThat(found.at("/errorEstimates/0").asDouble()).isBetween(error / 2.5, 0.02);
    assertThat(
            run("interpolate @t.csv --shape 2x1 --times u,v --suggest 3 --plot @map.png")
                .succeeded()
                .lines())
        .hasSize(4)
        .startsWith("u,v");
    assertThat(folder.resolve("map.png")).isNotEmptyFile();
    run("interpolate @t.csv --shape 2x1 --times u,v --suggest 3 --scheme rbf").failed(2, "kriging");
  }

  @Test
  void aLogIsSmoothedOrJoinedByItsGyroscope() throws IOException {
    write(
        "log.csv",
        "time,gx,gy,gz,qw,qx,qy,qz",
        k ->
            "2025-01-01T10:00:"
                + (10 + k / 10)
                + "."
                + k % 10
                + ",0,0,"
                + Math.cos(k / 10.0)
                + ","
                + Math.cos(Math.sin(k / 10.0) / 2)
                + ",0,0,"
                + Math.sin(Math.sin(k / 10.0) / 2),
        30);
    String common =
        " @log.csv --rotations wxyz --times time --at 2025-01-01T10:00:11.05 --angular-velocity ";
    for (String line :
        List.of(
            "regress" + common + "--bandwidth auto",
            "regress" + common + "--bandwidth 100ms",
            "interpolate" + common + "--angular-velocities gx,gy,gz --axes body")) {
      assertThat(run(line).matrix().get(0, 2)).as(line).isCloseTo(Math.cos(1.05), within(0.005));
    }
    run("interpolate" + common + "--angular-velocities gx,gy,gz").failed(2, "--axes body");
  }

  @Test
  void axesAreComparedFromOneTable() throws IOException {
    Random random = new Random(1);
    write(
        "rows.csv",
        "subject,x,site,y,arm,z",
        k ->
            k / 2
                + ","
                + random.nextGaussian() * (k % 2 == 0 ? 9 : 1)
                + ",s,"
                + random.nextGaussian() * (k % 2 == 0 ? 1 : 9)
                + ","
                + k % 2
                + ","
                + (k == 5 ? "NA" : random.nextGaussian()),
        80);
    run("axes @rows.csv --groups arm").failed(2, "line 7", "--skip-invalid");
    JsonNode test =
        run("axes @rows.csv -p 1 --groups arm --strata subject --skip-invalid --json").json();
    assertThat(test.get("variables").toString()).isEqualTo("[\"x\",\"y\",\"z\"]");
    assertThat(test.at("/distances/0/1").asDouble()).isCloseTo(Math.PI / 2, within(0.1));
    assertThat(test.get("pValue").asDouble()).isEqualTo(0.001);
    assertThat(run("axes @rows.csv -p 2 --strata subject --skip-invalid").matrix().rows())
        .isEqualTo(4);
  }

  @Test
  void framesAreDrawnAroundOne() throws IOException {
    run("random --around "
            + Run.X
            + " --spread 0.2 --count 2000 --seed 1 --align basis -o @near.npy")
        .succeeded();
    assertThat(
            run("distance " + Run.X + " @near.npy --align basis").matrix().norm() / Math.sqrt(2000))
        .isCloseTo(0.2, within(0.005));
    run("random --around " + Run.X).failed(2, "--spread");
  }
}
