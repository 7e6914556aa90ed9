package org.stiefel4j.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.log.Effort;
import org.stiefel4j.internal.samples.Execution;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Spaces and frames for the direct tests of internal packages. */
public final class Spaces {
  public static final Algebra ALGEBRA = new Algebra(Backends.preferred());

  private Spaces() {}

  public static Space of(Symmetry symmetry) {
    return of(0.5, null, Field.REAL, symmetry);
  }

  public static Space of(
      double beta, UnaryOperator<MatrixBuffer> mass, Field field, Symmetry symmetry) {
    return new Space(
        new Algebra(ALGEBRA.backend(), null, mass, field),
        beta,
        symmetry.over(field),
        0,
        new Execution(new Workers(ALGEBRA.backend(), 1), new Auto(), 1e-10, 2000, Effort.FULL));
  }

  public static Matrix frame(Space space, int n, int p, long seed) {
    int width = space.field().width();
    return Sharing.freeze(
        Orthonormal.polar(
            space.algebra(), space.algebra().gaussian(width * n, width * p, Buffers.seeded(seed))));
  }

  public static MatrixBuffer tangent(Space space, Matrix x, double length, long seed) {
    MatrixBuffer v =
        space.tangent(x, space.algebra().gaussian(x.rows(), x.columns(), Buffers.seeded(~seed)));
    return v.scale(length / space.norm(x, v));
  }

  public static Matrix onCircle(double angle) {
    return Matrix.ofRowMajor(2, 1, new double[] {Math.cos(angle), Math.sin(angle)});
  }

  public static ListedSamples circle(Symmetry symmetry, double... angles) {
    return ListedSamples.of(
        of(symmetry), Arrays.stream(angles).mapToObj(Spaces::onCircle).toList());
  }
}
