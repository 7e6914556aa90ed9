package org.stiefel4j.internal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stiefel4j.Alignment;
import org.stiefel4j.Center;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Matrix;

class SpansTest {
  private static Frame line(Stiefel stiefel, double angle) {
    return stiefel.frame(Matrix.ofRowMajor(2, 1, new double[] {Math.cos(angle), Math.sin(angle)}));
  }

  /** Lines in a plane have their mean where a search over all the angles finds it. */
  @Test
  void aMeanOfLinesThatIsProvedIsTheLeastOfAll() {
    Stiefel stiefel = Stiefel.create().withAlignment(Alignment.BASIS);
    Random random = new Random(1);
    int provedBeyondTheRadius = 0;
    for (int trial = 0; trial < 200; trial++) {
      double spread = 0.3 + 0.004 * trial;
      double[] angles = random.doubles(12).map(u -> spread * random.nextGaussian()).toArray();
      Center mean =
          stiefel
              .statistics()
              .withStart(line(stiefel, angles[0]))
              .mean(Arrays.stream(angles).mapToObj(a -> line(stiefel, a)).toList());
      double least =
          IntStream.range(0, 2000)
              .mapToDouble(
                  i ->
                      Arrays.stream(angles)
                          .map(
                              a -> Math.pow(Math.IEEEremainder(a - i * Math.PI / 2000, Math.PI), 2))
                          .average()
                          .orElseThrow())
              .min()
              .orElseThrow();
      assertThat(mean.provedLeast() ? mean.variance() : mean.lowerBound()).isLessThan(least + 1e-9);
      provedBeyondTheRadius += mean.provedLeast() && mean.isScattered() ? 1 : 0;
    }
    assertThat(provedBeyondTheRadius).isGreaterThan(30);
  }
}
