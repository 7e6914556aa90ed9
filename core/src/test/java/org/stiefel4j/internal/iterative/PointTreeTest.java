package org.stiefel4j.internal.iterative;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;

class PointTreeTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 16, 17, 33, 255, 257, 1000})
  void itFindsWhatAScanDoesAmongRepeatedCoordinates(int count) {
    double[] data = new Random(count).ints(3L * count, 0, 7).asDoubleStream().toArray();
    PointTree tree = new PointTree(MatrixBuffer.wrap(count, 3, data));
    double[] point = {2.5, 3, 1};
    List<PointTree.Hit> all =
        IntStream.range(0, count)
            .mapToObj(
                i -> new PointTree.Hit(i, Math.sqrt(Passes.squaredGap(point, 0, data, 3 * i, 3))))
            .sorted(PointTree.Hit.NEARER)
            .toList();
    assertThat(tree.within(point, 2.5))
        .containsExactlyInAnyOrderElementsOf(
            all.stream().filter(hit -> hit.distance() <= 2.5).toList());
    assertThat(tree.nearest(point, 9).stream().map(PointTree.Hit::distance))
        .containsExactlyElementsOf(all.stream().limit(9).map(PointTree.Hit::distance).toList());
  }
}
