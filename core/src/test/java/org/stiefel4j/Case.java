package org.stiefel4j;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;

/** A pair with a known answer; the distance is null where no geodesic exists. */
record Case(
    String name, Matrix x, Matrix y, Matrix v, Double distance, Metric metric, JsonNode node) {
  private static final ObjectMapper JSON = new ObjectMapper();

  static List<Case> load(String file) {
    try (InputStream in = Case.class.getResourceAsStream("/cases/" + file + ".json")) {
      List<Case> cases = new ArrayList<>();
      for (JsonNode node : JSON.readTree(in)) {
        Function<String, Matrix> matrix =
            key -> node.path(key).isArray() ? rows(node.get(key)) : null;
        cases.add(
            new Case(
                node.get("name").asText(),
                matrix.apply("x"),
                matrix.apply("y"),
                matrix.apply("v"),
                node.get("distance").isNull() ? null : node.get("distance").asDouble(),
                Metric.beta(node.path("beta").asDouble(0.5)),
                node));
      }
      return cases;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Matrix rows(JsonNode rows) {
    return Matrix.ofRows(JSON.convertValue(rows, double[][].class));
  }

  ComplexMatrix complex(String key) {
    JsonNode own = node.get(key);
    return own.isArray()
        ? ComplexMatrix.of(rows(own))
        : ComplexMatrix.of(rows(own.get("re")), rows(own.get("im")));
  }

  /** Returns each case with each backend. */
  static Stream<Arguments> onEveryBackend(String file) {
    List<Case> cases = load(file);
    return Fixtures.backends()
        .flatMap(
            stiefel ->
                cases.stream().map(one -> Arguments.of(stiefel.withMetric(one.metric), one)));
  }

  Geodesic connect(Stiefel stiefel) {
    Stiefel own =
        node.hasNonNull("blocks")
            ? stiefel.withBlocks(JSON.convertValue(node.get("blocks"), int[].class))
            : stiefel;
    return x == null
        ? own.connect(own.frame(complex("x")), own.frame(complex("y")))
        : own.connect(own.frame(x), own.frame(y));
  }

  @Override
  public String toString() {
    return name;
  }
}
