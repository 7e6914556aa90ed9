package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.linalg.Matrix;

class ScatterTest {
  @ParameterizedTest
  @CsvSource({
    "false,,0.5,false",
    "false,basis,0.5,true",
    "true,signs,1,false",
    "true,,0.3,true",
    "false,'2,1',2,false"
  })
  void tangentsHaveTheSpreadInEveryDirection(
      boolean complex, String alignment, double beta, boolean weighted) {
    Stiefel plain = Stiefel.create().withMetric(Metric.named(Double.toString(beta)));
    Stiefel aligned = alignment == null ? plain : plain.withAlignmentNamed(alignment);
    Stiefel stiefel =
        weighted
            ? aligned.withMass(
                Mass.of(
                    Matrix.ofRows(
                        IntStream.range(0, 5)
                            .mapToObj(
                                i ->
                                    IntStream.range(0, 5)
                                        .mapToDouble(j -> i == j ? 1 + 9 * i : 0.5)
                                        .toArray())
                            .toArray(double[][]::new))))
            : aligned;
    Frame center = stiefel.randomFrames(5, 3, 1, complex, 1).get(0);
    List<Frame> frames = stiefel.randomFrames(center, 0.1, 3000, 2);
    assertThat(
            Math.sqrt(
                frames.stream()
                    .mapToDouble(x -> Math.pow(stiefel.distance(center, x), 2))
                    .average()
                    .orElseThrow()))
        .isCloseTo(0.1, withinPercentage(2));
    int dimension = stiefel.over(center).space().dimension(center.stored());
    double[] variances = stiefel.statistics().pca(frames, dimension).explainedVariance();
    assertThat(variances[0] / variances[dimension - 1]).isLessThan(1.5);
  }
}
