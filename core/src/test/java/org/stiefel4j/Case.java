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
import org.stiefel4j.linalg.Matrix;

/** A pair with a known answer; the distance is null where no geodesic exists. */
record Case(String name, Matrix x, Matrix y, Matrix v, Double distance, Metric metric) {
  static List<Case> load(String file) {
    ObjectMapper json = new ObjectMapper();
    try (InputStream in = Case.class.getResourceAsStream("/cases/" + file + ".json")) {
      List<Case> cases = new ArrayList<>();
      for (JsonNode node : json.readTree(in)) {
        Function<String, Matrix> matrix =
            key ->
                node.has(key)
                    ? Matrix.ofRows(json.convertValue(node.get(key), double[][].class))
                    : null;
        cases.add(
            new Case(
                node.get("name").asText(),
                matrix.apply("x"),
                matrix.apply("y"),
                matrix.apply("v"),
                node.get("distance").isNull() ? null : node.get("distance").asDouble(),
                Metric.beta(node.path("beta").asDouble(0.5))));
      }
      return cases;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
    return stiefel.connect(stiefel.frame(x), stiefel.frame(y));
  }

  @Override
  public String toString() {
    return name;
  }
}
