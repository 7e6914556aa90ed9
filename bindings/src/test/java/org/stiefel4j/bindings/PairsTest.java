package org.stiefel4j.bindings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;
import org.stiefel4j.Batch;
import org.stiefel4j.Stiefel;

class PairsTest {
  private static final Stiefel STIEFEL = Stiefel.create();
  private final ByteBuffer memory = doubles(0, 0);

  private static ByteBuffer doubles(double... numbers) {
    ByteBuffer buffer = ByteBuffer.allocate(8 * numbers.length).order(ByteOrder.nativeOrder());
    buffer.asDoubleBuffer().put(numbers);
    return buffer;
  }

  /** Pairs the identity of order two with each of two matrices. */
  private static Pairs against(double... entries) {
    ByteBuffer indices = ByteBuffer.allocate(16).order(ByteOrder.nativeOrder()).putInt(12, 1);
    return new Pairs(
        STIEFEL,
        new Stack("x", doubles(1, 0, 0, 1), 2, 2),
        new Stack("y", doubles(entries), 2, 2),
        indices);
  }

  @Test
  void aPairThatFailsIsNanAndIsNamed() {
    Batch<Double> batch = against(1, 0, 0, -1, 0, -1.001, 1, 0).distance(new Results(memory));
    assertThat(batch.failures()).extracting(Batch.Failure::index).containsExactly(0);
    assertThat(memory.getDouble(0)).isNaN();
    assertThat(memory.getDouble(8)).isCloseTo(Math.PI / 2, within(1e-14));
  }

  @Test
  void aMatrixThatIsNoFrameIsNamedWithTheLimitThatApplies() {
    assertThatThrownBy(() -> against(1, 0, 0, 1, 2, 0, 0, 1).distance(new Results(memory)))
        .hasMessageContainingAll("y[1]", "3.00", "0.01");
  }
}
