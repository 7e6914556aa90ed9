package org.stiefel4j;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.Resemblance;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Views;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Partners;
import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.precise.Reference;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.samples.TangentBasis;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Checks callers' matrices and frames over one field, and turns the one into the other. */
record Frames(Space space, @Nullable Mass mass) {
  /** So many frames of so few numbers cost more to keep as objects than to copy at each use. */
  private static final int MANY = 20_000;

  private static final int SMALL = 16;

  private static final double CANCELLED = 1e-3;

  Field field() {
    return space.field();
  }

  Frame wrap(Matrix orthonormal) {
    return new Frame(orthonormal, mass, field());
  }

  /** Returns a collection in the real form of the field. */
  MatrixArray storedArrayOf(List<Frame> frames) {
    MatrixArray array =
        field() == Field.REAL ? arrayOf(frames) : MatrixArray.of(matricesOf(frames));
    space.requireFit(array.columns() / field().width());
    return array;
  }

  /** Returns a matrix in the real form of this field, which must hold it. */
  Matrix stored(DenseMatrix matrix) {
    return field().stored(matrix);
  }

  InputException notOrthonormal(double error, String limit, String remedy) {
    String text =
        "The columns are not orthonormal: an entry of %sX − I is %s, and the limit is %s.";
    String left = field() == Field.REAL ? "Xᵀ" : "Xᴴ";
    return new InputException(
        Symptom.NOT_ORTHONORMAL, text.formatted(left, Checks.figure(error), limit), remedy);
  }

  Frame checked(Matrix matrix) {
    MatrixBuffer defect = defect(matrix);
    double error = defect.maxAbs();
    if (!(error <= Orthonormal.CORRECTABLE) && !Correction.isFromFloats(matrix, error)) {
      String weighted = mass == null ? "; for a weighted inner product, withMass." : ".";
      throw notOrthonormal(error, "1e-8", "For rounded data, use nearestFrame" + weighted);
    }
    return nearest(matrix, defect);
  }

  Optional<Correction> correct(Matrix matrix, double limit) {
    MatrixBuffer defect = defect(matrix);
    if (!(errorOf(defect) <= limit)) {
      return Optional.empty();
    }
    Frame frame = nearest(matrix, defect);
    double change =
        Orthonormal.change(space.algebra(), Sharing.view(matrix), defect, frame.entries());
    return Optional.of(new Correction(frame, errorOf(defect), change));
  }

  Frame nearest(Matrix matrix, Determinant determinant) {
    Frame polar = nearest(matrix, defect(matrix));
    determinant.requireSigned(List.of(polar));
    return determinant.excludes(polar)
        ? wrap(Orthonormal.reflected(space.algebra(), polar.entries(), Sharing.view(matrix)))
        : polar;
  }

  private Frame nearest(Matrix matrix, MatrixBuffer defect) {
    MatrixBuffer polar = Orthonormal.polar(space.algebra(), Sharing.view(matrix), defect);
    if (polar == null) {
      throw new IllegalArgumentException(
          "The columns are linearly dependent, so no one frame is nearest to them.");
    }
    if (errorOf(defect) <= Orthonormal.CORRECTABLE) {
      return wrap(Sharing.freeze(polar));
    }
    // XᵀBX itself is known only to rounding times the condition number of B.
    double limit = mass == null ? Orthonormal.CORRECTABLE : Correction.SINGLE_PRECISION;
    return wrap(Orthonormal.computed(space.algebra(), polar, limit));
  }

  double error(Matrix matrix) {
    return errorOf(defect(matrix));
  }

  private static double errorOf(MatrixBuffer defect) {
    double error = defect.maxAbs();
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  private InputException wide(Matrix matrix) {
    return new InputException(
        Symptom.WIDE,
        Checks.noFrame(matrix.rows() / field().width(), matrix.columns() / field().width()),
        "");
  }

  private MatrixBuffer defect(Matrix matrix) {
    int n = matrix.rows() / field().width();
    int p = matrix.columns() / field().width();
    if (n > 0 && n < p) {
      throw wide(matrix);
    }
    Checks.frameShape(n, p);
    MatrixBuffer defect = Orthonormal.defect(space.algebra(), Sharing.view(matrix));
    if (!Double.isFinite(defect.norm())) {
      Checks.finite(Sharing.view(matrix), field());
    }
    return defect;
  }

  /** Returns the nearest tangent that does more than change the form of its frame. */
  Tangent project(Frame base, Matrix matrix) {
    space.requireFit(own(base).stored());
    return projected(base, matrix, space::tangent);
  }

  private Tangent projected(
      Frame given, Matrix matrix, BiFunction<Matrix, MatrixBuffer, MatrixBuffer> projection) {
    Frame base = own(given);
    MatrixBuffer a = Sharing.view(matrix);
    Checks.sameShape(base.entries(), a, field());
    MatrixBuffer v = projection.apply(base.stored(), Checks.finite(a, field()));
    // Where nearly everything cancels, what is left is mostly rounding, and no tangent.
    boolean cancelled = !(Buffers.glimpse(v) > CANCELLED * Buffers.glimpse(a));
    return new Tangent(base, cancelled ? projection.apply(base.stored(), v) : v);
  }

  Tangent gradient(Frame base, Matrix euclidean) {
    Tangent v = project(base, euclidean);
    return new Tangent(
        v.base(), space.withSkewPart(v.base().stored(), v.entries(), 1 / space.beta()));
  }

  /** Forgives a share of the matrix's norm, and always what a geodesic's end can miss by. */
  Tangent tangent(Frame base, Matrix matrix, double share, String advice) {
    Tangent tangent = projected(base, matrix, space::project);
    MatrixBuffer excess = Buffers.difference(tangent.entries(), Sharing.view(matrix));
    double gap = space.algebra().norm(excess);
    double size = Math.max(1, space.algebra().norm(Sharing.view(matrix)));
    if (!(gap <= Tangent.slack(space, base) * size
        || excess.norm() <= share * matrix.norm()
        || Correction.isFromFloats(matrix, gap / matrix.norm()))) {
      String text = "The matrix is not tangent at the frame: %s part has norm %s.";
      String rule =
          field() == Field.REAL
              ? "XᵀV must be skew, but its symmetric"
              : "XᴴV must be skew-Hermitian, but its Hermitian";
      String norm = Checks.figure(gap / field().stretch());
      throw new InputException(Symptom.NOT_TANGENT, text.formatted(rule, norm), advice);
    }
    return tangent;
  }

  Frame random(int n, int p, RandomGenerator random) {
    Checks.frameShape(n, p);
    Checks.room(1, n, p, field());
    Matrix draw =
        Sharing.freeze(space.algebra().gaussian(field().width() * n, field().width() * p, random));
    return wrap(space.formula(draw, () -> Orthonormal.random(space.algebra(), Sharing.view(draw))));
  }

  Frame gramSchmidt(Matrix columns) {
    defect(columns);
    return wrap(Orthonormal.random(space.algebra(), Sharing.view(columns)));
  }

  /** Multiplies the part of a tangent that lies in its frame's span by a power of β. */
  Tangent flattened(Tangent v, double power) {
    if (mass != null) {
      throw new IllegalArgumentException(
          "Plain coordinates of the tangent space take no mass. Use the scores of a PCA.");
    }
    return new Tangent(
        v.base(),
        space.withSkewPart(v.base().stored(), v.entries(), Math.pow(space.beta(), power)));
  }

  /** Returns frames that belong to this mass as one array. */
  MatrixArray arrayOf(List<Frame> frames) {
    if (frames instanceof FrameArray array && !array.isEmpty()) {
      own(array.get(0));
      return array.matrices();
    }
    return MatrixArray.of(Lists.map(frames, frame -> requireMass(frame).dense()));
  }

  Tangent randomTangent(Frame base, RandomGenerator random) {
    if (base.stored().rows() == 1) {
      throw new IllegalArgumentException("St(1,1) is two points, so its only tangent is zero.");
    }
    return new Tangent(base, space.randomTangent(matrixOf(base), random));
  }

  Matrix matrixOf(Frame frame) {
    return own(frame).stored();
  }

  /** Returns a frame over this field, if it is orthonormal in the inner product that is in use. */
  Frame own(Frame frame) {
    return requireMass(frame).over(field());
  }

  @SuppressWarnings("ReferenceEquality")
  private Frame requireMass(Frame frame) {
    if (frame.mass() != mass) {
      throw Checks.refusal(
          "The frame was made %s mass matrix. Make it with the instance that it is used with.",
          frame.mass() == null ? "without a" : mass == null ? "with a" : "with another");
    }
    return frame;
  }

  Pair pair(Frame x, Frame y) {
    Frame from = own(x);
    Frame to = own(y);
    sameShape(from.stored(), to.stored());
    boolean isPlain = from.isComplex() && mass == null;
    Pair.UpperRows upper =
        isPlain ? new Pair.UpperRows(from.dense().parts(), to.dense().parts()) : null;
    return new Pair(from.stored(), to.stored(), null, upper);
  }

  /** Compares some of the pairs that two lists make. */
  Resemblance resemblance(List<Frame> xs, List<Frame> ys) {
    int count = Batches.pairCount(xs.size(), ys.size());
    int sampled = xs.isEmpty() || ys.isEmpty() ? 0 : Math.min(Resemblance.MOST_PAIRS, count);
    IntFunction<Pair> pair =
        i -> {
          int at = (int) ((long) i * count / sampled);
          return pair(xs.get(at % xs.size()), ys.get(at % ys.size()));
        };
    Supplier<Resemblance> work =
        () -> new Resemblance(space.algebra(), space.symmetry(), Views.of(sampled, pair));
    return sampled == 0 ? work.get() : space.formula(xs.get(0).stored(), work);
  }

  void sameShape(Matrix x, Matrix y) {
    Checks.sameShape(Sharing.view(x), Sharing.view(y), field());
  }

  /** Returns the form of y that is nearest to the reference in the Frobenius norm. */
  Frame nearestRepresentative(Frame reference, Frame y, Symmetry symmetry) {
    Pair pair = pair(reference, y);
    Symmetry own = symmetry.over(field());
    return wrap(
        space.formula(pair.to(), () -> own.nearest(space.algebra(), pair.from(), pair.to())));
  }

  Frame change(Frame reference, Frame y) {
    Pair pair = pair(reference, y);
    space.requireFit(pair.to());
    MatrixBuffer change = space.formula(pair.to(), () -> space.change(pair.from(), pair.to()));
    return new Frame(change.toMatrix(), null, field());
  }

  /**
   * Scales the columns first, unless they are nearly orthonormal, so that short ones keep their
   * digits.
   */
  Frame span(Matrix columns) {
    MatrixBuffer defect = defect(columns);
    Matrix own = errorOf(defect) <= Rounding.LIMIT ? null : unit(columns);
    return own == null ? nearest(columns, defect) : nearest(own, defect(own));
  }

  private Matrix unit(Matrix columns) {
    return Sharing.freeze(
        Orthonormal.unitColumns(space.algebra(), Checks.finite(Sharing.view(columns), field())));
  }

  Match match(Matrix x, Matrix y) {
    sameRows(x, y);
    for (Matrix own : List.of(x, y)) {
      // Sensors may be fewer than modes, but orthonormal rows are a frame that lies on its side.
      if (own.rows() < own.columns() && mass == null && error(own.transposed()) <= Rounding.LIMIT) {
        throw wide(own);
      }
    }
    Supplier<MatrixBuffer> overlap =
        () -> space.algebra().overlap(Sharing.view(unit(x)), Sharing.view(unit(y)));
    return space.formula(x, () -> new Match(Partners.of(field(), overlap.get())));
  }

  /** Returns the principal angles, each once. */
  double[] angles(Frame x, Frame y) {
    sameRows(x, y);
    return space.formula(
        x.stored(), () -> Span.anglesBetween(space.algebra(), own(x).entries(), own(y).entries()));
  }

  void sameRows(Frame x, Frame y) {
    sameRows(matrixOf(x), matrixOf(y));
  }

  private void sameRows(Matrix x, Matrix y) {
    if (x.rows() != y.rows()) {
      throw Checks.refusal(
          "The frames must have the same rows; got %s and %s.",
          Checks.shape(Sharing.view(x), field()), Checks.shape(Sharing.view(y), field()));
    }
  }

  /** Returns the entries of a collection, which must be of one shape and not empty. */
  List<Matrix> matricesOf(List<Frame> frames) {
    List<Matrix> matrices = ofAnyRank(frames);
    space.requireFit(matrices.get(0));
    return matrices;
  }

  /** Returns the entries of a collection, for work that the blocks play no part in. */
  List<Matrix> ofAnyRank(List<Frame> frames) {
    MatrixArray all = arrayOf(frames);
    boolean crowd = field() == Field.REAL && all.count() > MANY && all.size() <= SMALL;
    if (crowd && frames instanceof FrameArray) {
      return Views.of(all.count(), i -> all.get(i).parts());
    }
    return Lists.map(frames, this::matrixOf);
  }

  Reference reference() {
    return new Reference(space, mass == null ? null : mass.entries());
  }

  TangentBasis basisAt(Frame base) {
    return new TangentBasis(space, matrixOf(base));
  }

  MatrixArray room(int count, MatrixArray like) {
    return room(count, like.rows(), like.columns(), like.isComplex());
  }

  /** Returns zeros for so many frames, or refuses at once if they cannot fit. */
  MatrixArray room(int count, int n, int p, boolean complex) {
    Checks.room(count, n, p, Field.of(complex));
    return space.workers().zeros(count, n, p, complex);
  }
}
