package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;

class AccuracyTest {
  @Test
  void everyBackendIsAccurateAndTheyAgree() {
    for (Backend backend : Backends.available()) {
      assertThat(Accuracy.kernelErrors(backend))
          .containsOnlyKeys(
              "exponential",
              "skew",
              "sylvester",
              "qr",
              "eigen",
              "product",
              "svd",
              "solve",
              "schur",
              "hermitian",
              "cholesky")
          .allSatisfy((kernel, error) -> assertThat(error).isStrictlyBetween(0.0, 1e-13));
    }
    Stiefel stiefel = Fixtures.STIEFEL;
    Frame x = stiefel.randomFrame(30, 8, 1);
    Frame y = Fixtures.around(stiefel, x, 1, 1, 2).get(0);
    assertThat(Accuracy.disagreement(stiefel, Backends.available(), x, y))
        .hasSize(3)
        .allSatisfy((name, gap) -> assertThat(gap).isStrictlyBetween(0.0, 1e-12));
    assertThat(
            Accuracy.disagreement(
                    stiefel.withMethod(LogMethod.ssaf()),
                    Backends.available(),
                    x,
                    Fixtures.flip(x, 0))
                .values())
        .allMatch(gap -> gap.isNaN());
  }
}
