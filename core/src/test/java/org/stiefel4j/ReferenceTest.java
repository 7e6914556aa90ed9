package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.precise.DoubleDouble;
import org.stiefel4j.internal.precise.Reference;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;

class ReferenceTest {
  private static final MathContext FIFTY = new MathContext(50);

  private static BigDecimal[][] decimal(MatrixBuffer a) {
    return Stream.of(a.toMatrix().toRows())
        .map(row -> Arrays.stream(row).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new))
        .toArray(BigDecimal[][]::new);
  }

  /** Returns the first columns of exp(A), from its plain series. */
  private static BigDecimal[][] exp(MatrixBuffer generator, BigDecimal[][] start) {
    BigDecimal[][] a = decimal(generator);
    BigDecimal[][] sum = Stream.of(start).map(BigDecimal[]::clone).toArray(BigDecimal[][]::new);
    BigDecimal[][] term = start;
    for (int k = 1; k < 80; k++) {
      BigDecimal[][] next = decimal(MatrixBuffer.zeros(a.length, start[0].length));
      for (int i = 0; i < a.length; i++) {
        for (int j = 0; j < start[0].length; j++) {
          for (int l = 0; l < a.length; l++) {
            next[i][j] = next[i][j].add(a[i][l].multiply(term[l][j]), FIFTY);
          }
          next[i][j] = next[i][j].divide(BigDecimal.valueOf(k), FIFTY);
          sum[i][j] = sum[i][j].add(next[i][j], FIFTY);
        }
      }
      term = next;
    }
    return sum;
  }

  private static BigDecimal[][] transposed(BigDecimal[][] a) {
    return IntStream.range(0, a[0].length)
        .mapToObj(j -> Stream.of(a).map(row -> row[j]).toArray(BigDecimal[]::new))
        .toArray(BigDecimal[][]::new);
  }

  private static DoubleDouble fine(BigDecimal[][] a) {
    MatrixBuffer high = MatrixBuffer.zeros(a.length, a[0].length);
    MatrixBuffer low = high.copy();
    for (int at = 0; at < high.data().length; at++) {
      BigDecimal entry = a[at / a[0].length][at % a[0].length];
      high.data()[at] = entry.doubleValue();
      low.data()[at] = entry.subtract(new BigDecimal(entry.doubleValue())).doubleValue();
    }
    return DoubleDouble.of(high).plus(1, DoubleDouble.of(low));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 1})
  void itAgreesWithFiftyDigitsToThirty(double beta) {
    Reference reference = Fixtures.STIEFEL.withMetric(Metric.beta(beta)).frames().reference();
    MatrixBuffer v =
        Tangents.projectCoordinates(Buffers.gaussian(7, 3, Buffers.seeded(1))).scale(0.4);
    BigDecimal[][] turned = exp(Tangents.generator(beta, v), decimal(MatrixBuffer.identity(7, 3)));
    DoubleDouble y = fine(transposed(exp(Buffers.top(v).scale(2 * beta - 1), transposed(turned))));
    DoubleDouble x = DoubleDouble.of(MatrixBuffer.identity(7, 3));
    assertThat(reference.exp(x, DoubleDouble.of(v)).plus(-1, y).rounded().maxAbs())
        .isLessThan(1e-30);
    MatrixBuffer guess = v.copy().add(1e-9, Buffers.gaussian(7, 3, Buffers.seeded(2)));
    assertThat(reference.log(x, y, guess).plus(-1, DoubleDouble.of(v)).rounded().maxAbs())
        .isLessThan(1e-30);
    DoubleDouble stretched =
        y.times(DoubleDouble.of(MatrixBuffer.wrap(3, 3, new double[] {3, 1, 0, 1, 2, 0, 0, 0, 1})));
    assertThat(reference.nearestFrame(stretched).plus(-1, y).rounded().maxAbs()).isLessThan(1e-30);
  }

  @ParameterizedTest
  @CsvSource({
    ",0.5,false,false",
    ",2,true,true",
    "signs,0.5,false,true",
    "phases,1,true,false",
    "modes,0.3,true,false",
    "basis,0.5,true,true",
    "basis,1,false,false",
    "'2,1',1,false,true"
  })
  void aPlantedErrorIsMeasured(String align, double beta, boolean complex, boolean weighted) {
    Stiefel plain = Fixtures.STIEFEL.withMetric(Metric.beta(beta)).withTolerance(1e-13);
    plain = weighted ? plain.withMass(Mass.ofWeights(1, 2, 3, 4, 5, 6, 7, 8)) : plain;
    Stiefel stiefel = align == null ? plain : plain.withAlignmentNamed(align);
    Random random = new Random(1);
    Frame x =
        complex ? stiefel.randomComplexFrame(8, 3, random) : stiefel.randomFrame(8, 3, random);
    Frame y = stiefel.exp(stiefel.randomTangent(x, random).times(0.7));
    Tangent log = stiefel.log(x, y);
    Tangent fault = stiefel.randomTangent(x, random).times(1e-9);
    assertThat(Accuracy.error(stiefel, log, y)).isLessThan(1e-12);
    assertThat(Accuracy.error(stiefel, log.plus(fault), y))
        .isCloseTo(fault.dense().parts().norm(), within(1e-12));
  }

  @Test
  void anOperatorIsRefusedByName() {
    Stiefel stiefel = Fixtures.STIEFEL.withMass(Mass.ofOperator(4, a -> a.times(2)));
    Frame x = stiefel.randomFrame(4, 2, 1);
    assertThatThrownBy(() -> Accuracy.error(stiefel, stiefel.log(x, x), x))
        .hasMessageContaining("operator");
  }

  @Test
  void aBackendWithAPlantedErrorIsCaughtOnASmallPair() {
    Backend sound = Fixtures.STIEFEL.backend();
    Backend faulty =
        (Backend)
            Proxy.newProxyInstance(
                Backend.class.getClassLoader(),
                new Class<?>[] {Backend.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("multiply") && arguments.length == 6) {
                    arguments[1] = (double) arguments[1] * (1 + 1e-9);
                  }
                  return method.invoke(sound, arguments);
                });
    Stiefel stiefel = Fixtures.STIEFEL.withTolerance(1e-12);
    Frame x = stiefel.randomFrame(10, 4, 1);
    Frame y = stiefel.exp(stiefel.randomTangent(x, 2));
    List<Contender> both =
        Contender.compare(
            stiefel,
            List.of(LogMethod.auto()),
            List.of(sound, faulty),
            x,
            y,
            Duration.ofMinutes(1));
    assertThat(both).allMatch(one -> one.kernelCalls() == 0 && one.disagreement() > 1e-10);
    assertThat(Accuracy.error(stiefel, both.get(0).onTrial().orElseThrow().velocity(), y))
        .isLessThan(1e-11);
    assertThat(Accuracy.error(stiefel, both.get(1).onTrial().orElseThrow().velocity(), y))
        .isBetween(1e-10, 1e-8);
  }

  @Test
  void noOperationLosesDigitsThatItsProblemDoesNotExplain() {
    assertThat(
            Accuracy.sweep(
                Metric.canonical(), List.of(Fixtures.STIEFEL.backend()), (done, total) -> {}))
        .hasSize(115)
        .allMatch(one -> one.error() < 1000 * one.conditioning());
  }
}
