package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class RoundingTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;
  private static final Frame X = STIEFEL.randomFrame(12, 4, 1);

  @Test
  void roundingIsForgivenUpToOneLimit() {
    Rounding rounding = STIEFEL.rounding();
    assertThat(Fixtures.gap(rounding.frame(X.matrix().times(1.004)).frame(), X)).isLessThan(1e-14);
    assertThatThrownBy(() -> rounding.frame(X.matrix().times(1.006)))
        .hasMessageContainingAll("0.0120", "0.01.");
    Tangent v = STIEFEL.randomTangent(X, 2);
    assertThat(Fixtures.gap(rounding.tangent(X, v.matrix().plus(X.matrix().times(0.004))), v))
        .isLessThan(1e-14);
    assertThat(rounding.tangent(X, X.matrix().times(1e-10)).matrix().norm()).isLessThan(1e-20);
    assertThatThrownBy(() -> rounding.tangent(X, v.matrix().plus(X.matrix().times(0.02))))
        .hasMessageContaining("not tangent");
  }
}
