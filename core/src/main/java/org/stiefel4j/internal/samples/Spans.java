package org.stiefel4j.internal.samples;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import org.stiefel4j.internal.auto.NarrowSpans;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Flow;
import org.stiefel4j.internal.geometry.Logarithms;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.PrincipalAngles;
import org.stiefel4j.internal.geometry.Velocities;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The Grassmann manifold: frames that count only by their spans. Its formulas are those of Edelman,
 * Arias and Smith (1998), written as functions of the Gram matrix G = VᵀV of a velocity, so that
 * they need no SVD.
 */
class Spans extends Manifold {
  /**
   * A tangent whose skew part is below this, squared and relative to its length, only leaves the
   * span.
   */
  private static final double HORIZONTAL = 1e-28;

  Spans(Space space, SearchPlan plan) {
    super(space, plan);
  }

  Logarithms log(Tile x, Tile y) {
    return PrincipalAngles.of(x, y, true).logarithms(x, y);
  }

  double[] distance(Tile x, Tile y) {
    return PrincipalAngles.of(x, y, false).lengths();
  }

  /** Takes the overlaps XᵀY alone, and declines close frames. */
  double[] distance(Tile overlaps) {
    return PrincipalAngles.of(overlaps).lengths();
  }

  @Override
  public Optional<BinaryOperator<Tile>> logarithms() {
    return Optional.of((x, y) -> log(x, y).velocities());
  }

  /** The way back has the transposes of M and F. */
  @Override
  public Optional<BiFunction<Tile, Tile, List<Tile>>> distanceGradients() {
    return Optional.of(
        (x, y) -> {
          Logarithms there = log(x, y);
          there.factor().scale(-2);
          Tile overlaps = there.overlaps().transposed();
          Logarithms back =
              new Logarithms(y, x, overlaps, null, there.factor().transposed(), there.lengths());
          return List.of(there.velocities(), back.velocities());
        });
  }

  @Override
  public Optional<BiFunction<Tile, Tile, double[]>> distances() {
    return Optional.of(this::distance);
  }

  /** Is X·cos √G + V·sinc √G, unless some velocity also turns its frame within the span. */
  @Override
  public Tile exp(Velocities v) {
    Tile gram = v.v().overlap(v.v());
    if (v.x().tiles().largest(excessTurn(v, Vectors.map(gram.trace(), square -> 1 + square))) > 0) {
      return super.exp(v);
    }
    Tile.Eigen squares = gram.eigen(true);
    return v.x().times(series(squares, 0)).accumulate(1, v.v(), series(squares, 1));
  }

  @Override
  public DoubleFunction<Matrix> geodesic(Matrix x, MatrixBuffer v) {
    double speed = space.algebra().norm(v) * Math.max(1, space.beta());
    return time -> {
      Flow.requireReach(speed, time);
      return Orthonormal.computed(
          space.algebra(),
          exp(Velocities.of(space.algebra(), Sharing.view(x), v.copy().scale(time))).get(0));
    };
  }

  private static double[] excessTurn(Velocities v, double[] squaredLengths) {
    double[] turns = v.along().squares();
    return v.x().tiles().each(i -> turns[i] - HORIZONTAL * squaredLengths[i]);
  }

  private static Tile series(Tile.Eigen squares, int order) {
    return squares.map(values -> Angles.cosineSeries(values, order));
  }

  /**
   * Takes W to W − (X·sinc √G + V·(I − cos √G)/G)·VᵀW, and declines tangents that also turn their
   * frame within the span.
   */
  @Override
  public Optional<BiFunction<Velocities, Velocities, Tile>> transport() {
    return Optional.of(
        (w, v) -> {
          for (Velocities own : List.of(w, v)) {
            // The test is strict, so that it declines tangents whose squares underflow.
            double[] excess = excessTurn(own, own.v().squares());
            v.x().tiles().require(i -> excess[i] < 0);
          }
          Tile.Eigen squares = v.v().overlap(v.v()).eigen(true);
          Tile shared = v.v().overlap(w.v());
          Tile carried = w.v().copy().accumulate(-1, v.x(), series(squares, 1).times(shared));
          return carried.accumulate(-1, v.v(), series(squares, 2).times(shared));
        });
  }

  @Override
  ListedSamples samples(List<Matrix> frames, int[] places, double[] weights) {
    return new SpanSamples(
        this, frames, places, weights, NarrowSpans.cover(space.algebra(), frames.get(0)));
  }

  /**
   * In the matrix G of "Proving a mean" in docs/algorithms.md, no eigenvalue outside the centre is
   * above Σ w·d·tan d, and none inside it is below Σ w·d·cot d.
   */
  @Override
  public boolean provesMean(LogSum sums) {
    return sums.steepness < 0.99 * (sums.weight - LogSum.RIGHT_ANGLES * sums.squares);
  }

  @Override
  public Space ofHorizontals() {
    return space.withBeta(1);
  }

  @Override
  public double noise(double passTolerance, double cost, double sensitivity, double farthest) {
    // Distances that come from cosines have their rounding.
    return super.noise(passTolerance, cost, sensitivity, farthest)
        + (farthest * farthest < PrincipalAngles.CLOSE ? 0 : 1e-12);
  }

  /** Takes all the overlaps from one large product. */
  @Override
  @SuppressWarnings("ReferenceEquality")
  public Optional<MatrixBuffer> table(List<Matrix> xs, List<Matrix> ys) {
    int p = xs.get(0).columns();
    Panels left = new Panels(xs);
    MatrixBuffer products = left.overlaps(space, xs == ys ? left : new Panels(ys));
    MatrixBuffer table = MatrixBuffer.zeros(xs.size(), ys.size());
    int[] pairs = new int[xs == ys ? xs.size() * (xs.size() - 1) / 2 : table.data().length];
    int[] corners = new int[pairs.length];
    for (int i = 0, k = 0; i < xs.size(); i++) {
      for (int j = xs == ys ? i + 1 : 0; j < ys.size(); j++, k++) {
        pairs[k] = i * ys.size() + j;
        corners[k] = p * (i * products.columns() + j);
      }
    }
    MatrixArray overlaps =
        new MatrixArray(pairs.length, p, p, false) {
          @Override
          public void read(int first, int length, double[] into, int at) {
            double[] from = products.data();
            for (int e = 0; e < p * p; e++) {
              int offset = e / p * products.columns() + e % p;
              for (int k = 0; k < length; k++) {
                into[at + k * p * p + e] = from[corners[first + k] + offset];
              }
            }
          }
        };
    int capacity = Tiles.capacityFor(pairs.length, p * p);
    Tiles tiles = new Tiles(space.algebra(), capacity);
    for (int first = 0; first < pairs.length; first += capacity) {
      double[] distances =
          distance(tiles.start(Math.min(capacity, pairs.length - first)).read(overlaps, first));
      for (int i = 0; i < distances.length; i++) {
        table.data()[pairs[first + i]] = tiles.isDeclined(i) ? Double.NaN : distances[i];
      }
    }
    return Optional.of(table);
  }

  @Override
  public long mostInTable(Matrix like) {
    return space.algebra().mass() == null ? Long.MAX_VALUE : super.mostInTable(like);
  }
}
