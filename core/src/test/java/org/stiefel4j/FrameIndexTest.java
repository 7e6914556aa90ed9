package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameIndexTest {
  @ParameterizedTest
  @CsvSource({"3,3,", "3,2,signs", "4,2,basis", "40,2,basis"})
  void queriesAreThoseOfAScanWhileFramesAreAdded(int n, int p, String alignment) {
    Stiefel stiefel =
        alignment == null ? Fixtures.STIEFEL : Fixtures.STIEFEL.withAlignmentNamed(alignment);
    List<Frame> all = stiefel.randomFrames(n, p, 1000, false, 1);
    FrameIndex index = stiefel.statistics().index(all.subList(0, 400));
    for (int count = 400; count < all.size(); count++) {
      assertThat(index.add(all.get(count))).isEqualTo(count);
      if (count % 37 == 0) {
        List<Frame> query =
            List.of(count % 2 == 0 ? all.get(count) : stiefel.randomFrame(n, p, count));
        double[] scan =
            stiefel.statistics().pairwise(query, all.subList(0, count + 1)).matrix().toRowMajor();
        assertThat(index.nearest(query.get(0), 3).indices()[0])
            .containsExactly(
                IntStream.rangeClosed(0, count)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> scan[i]))
                    .limit(3)
                    .mapToInt(i -> i)
                    .toArray());
      }
    }
    assertThatThrownBy(() -> index.add(stiefel.randomFrame(n + 1, p, 1)))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(index.size()).isEqualTo(all.size());
  }
}
