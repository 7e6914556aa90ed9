package org.stiefel4j.internal.samples;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stiefel4j.internal.Spaces;
import org.stiefel4j.linalg.Matrix;

class SubsampleTest {
  @Test
  void theOrderOfTheFramesDoesNotChooseThem() {
    List<Matrix> frames =
        new ArrayList<>(IntStream.range(0, 3000).mapToObj(Spaces::onCircle).toList());
    List<Matrix> first = List.copyOf(Subsample.of(frames));
    Collections.shuffle(frames, new Random(1));
    assertThat(Subsample.of(frames)).isEqualTo(first);
    assertThat(Set.copyOf(first)).hasSize(Space.SUBSAMPLE);
  }

  @Test
  void aRepeatedFrameHasItsShareOfTheVotes() {
    List<Matrix> frames =
        IntStream.range(0, 1024).mapToObj(i -> Spaces.onCircle(i % 4 == 0 ? 1 : 2)).toList();
    assertThat(Collections.frequency(Subsample.of(frames), frames.get(0)))
        .isEqualTo(Space.SUBSAMPLE / 4);
  }
}
