package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BatchesTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  @Test
  void aPairThatFailsDoesNotLoseTheRest() {
    Frame x = STIEFEL.randomFrame(4, 4, 1);
    List<Frame> ys = new ArrayList<>(Fixtures.around(STIEFEL, x, 0.7, 100, 2));
    ys.set(41, Fixtures.flip(x, 0));
    Batch<Tangent> logs = STIEFEL.batches().log(List.of(x), ys);
    assertThat(logs.failures())
        .singleElement()
        .satisfies(
            failure -> {
              assertThat(failure.index()).isEqualTo(41);
              assertThat(failure.cause()).isInstanceOf(GeodesicException.class);
            });
    List<Tangent> found = logs.results().stream().flatMap(Optional::stream).toList();
    assertThat(found)
        .hasSize(99)
        .allSatisfy(v -> assertThat(STIEFEL.norm(v)).isCloseTo(0.7, within(1e-9)));
    assertThat(
            Fixtures.gap(STIEFEL.batches().exp(found).results().get(41).orElseThrow(), ys.get(42)))
        .isLessThan(1e-9);
    assertThatThrownBy(() -> STIEFEL.batches().distance(ys.subList(0, 2), ys))
        .hasMessageContaining("2 and 100");
  }
}
