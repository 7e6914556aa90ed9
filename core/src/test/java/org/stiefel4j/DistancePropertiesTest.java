package org.stiefel4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.stiefel4j.linalg.Matrix;

class DistancePropertiesTest {
  private static final Stiefel STIEFEL = Fixtures.STIEFEL;

  /** Returns a frame with fewer columns than rows, so that any two are joined. */
  private static Frame anyFrame(Random random) {
    int n = 2 + random.nextInt(9);
    return STIEFEL.randomFrame(n, 1 + random.nextInt(n - 1), random);
  }

  private static Frame another(Frame x, Random random) {
    return STIEFEL.randomFrame(x.rows(), x.columns(), random);
  }

  @Property(seed = "1", tries = 200)
  void isSymmetricAndRepeatable(@ForAll long seed) {
    Random random = new Random(seed);
    Frame x = anyFrame(random);
    Frame y = another(x, random);
    assertThat(STIEFEL.distance(x, y)).isCloseTo(STIEFEL.distance(y, x), within(1e-8));
    assertThat(STIEFEL.log(x, y)).isEqualTo(STIEFEL.log(x, y));
  }

  @Property(seed = "2", tries = 200)
  void isInvariantUnderRotationsOnBothSides(@ForAll long seed) {
    Random random = new Random(seed);
    Frame x = anyFrame(random);
    Frame y = another(x, random);
    Matrix left = STIEFEL.randomFrame(x.rows(), x.rows(), random).matrix();
    Matrix right = STIEFEL.randomFrame(x.columns(), x.columns(), random).matrix();
    UnaryOperator<Frame> turn =
        frame -> STIEFEL.frame(Fixtures.product(Fixtures.product(left, frame.matrix()), right));
    assertThat(STIEFEL.distance(turn.apply(x), turn.apply(y)))
        .isCloseTo(STIEFEL.distance(x, y), within(1e-8));
  }

  @Property(seed = "3", tries = 200)
  void expUndoesLogAndTheLengthIsItsNorm(@ForAll long seed, @ForAll boolean euclidean) {
    Stiefel stiefel = euclidean ? STIEFEL.withMetric(Metric.euclidean()) : STIEFEL;
    Random random = new Random(seed);
    Frame x = anyFrame(random);
    Geodesic geodesic = stiefel.connect(x, another(x, random));
    assertThat(Fixtures.miss(stiefel, geodesic)).isLessThan(1e-10);
    assertThat(stiefel.norm(geodesic.velocity())).isCloseTo(geodesic.length(), within(1e-9));
    assertThat(geodesic.length())
        .isGreaterThanOrEqualTo(stiefel.grassmannDistance(x, geodesic.end()) - 1e-9);
  }

  @Property(seed = "4", tries = 200)
  void noPathThroughAThirdFrameBeatsTheLowerBound(@ForAll long seed) {
    Random random = new Random(seed);
    Frame x = anyFrame(random);
    Geodesic direct = STIEFEL.connect(x, another(x, random));
    Frame between =
        STIEFEL.exp(STIEFEL.randomTangent(direct.at(0.5), random).times(random.nextDouble()));
    double bound =
        direct.report().provedShortest() ? direct.length() : direct.report().lowerBound();
    assertThat(STIEFEL.distance(x, between) + STIEFEL.distance(between, direct.end()))
        .isGreaterThanOrEqualTo(bound - 1e-9);
  }

  @Property(seed = "5", tries = 150)
  void keepsItsRelativeAccuracyForCloseFrames(
      @ForAll long seed, @ForAll @IntRange(min = 0, max = 13) int digits) {
    double length = Math.pow(10, -digits);
    Random random = new Random(seed);
    Tangent v = STIEFEL.randomTangent(anyFrame(random), random).times(length);
    assertThat(STIEFEL.distance(v.base(), STIEFEL.exp(v)))
        .isCloseTo(length, within(1e-14 + 1e-9 * length));
  }

  @Property(seed = "6", tries = 300)
  void aGeodesicThatOvershootsIsNeverCalledShortest(@ForAll long seed) {
    Random random = new Random(seed);
    Tangent v =
        STIEFEL.randomTangent(anyFrame(random), random).times(2.5 + 3 * random.nextDouble());
    Geodesic found = STIEFEL.connect(v.base(), STIEFEL.exp(v));
    assertThat(found.length()).isLessThanOrEqualTo(STIEFEL.norm(v) + 1e-8);
    try {
      Geodesic local =
          STIEFEL
              .withMethod(LogMethod.nguyen())
              .withMaxIterations(100)
              .connect(v.base(), found.end());
      assertThat(local.report().lowerBound()).isLessThanOrEqualTo(found.length() + 1e-8);
      assertThat(local.report().provedShortest() && local.length() > found.length() + 1e-8)
          .isFalse();
    } catch (GeodesicException e) {
      assertThat(e.report().lowerBound()).isLessThanOrEqualTo(found.length() + 1e-8);
    }
  }

  @Property(seed = "7", tries = 300)
  void theLowerBoundHoldsAtEveryTolerance(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 12) int digits,
      @ForAll boolean euclidean) {
    Stiefel stiefel = euclidean ? STIEFEL.withMetric(Metric.euclidean()) : STIEFEL;
    Random random = new Random(seed);
    int p = 1 + random.nextInt(12);
    Tangent v =
        stiefel
            .randomTangent(stiefel.randomFrame(p + 1 + random.nextInt(30), p, random), random)
            .times(2.7 * random.nextDouble());
    Report report =
        stiefel.withTolerance(Math.pow(10, -digits)).connect(v.base(), stiefel.exp(v)).report();
    assertThat(report.lowerBound()).isLessThanOrEqualTo(stiefel.norm(v) + 1e-13);
  }

  @Example
  void mostAlignedRandomPairsAreProvedShortest() {
    Random random = new Random(1);
    int proved = 0;
    for (int i = 0; i < 200; i++) {
      Frame x = STIEFEL.randomFrame(200, 10, random);
      proved +=
          STIEFEL
                  .connect(x, STIEFEL.align(x, another(x, random), Alignment.SIGNS))
                  .report()
                  .provedShortest()
              ? 1
              : 0;
    }
    assertThat(proved).isGreaterThanOrEqualTo(120);
  }
}
