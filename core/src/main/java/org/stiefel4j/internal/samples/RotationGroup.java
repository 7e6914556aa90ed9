package org.stiefel4j.internal.samples;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Flow;
import org.stiefel4j.internal.geometry.Quaternions;
import org.stiefel4j.internal.geometry.RelativeRotation;
import org.stiefel4j.internal.geometry.Velocities;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Orientations in space: St(3,3), and St(3,2) under the canonical metric. A geodesic is X ↦
 * exp(tW)·X, where W is the skew matrix of the angular velocity, and logarithms come from
 * quaternions.
 */
final class RotationGroup extends Manifold {
  /** The distance for each radian. */
  final double scale;

  RotationGroup(Space space) {
    super(space, SearchPlan.OF_ROTATIONS);
    scale = Math.sqrt(2 * space.beta());
  }

  RelativeRotation turn() {
    return requireNonNull(space.symmetry().turn());
  }

  @Override
  Manifold ofRemoteFrames() {
    return general(space);
  }

  @Override
  ListedSamples samples(List<Matrix> frames, int[] places, double[] weights) {
    return areJoined(frames)
        ? new RotationSamples(this, frames, places, weights)
        : general(space).samples(frames, places, weights);
  }

  private boolean areJoined(List<Matrix> frames) {
    RelativeRotation turn = turn();
    boolean[] mirrored = mirrored(frames);
    return IntStream.range(0, mirrored.length).allMatch(i -> turn.joins(mirrored[0], mirrored[i]));
  }

  private static boolean[] mirrored(List<Matrix> frames) {
    boolean[] mirrored = new boolean[frames.size()];
    for (int i = 0; i < mirrored.length; i++) {
      mirrored[i] = Quaternions.isMirrored(Sharing.view(frames.get(i)).data());
    }
    return mirrored;
  }

  @Override
  public Optional<BinaryOperator<Tile>> logarithms() {
    return Optional.of(
        (x, y) -> {
          Tile logs = x.tiles().take(3, x.columns());
          join(x, y, logs);
          return logs;
        });
  }

  @Override
  public Optional<BiFunction<Tile, Tile, double[]>> distances() {
    return Optional.of((x, y) -> join(x, y, null));
  }

  /** Returns the distances, and writes the logarithms if there is a tile for them. */
  private double[] join(Tile x, Tile y, @Nullable Tile logs) {
    RelativeRotation turn = turn();
    MatrixBuffer from = MatrixBuffer.zeros(3, x.columns());
    MatrixBuffer to = MatrixBuffer.zeros(3, x.columns());
    double[] distances = new double[x.tiles().count()];
    for (int i = 0; i < distances.length; i++) {
      distances[i] = scale * turn.between(x.copy(i, from).data(), y.copy(i, to).data());
      if (logs != null) {
        turn.velocity(from.data(), to.data());
        logs.set(i, to);
      }
    }
    x.tiles().require(i -> distances[i] >= 0);
    return distances;
  }

  /** Returns the W for which V = W·X, which is VXᵀ − XVᵀ − XΩXᵀ. */
  private static Tile generator(Velocities v) {
    return v.scaled(0.5).outer(v.x()).skew().scale(2);
  }

  /** Returns exp(W)·A by Rodrigues' formula. */
  private static Tile turned(Tile w, Tile a) {
    double[] squares = Vectors.scale(w.squares(), 0.5);
    Tile moved = w.times(a);
    Tile bent = w.times(moved).scale(Angles.cosineSeries(squares, 2));
    return bent.add(1, moved.scale(Angles.cosineSeries(squares, 1))).add(1, a);
  }

  @Override
  public Tile exp(Velocities v) {
    return turned(generator(v), v.x());
  }

  /**
   * Multiplies quaternions, whose product gives a frame that is orthonormal to rounding however
   * long the way.
   */
  @Override
  public DoubleFunction<Matrix> geodesic(Matrix x, MatrixBuffer v) {
    double[] entries = Sharing.view(x).data();
    double[] start = new double[4];
    Quaternions.write(entries, start, 0);
    double[] axis = Quaternions.axis(entries, v.data());
    double speed = Math.sqrt(axis[0] * axis[0] + axis[1] * axis[1] + axis[2] * axis[2]);
    boolean mirrored = Quaternions.isMirrored(entries);
    return time -> {
      Flow.requireReach(speed, time);
      double half = speed * time / 2;
      double factor = Angles.sinc(half) * time / 2;
      double[] end =
          Quaternions.times(
              start, Math.cos(half), factor * axis[0], factor * axis[1], factor * axis[2]);
      return half == 0 ? x : Quaternions.frame(end, x.columns(), mirrored);
    };
  }

  /** A geodesic keeps its axis, in the body's own coordinates too. */
  @Override
  public DoubleFunction<MatrixBuffer> velocities(Matrix x, MatrixBuffer v) {
    double[] axis = Quaternions.axis(Sharing.view(x).data(), v.data());
    DoubleFunction<Matrix> points = geodesic(x, v);
    return time -> Quaternions.velocity(points.apply(time), axis[0], axis[1], axis[2]);
  }

  /**
   * Along the geodesic's axis the field is linear. Across it, it is as on a sphere of radius two,
   * and parallel transport turns it by half the angle.
   */
  @Override
  public MatrixBuffer jacobiField(
      Segment way, MatrixBuffer atStart, MatrixBuffer atEnd, double time) {
    double[] axis = Quaternions.axis(Sharing.view(way.start).data(), way.velocity.data());
    double angle = Buffers.row(axis).norm();
    Buffers.row(axis).scale(1 / (angle + Double.MIN_NORMAL));
    double[] sum = new double[3];
    for (int end = 0; end < 2; end++) {
      double[] own =
          Quaternions.axis(Sharing.view(way.at(end)).data(), (end == 0 ? atStart : atEnd).data());
      double share = end == 0 ? 1 - time : time;
      double across = share * Angles.sinc(share * angle / 2) / Angles.sinc(angle / 2);
      double cosine = across * Math.cos((end - time) * angle / 2);
      double sine = across * Math.sin((end - time) * angle / 2);
      double along = (share - cosine) * Passes.dot(axis, own, 0, 3);
      double[] turned = Quaternions.cross(axis, own);
      for (int j = 0; j < 3; j++) {
        sum[j] += cosine * own[j] + sine * turned[j] + along * axis[j];
      }
    }
    return Quaternions.velocity(way.at(time), sum[0], sum[1], sum[2]);
  }

  /** An angular velocity that is carried along a turn is rotated by half of that turn. */
  @Override
  public Optional<BiFunction<Velocities, Velocities, Tile>> transport() {
    return Optional.of(
        (w, v) -> {
          Tile half = generator(v).scale(0.5);
          return turned(half, generator(w).times(turned(half, v.x())));
        });
  }

  @Override
  public RegressionGradients regressionGradients(
      MatrixBuffer covariates, List<Matrix> frames, double[] weights) {
    return areJoined(frames)
        ? new RotationRegression(this, covariates, frames, weights)
        : super.regressionGradients(covariates, frames, weights);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public Optional<MatrixBuffer> table(List<Matrix> xs, List<Matrix> ys) {
    RelativeRotation turn = turn();
    double[] left = Quaternions.of(xs);
    double[] right = Quaternions.of(ys);
    boolean[] leftMirrored = mirrored(xs);
    boolean[] rightMirrored = mirrored(ys);
    double[] sines = new double[xs.size() * ys.size()];
    double[] cosines = Vectors.filled(sines.length, 1);
    for (int i = 0; i < xs.size(); i++) {
      for (int j = xs == ys ? i + 1 : 0, at = i * ys.size() + j;
          j < rightMirrored.length;
          j++, at++) {
        cosines[at] = turn.set(left, 4 * i, right, 4 * j);
        sines[at] = turn.joins(leftMirrored[i], rightMirrored[j]) ? turn.sine() : Double.NaN;
      }
    }
    return Optional.of(
        MatrixBuffer.wrap(xs.size(), ys.size(), Angles.of(sines, cosines)).scale(2 * scale));
  }
}
