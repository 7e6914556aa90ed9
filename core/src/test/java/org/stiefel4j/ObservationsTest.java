package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;

class ObservationsTest {
  private static final Stiefel STIEFEL = Stiefel.create();
  private static final Study QUICK = Study.independent().withShuffles(99, 0);

  /** Draws rows whose variables are independent, with these deviations and then ones. */
  private static DenseMatrix rows(
      Random random, int count, int width, boolean complex, double... deviations) {
    int parts = complex ? 2 : 1;
    double[] entries = new double[count * width * parts];
    Arrays.setAll(
        entries,
        at ->
            5
                + random.nextGaussian()
                    * (at / parts % width < deviations.length
                        ? deviations[at / parts % width]
                        : 1));
    return DenseMatrix.ofParts(Matrix.ofRowMajor(count, parts * width, entries), complex);
  }

  private static DenseMatrix stacked(DenseMatrix top, DenseMatrix bottom) {
    return DenseMatrix.ofParts(
        Matrix.ofRows(
            Stream.concat(Stream.of(top.parts().toRows()), Stream.of(bottom.parts().toRows()))
                .toArray(double[][]::new)),
        top.isComplex());
  }

  private static List<String> labels(int first, int second) {
    return IntStream.range(0, first + second).mapToObj(i -> i < first ? "a" : "b").toList();
  }

  @ParameterizedTest
  @CsvSource({
    "false,signs,5,false",
    "true,basis,5,false",
    "false,basis,60,false",
    "false,signs,5,true"
  })
  void radiiCoverAndEqualAxesAreSeldomFoundToDiffer(
      boolean complex, String alignment, int width, boolean weighted) {
    Stiefel aligned = STIEFEL.withAlignmentNamed(alignment);
    Stiefel stiefel = weighted ? aligned.withMass(Mass.ofWeights(1, 2, 3, 1, 9)) : aligned;
    Frame truth = stiefel.nearestFrame(Matrix.identity(width, 2));
    Random random = new Random(1);
    int covered = 0;
    int found = 0;
    for (int study = 0; study < 200; study++) {
      DenseMatrix table =
          stacked(rows(random, 40, width, complex, 30, 8), rows(random, 90, width, complex, 12, 5));
      AxesComparison test =
          stiefel
              .statistics()
              .observations(table)
              .withStudy(QUICK)
              .compareAxes(labels(40, 90), 2, 0.9);
      covered +=
          stiefel.distance(test.frames().get(0), truth) <= test.axes().get(0).radius() ? 1 : 0;
      found += test.pValue() <= 0.05 ? 1 : 0;
    }
    assertThat(covered).isBetween(168, 194);
    assertThat(found).isLessThanOrEqualTo(17);
  }

  @Test
  void otherAxesAreFoundButNotAnotherBasisOfOneSpan() {
    Random random = new Random(1);
    DenseMatrix table = stacked(rows(random, 60, 5, false, 9, 3), rows(random, 60, 5, false, 3, 9));
    assertThat(
            STIEFEL.statistics().observations(table).compareAxes(labels(60, 60), 2, 0.95).pValue())
        .isEqualTo(0.001);
    assertThat(
            STIEFEL
                .withAlignment(Alignment.BASIS)
                .statistics()
                .observations(table)
                .compareAxes(labels(60, 60), 2, 0.95)
                .pValue())
        .isGreaterThan(0.05);
  }

  @Test
  void tiedAxesShareABlock() {
    Observations table =
        STIEFEL.statistics().observations(rows(new Random(1), 300, 6, false, 20, 6, 6));
    PrincipalAxes axes = table.principalAxes(3, 0.95);
    assertThat(axes.stableBlocks()).containsExactly(1, 2);
    assertThat(axes.columnRadii()[0]).isLessThan(0.1);
    assertThat(axes.columnRadii()[1]).isEqualTo(Math.PI / 2);
    assertThat(Note.on(axes)).extracting(Note::value).containsExactly("1,2");
    assertThat(Note.on(table.principalAxes(2, 0.95)))
        .extracting(Note::symptom)
        .containsExactly(Symptom.CLOSE_VARIANCES);
  }

  @Test
  void copiesOfARowInOneStratumSayNoMore() {
    DenseMatrix once = rows(new Random(1), 60, 4, false, 9, 3);
    Study strata =
        Study.independent().withStrata(IntStream.range(0, 120).mapToObj(i -> i % 60).toList());
    assertThat(
            STIEFEL
                .statistics()
                .observations(stacked(once, once))
                .withStudy(strata)
                .principalAxes(2, 0.95)
                .radius())
        .isCloseTo(
            STIEFEL.statistics().observations(once).principalAxes(2, 0.95).radius(),
            withinPercentage(2));
  }

  @Test
  void scalingLeavesNoTraceOfTheUnits() {
    Random random = new Random(1);
    double[][] rows =
        Stream.generate(
                () -> {
                  double common = random.nextGaussian();
                  return random.doubles(30).map(own -> own + common).toArray();
                })
            .limit(15)
            .toArray(double[][]::new);
    PrincipalAxes first =
        STIEFEL.statistics().observations(Matrix.ofRows(rows)).scaled().principalAxes(1, 0.95);
    Stream.of(rows).forEach(row -> row[3] *= 1e6);
    PrincipalAxes second =
        STIEFEL.statistics().observations(Matrix.ofRows(rows)).scaled().principalAxes(1, 0.95);
    assertThat(second.radius()).isCloseTo(first.radius(), within(1e-9));
    assertThat(
            STIEFEL.distance(
                second.frame(),
                STIEFEL.nearestFrame(
                    Matrix.ofRowMajor(30, 1, DoubleStream.generate(() -> 1).limit(30).toArray()))))
        .isBetween(first.radius() / 3, first.radius());
  }

  @Test
  void whatCannotBeDoneIsRefusedByName() {
    Observations few = STIEFEL.statistics().observations(rows(new Random(1), 12, 4, false, 0));
    assertThatThrownBy(() -> few.compareAxes(labels(9, 3), 1, 0.95))
        .hasMessageContaining("The group 'b' has 3 rows");
    assertThatThrownBy(() -> few.scaled().principalAxes(1, 0.95))
        .hasMessageContaining("Variable 1 is constant");
    assertThatThrownBy(() -> few.principalAxes(4, 0.95)).hasMessageContaining("only 3 axes");
  }
}
