package org.stiefel4j;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Checks callers' matrices and frames, and turns the one into the other. */
record Frames(Space space, @Nullable Mass mass) {
  Frame checked(Matrix matrix) {
    return space.formula(
        matrix,
        () -> {
          MatrixBuffer defect = defect(matrix);
          if (!(defect.maxAbs() <= Orthonormal.CORRECTABLE)) {
            throw new IllegalArgumentException(
                "The columns are not orthonormal: an entry of XᵀX − I is "
                    + Checks.figure(defect.maxAbs())
                    + ", and the limit is 1e-8. For rounded data, use nearestFrame"
                    + (mass == null ? "; for a weighted inner product, withMass." : "."));
          }
          return new Frame(
              Sharing.freeze(Orthonormal.corrected(space.algebra(), Sharing.view(matrix), defect)),
              mass);
        });
  }

  Optional<Correction> correct(Matrix matrix, double limit) {
    return space.formula(
        matrix,
        () -> {
          MatrixBuffer defect = defect(matrix);
          double error = errorOf(defect);
          if (!(error <= limit)) {
            return Optional.empty();
          }
          Algebra algebra = space.algebra();
          MatrixBuffer polar = Orthonormal.polar(algebra, Sharing.view(matrix), defect);
          if (polar == null) {
            throw new IllegalArgumentException(
                "The columns are linearly dependent, so no one frame is nearest to them.");
          }
          if (error <= Orthonormal.CORRECTABLE) {
            // The change is X·(XᵀX − I)/2 to first order, so the rows need not be read again.
            return Optional.of(
                new Correction(new Frame(Sharing.freeze(polar), mass), error, defect.norm() / 2));
          }
          Frame frame = new Frame(Orthonormal.computed(algebra, polar), mass);

          return Optional.of(new Correction(frame, error, distance(frame, matrix)));
        });
  }

  /** Uses ‖A − Q‖ = ‖QᵀA − I‖ for the polar factor Q, which needs no n-sized copy. */
  private double distance(Frame polar, Matrix matrix) {
    return space.algebra().overlap(polar.entries(), Sharing.view(matrix)).addToDiagonal(-1).norm();
  }

  double error(Matrix matrix) {
    return space.formula(matrix, () -> errorOf(defect(matrix)));
  }

  private static double errorOf(MatrixBuffer defect) {
    double error = defect.maxAbs();
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  private MatrixBuffer defect(Matrix matrix) {
    Checks.frameShape(matrix.rows(), matrix.columns());
    MatrixBuffer defect = Orthonormal.defect(space.algebra(), Sharing.view(matrix));
    if (!Double.isFinite(defect.norm())) {
      Checks.finite(Sharing.view(matrix));
    }
    return defect;
  }

  Tangent project(Frame base, Matrix matrix) {
    Checks.sameShape(base.entries(), Sharing.view(matrix));
    return new Tangent(
        base,
        space.formula(
            matrix, () -> space.project(matrixOf(base), Checks.finite(Sharing.view(matrix)))));
  }

  /** Forgives a share of the matrix's norm, and always what a geodesic's end can miss by. */
  Tangent tangent(Frame base, Matrix matrix, double share, String advice) {
    Tangent tangent = project(base, matrix);
    double gap = space.algebra().norm(Buffers.difference(tangent.entries(), Sharing.view(matrix)));
    if (!(gap
            <= Tangent.slack(space, base) * Math.max(1, space.algebra().norm(Sharing.view(matrix)))
        || tangent.matrix().minus(matrix).norm() <= share * matrix.norm())) {
      throw new IllegalArgumentException(
          "The matrix is not tangent at the frame: XᵀV must be skew, but its symmetric part has"
              + " norm "
              + Checks.figure(gap)
              + ". "
              + advice);
    }
    return tangent;
  }

  Frame random(int n, int p, RandomGenerator random) {
    Checks.frameShape(n, p);
    Matrix draw = Sharing.freeze(Buffers.gaussian(n, p, random));
    MatrixBuffer columns =
        space.formula(draw, () -> Orthonormal.gramSchmidt(space.algebra(), Sharing.view(draw)));
    return new Frame(Sharing.freeze(columns), mass);
  }

  Tangent randomTangent(Frame base, RandomGenerator random) {
    if (base.rows() == 1) {
      throw new IllegalArgumentException("St(1,1) is two points, so its only tangent is zero.");
    }
    MatrixBuffer draw =
        space.project(matrixOf(base), Buffers.gaussian(base.rows(), base.columns(), random));
    draw.scale(1 / space.algebra().norm(draw));
    return new Tangent(
        base,
        Tangents.scaleRotation(space.algebra(), base.entries(), draw, 1 / Math.sqrt(space.beta())));
  }

  /** Returns a frame's entries, if it is orthonormal in the inner product that is in use. */
  @SuppressWarnings("ReferenceEquality")
  Matrix matrixOf(Frame frame) {
    if (frame.mass() != mass) {
      throw new IllegalArgumentException(
          "The frame was made "
              + (frame.mass() == null ? "without a" : mass == null ? "with a" : "with another")
              + " mass matrix. Make it with the instance that it is used with.");
    }
    return frame.matrix();
  }

  Pair pair(Frame x, Frame y) {
    Checks.sameShape(x.entries(), y.entries());
    return new Pair(matrixOf(x), matrixOf(y));
  }

  /** Returns a basis of the wider frame and what the other adds to it. */
  Span span(Frame x, Frame y) {
    if (x.rows() != y.rows()) {
      throw new IllegalArgumentException(
          "The frames must have the same rows; got " + x.entries() + " and " + y.entries() + ".");
    }
    return y.columns() > x.columns()
        ? span(y, x)
        : new Span(space.algebra(), Sharing.view(matrixOf(x)), Sharing.view(matrixOf(y)));
  }

  /** Returns the entries of a collection, which must be of one shape and not empty. */
  List<Matrix> matricesOf(List<Frame> frames) {
    List<Matrix> matrices = frames.stream().map(this::matrixOf).toList();
    if (matrices.isEmpty()) {
      throw new IllegalArgumentException("The collection is empty.");
    }
    for (int i = 1; i < matrices.size(); i++) {
      if (matrices.get(i).rows() != matrices.get(0).rows()
          || matrices.get(i).columns() != matrices.get(0).columns()) {
        throw new IllegalArgumentException(
            "The shapes differ: frame 1 is "
                + Sharing.view(matrices.get(0))
                + ", and frame "
                + (i + 1)
                + " is "
                + Sharing.view(matrices.get(i))
                + ".");
      }
    }
    return matrices;
  }
}
