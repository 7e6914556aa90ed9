package org.stiefel4j.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.stream.Stream;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.Dispatcher;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.linalg.Matrix;

/** One run of the command, in this JVM. */
record Run(int status, String out, String err) {
  static final String FILES = "../io/src/test/resources/files/";
  static final String X = FILES + "x.csv";
  static final String Y = FILES + "y.csv";
  static final String THREES_A = "../examples/threes-a.csv";
  static final String THREES_B = "../examples/threes-b.csv";

  static Run of(Object... arguments) {
    return with("", false, arguments);
  }

  /** Runs a command line in which @ stands for the folder of its samples. */
  static Run typed(String line, String samples) {
    return of((Object[]) line.replace("@", samples).split(" "));
  }

  static Run piped(String input, Object... arguments) {
    return with(input, false, arguments);
  }

  static Run with(String input, boolean terminal, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Dispatcher.run(
            new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                out,
                new PrintStream(err, true, UTF_8),
                terminal),
            Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  String succeeded() {
    assertThat(status).as(err).isZero();
    return out;
  }

  double number() {
    return Double.parseDouble(succeeded());
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(succeeded());
  }

  Matrix matrix() throws IOException {
    return MatrixFiles.read(
        new ByteArrayInputStream(succeeded().getBytes(UTF_8)), "output", ReadOptions.defaults());
  }

  /** Checks for the status, no result, and one message beside any notes. */
  void failed(int expected, String... words) {
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(out).isEmpty();
    assertThat(err.lines().filter(line -> !line.startsWith("note: ")))
        .singleElement()
        .asString()
        .contains(words)
        .doesNotContain("Exception");
  }
}
