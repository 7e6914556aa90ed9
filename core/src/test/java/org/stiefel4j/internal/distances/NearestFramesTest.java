package org.stiefel4j.internal.distances;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stiefel4j.Frame;
import org.stiefel4j.Neighbors;
import org.stiefel4j.Stiefel;

class NearestFramesTest {
  @Test
  void copiesAreNeighboursInTheirOrder() {
    Stiefel stiefel = Stiefel.create();
    List<Frame> kinds = stiefel.randomFrames(3, 2, 3, false, 1);
    List<Frame> frames = IntStream.range(0, 900).mapToObj(i -> kinds.get(i % 3)).toList();

    Neighbors found = stiefel.statistics().nearestNeighbors(frames, 2);

    assertThat(found.indices()[0]).containsExactly(3, 6);
    assertThat(found.indices()[4]).containsExactly(1, 7);
    assertThat(found.indices()[899]).containsExactly(2, 5);
    assertThat(found.distances().norm()).isZero();
  }
}
