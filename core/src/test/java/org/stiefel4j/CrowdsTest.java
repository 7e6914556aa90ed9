package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Many small frames take other routes, which must give what measuring every pair does. */
class CrowdsTest {
  private static Stiefel upTo(String align, double beta) {
    Stiefel stiefel = Fixtures.STIEFEL.withMetric(Metric.beta(beta));
    return align == null ? stiefel : stiefel.withAlignmentNamed(align);
  }

  /** Draws frames about so far from one of some centres, in turn. */
  private static List<Frame> crowd(
      Stiefel stiefel, boolean complex, int p, int centers, double spread) {
    Random random = new Random(p);
    List<Frame> hubs =
        Stream.generate(
                () ->
                    complex
                        ? stiefel.randomComplexFrame(4, p, random)
                        : stiefel.randomFrame(5, p, random))
            .limit(centers)
            .toList();
    return IntStream.range(0, 600)
        .mapToObj(i -> stiefel.randomTangent(hubs.get(i % centers), random))
        .map(v -> stiefel.exp(v.times(spread * (0.5 + random.nextDouble()))))
        .toList();
  }

  /**
   * Evenly spread frames have many partitions that are nearly as good, so a trifle could decide.
   */
  @Test
  void clustersDoNotDependOnTheOrder() {
    Stiefel stiefel = upTo("basis", 0.5);
    Random random = new Random(1);
    List<Frame> frames =
        new ArrayList<>(
            Stream.generate(() -> stiefel.randomComplexFrame(4, 2, random)).limit(3000).toList());
    double cost = stiefel.statistics().kMeans(frames, 24, 0).sumOfSquares();
    for (int round = 0; round < 3; round++) {
      Collections.shuffle(frames, random);
      assertThat(stiefel.statistics().kMeans(frames, 24, 0).sumOfSquares())
          .isCloseTo(cost, within(1e-7));
    }
  }

  @Test
  void theMeanOfTensOfThousandsUpToSignsDoesNotDependOnOrderOrSigns() {
    Stiefel stiefel = upTo("signs", 0.5);
    Random random = new Random(2);
    Frame hub = stiefel.randomFrame(4, 2, random);
    List<Frame> frames =
        new ArrayList<>(
            Stream.generate(
                    () ->
                        stiefel.exp(
                            stiefel.randomTangent(hub, random).times(2 * random.nextDouble())))
                .limit(12_000)
                .toList());
    Center mean = stiefel.statistics().mean(frames);
    assertThat(mean.starts()).isGreaterThan(1);
    assertThat(stiefel.distance(mean.frame(), hub)).isLessThan(0.05);
    Collections.shuffle(frames, random);
    frames.replaceAll(y -> random.nextBoolean() ? y : stiefel.frame(y.matrix().times(-1)));
    assertThat(stiefel.distance(mean.frame(), stiefel.statistics().mean(frames).frame()))
        .isLessThan(1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    ",0.5,false,2",
    ",2,true,1",
    "signs,0.5,true,2",
    "signs,0.2,false,2",
    "modes,1,false,2",
    "basis,0.5,true,2",
    "'2,1',0.5,false,3"
  })
  void neighboursAreTheNearest(String align, double beta, boolean complex, int p) {
    Stiefel stiefel = upTo(align, beta);
    List<Frame> frames = crowd(stiefel, complex, p, 1, 0.4);
    double[][] found = stiefel.statistics().nearestNeighbors(frames, 3).distances().toRows();
    double[][] all = stiefel.statistics().pairwise(frames.subList(0, 6), frames).matrix().toRows();
    for (int i = 0; i < all.length; i++) {
      assertThat(found[i])
          .containsExactly(Arrays.stream(all[i]).sorted().skip(1).limit(3).toArray(), within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "basis,false,1",
    "basis,false,2",
    "basis,true,1",
    "basis,true,2",
    "signs,true,2",
    ",false,2"
  })
  void eachClusterIsNearestToItsFramesAndIsTheirMean(String align, boolean complex, int p) {
    Stiefel stiefel = upTo(align, 0.5);
    List<Frame> frames = crowd(stiefel, complex, p, 2, 0.5);
    Clustering found = stiefel.statistics().kMeans(frames, 5, 1);
    double[][] table = stiefel.statistics().pairwise(frames, found.centers()).matrix().toRows();
    int[] cells = found.assignments();
    Tangent[] sums = new Tangent[5];
    for (int i = 0; i < cells.length; i++) {
      assertThat(table[i][cells[i]])
          .isCloseTo(Arrays.stream(table[i]).min().orElseThrow(), within(1e-9));
      Tangent log = stiefel.log(found.centers().get(cells[i]), frames.get(i));
      assertThat(found.distances()[i]).isCloseTo(stiefel.norm(log), within(1e-9));
      sums[cells[i]] = sums[cells[i]] == null ? log : sums[cells[i]].plus(log);
    }
    assertThat(sums).allMatch(sum -> stiefel.norm(sum) < 1e-7);
  }

  @ParameterizedTest
  @CsvSource({"basis,true", "signs,false", ",false"})
  void meanShiftFindsEveryPlantedMode(String align, boolean complex) {
    Stiefel stiefel = upTo(align, 0.5);
    assertThat(
            stiefel
                .statistics()
                .meanShift(crowd(stiefel, complex, 2, 40, 0.005), 0.02)
                .assignments())
        .containsExactly(IntStream.range(0, 600).map(i -> i % 40).toArray());
  }
}
