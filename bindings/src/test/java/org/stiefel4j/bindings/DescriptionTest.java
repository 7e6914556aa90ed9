package org.stiefel4j.bindings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Matrix;

class DescriptionTest {
  private static final Stiefel STIEFEL = Stiefel.create();

  private static List<Frame> onCircle(double... angles) {
    return Arrays.stream(angles)
        .mapToObj(
            a -> STIEFEL.frame(Matrix.ofRowMajor(2, 1, new double[] {Math.cos(a), Math.sin(a)})))
        .toList();
  }

  @Test
  void aReplyHasEveryKeyOfItsDescription() {
    Description mean = Description.of(STIEFEL.statistics().mean(onCircle(0, 0.2, 0.4)));
    Reply reply = new Reply().put(mean);
    assertThat(reply.manifest().lines().map(line -> line.split("\t")[1]))
        .containsExactlyElementsOf(mean.values().keySet());
    assertThat(reply.manifest()).contains("frame\treal\t1,2,1", "starts\tcount", "inDoubt\tflag");
    assertThat(reply.byColumns("variance", false)[0]).isCloseTo(0.08 / 3, within(1e-12));
  }

  @Test
  void aValueThatWasReleasedUnderTwoNamesKeepsBoth() {
    Reply reply =
        new Reply().put(Description.of(STIEFEL.statistics().kMeans(onCircle(0, 0.1, 2), 2, 1)));
    assertThat(reply.manifest()).containsSubsequence("labels\tindex\t3", "assignments\tindex\t3");
    assertThat(reply.byColumns("labels", false))
        .containsExactly(0, 0, 1)
        .isEqualTo(reply.byColumns("assignments", false));
  }
}
