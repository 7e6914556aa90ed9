package org.stiefel4j.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AnglesTest {
  @Test
  void manyAnglesKeepTheirDigitsOverTheHalfCircle() {
    double[] angles =
        DoubleStream.concat(
                DoubleStream.of(0, 1e-300, 1e-9, Math.PI / 2, Math.PI),
                IntStream.range(0, 1000).mapToDouble(i -> i * Math.PI / 1000))
            .toArray();
    double[] found =
        Angles.of(
            Arrays.stream(angles).map(Math::sin).toArray(),
            Arrays.stream(angles).map(Math::cos).toArray());

    for (int i = 0; i < angles.length; i++) {
      assertThat(found[i]).isCloseTo(angles[i], within(5 * Math.ulp(angles[i])));
    }
  }
}
