package org.stiefel4j.internal.precise;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.AbstractBackend;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.MatrixExponential;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.SmallProducts;

/**
 * Holds every output of a backend's kernels against planted answers, which are built without any
 * backend.
 */
public final class KernelErrors {
  /**
   * A small order, one past the usual blocks, and one at which the libraries turn to blocked and
   * threaded code.
   */
  private static final int[] ORDERS = {6, 34, 96};

  private final Backend backend;
  private final int n;

  /**
   * Two orthogonal matrices, and one of small whole numbers, whose products are exact even in
   * single precision.
   */
  private final MatrixBuffer q;

  private final MatrixBuffer w;
  private final MatrixBuffer whole;

  /** The numbers from one to two, ascending. */
  private final double[] spectrum;

  private KernelErrors(Backend backend, int n) {
    this.backend = backend;
    this.n = n;
    Buffers.Entries wave =
        (i, j) -> Math.sin(Math.PI * ((i + 1) * (j + 1) % (2 * n + 2)) / (n + 1));
    q = filled(wave).scale(Math.sqrt(2.0 / (n + 1)));
    w = times(q, filled((i, j) -> j == (i + 1) % n ? 1 : 0));
    RandomGenerator random = Buffers.seeded(n);
    whole = filled((i, j) -> random.nextInt(-8, 9));
    spectrum = Vectors.tabulate(n, i -> 1 + (double) i / n);
  }

  public static Map<String, Double> of(Backend backend) {
    MatrixExponential skew = b -> backend.skewExponentialMinusIdentity(b, 1e-16).addToDiagonal(1);
    Map<String, Double> errors = new LinkedHashMap<>();
    for (int n : ORDERS) {
      KernelErrors own = new KernelErrors(backend, n);
      BiConsumer<String, DoubleSupplier> check =
          (name, error) -> errors.merge(name, orNan(error), Math::max);
      check.accept("exponential", () -> own.exponential(backend.exponential()));
      check.accept("skew", () -> own.exponential(skew));
      check.accept("sylvester", own::sylvester);
      check.accept("qr", own::qr);
      check.accept("eigen", own::eigen);
      check.accept("product", own::product);
      check.accept("svd", own::svd);
      check.accept(
          "solve", () -> gap(backend.solve(own.triangle(), times(own.triangle(), own.w)), own.w));
      check.accept("schur", own::schur);
      check.accept("hermitian", own::hermitian);
      check.accept("cholesky", own::cholesky);
    }
    return Collections.unmodifiableMap(errors);
  }

  /** Returns the kernels for which no class of the backend's own declares a method. */
  public static List<String> portable(Backend backend) {
    Set<String> own = new HashSet<>();
    for (Class<?> type = backend.getClass();
        type != null && type != AbstractBackend.class;
        type = type.getSuperclass()) {
      Stream.of(type.getDeclaredMethods()).forEach(method -> own.add(method.getName()));
    }
    return Stream.of(
            "exponential exponential",
            "skew skewExponentialMinusIdentity",
            "sylvester sylvester computeTriangularSylvester",
            "schur schur computeSchur",
            "hermitian hermitianEigen",
            "cholesky inverseCholesky")
        .map(line -> List.of(line.split(" ")))
        .filter(names -> Collections.disjoint(own, names.subList(1, names.size())))
        .map(names -> names.get(0))
        .toList();
  }

  private static double orNan(DoubleSupplier error) {
    try {
      double found = error.getAsDouble();
      return Double.isFinite(found) ? found : Double.NaN;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      return Double.NaN;
    }
  }

  private MatrixBuffer filled(Buffers.Entries entries) {
    return Buffers.tabulate(n, n, entries);
  }

  private static MatrixBuffer times(MatrixBuffer a, MatrixBuffer b) {
    if (a.columns() != b.rows()) {
      throw new IllegalArgumentException("A factor has the wrong shape.");
    }
    return SmallProducts.multiply(
        Transpose.NEITHER, 1, a, b, 0, MatrixBuffer.zeros(a.rows(), b.columns()));
  }

  /** Returns U·A·Vᵀ. */
  private static MatrixBuffer between(MatrixBuffer u, MatrixBuffer a, MatrixBuffer v) {
    return times(times(u, a), v.transposed());
  }

  private MatrixBuffer diagonal(double[] values) {
    return filled((i, j) -> i == j ? values[i] : 0);
  }

  /** A well conditioned upper triangle. */
  private MatrixBuffer triangle() {
    return filled((i, j) -> i == j ? spectrum[i] : i < j ? whole.get(i, j) / 8 / n : 0);
  }

  private static double gap(MatrixBuffer found, MatrixBuffer truth) {
    return Buffers.difference(found, truth).norm() / truth.norm();
  }

  private double skewness(MatrixBuffer orthogonal) {
    return gap(times(orthogonal.transposed(), orthogonal), MatrixBuffer.identity(n, n));
  }

  private static double worst(double... errors) {
    return Arrays.stream(errors).reduce(0, Math::max);
  }

  private double exponential(MatrixExponential kernel) {
    IntToDoubleFunction angle = i -> (i % 2 == 0 ? -3.0 : 3.0) * (i | 1) / n;
    MatrixBuffer generator = filled((i, j) -> j == (i ^ 1) ? angle.applyAsDouble(i) : 0);
    MatrixBuffer rotation = filled((i, j) -> j == (i ^ 1) ? Math.sin(angle.applyAsDouble(i)) : 0);
    rotation.add(1, diagonal(Vectors.tabulate(n, i -> Math.cos(angle.applyAsDouble(i)))));
    return gap(kernel.of(between(q, generator, q)), between(q, rotation, q));
  }

  private double sylvester() {
    MatrixBuffer a = between(q, triangle(), q);
    MatrixBuffer b = between(w, triangle(), w);
    MatrixBuffer c = times(a, whole).add(1, times(whole, b));
    MatrixBuffer inSchurForm =
        backend.sylvester().solve(new Schur(q, triangle()), new Schur(w, triangle()), c);
    return worst(gap(backend.sylvester().solve(a, b, c), whole), gap(inSchurForm, whole));
  }

  private double qr() {
    MatrixBuffer a = times(w, triangle());
    Qr found = backend.qr(a);
    MatrixBuffer upper = filled((i, j) -> i <= j ? found.r().get(i, j) : 0);
    return worst(
        skewness(found.q()), gap(times(found.q(), upper), a), gap(times(found.q(), found.r()), a));
  }

  private double eigen() {
    MatrixBuffer a = between(w, diagonal(spectrum), w);
    return worst(
        eigen(backend.symmetricEigen(a), a, spectrum),
        gap(Buffers.row(backend.symmetricEigenvalues(a)), Buffers.row(spectrum)));
  }

  private double eigen(SymmetricEigen found, MatrixBuffer a, double[] values) {
    return svd(new Svd(found.vectors(), found.values(), found.vectors()), a, values);
  }

  /** Plants the eigenvalues in the unitary matrix of the discrete Fourier transform. */
  private double hermitian() {
    int order = n / 2;
    Buffers.Entries phase =
        (i, j) -> 2.0 * (i / 2 * (j / 2) % order) / order + (i % 2 - j % 2) / 2.0;
    MatrixBuffer unitary = filled((i, j) -> Math.cos(Math.PI * phase.at(i, j)) / Math.sqrt(order));
    double[] values = Vectors.tabulate(n, i -> spectrum[i / 2]);
    MatrixBuffer a = between(unitary, diagonal(values), unitary);
    SymmetricEigen found = backend.hermitianEigen(a);
    return worst(
        eigen(found, a, values),
        gap(Field.COMPLEX.restrict(found.vectors().copy()), found.vectors()));
  }

  private double product() {
    MatrixBuffer other = filled((i, j) -> whole.get(j, (i + 1) % n));
    double error = 0;
    for (Transpose transpose : Transpose.values()) {
      MatrixBuffer left = transpose.left() ? whole.transposed() : whole;
      MatrixBuffer plain = times(left, transpose.right() ? other.transposed() : other);
      MatrixBuffer sum = whole.copy();
      MatrixBuffer rough = whole.copy();
      backend.multiply(transpose, 0.5, whole, other, 2, sum);
      backend.multiplyRoughly(transpose, 0.5, whole, other, 2, rough);
      MatrixBuffer truth = plain.copy().scale(0.5).add(2, whole);
      error = worst(error, gap(backend.multiply(transpose, whole, other), plain));
      error = worst(error, gap(sum, truth), gap(rough, truth));
    }
    return worst(error, gap(backend.multiply(Transpose.LEFT, w, w), MatrixBuffer.identity(n, n)));
  }

  private double svd() {
    double[] values = Vectors.tabulate(n, i -> spectrum[n - 1 - i]);
    MatrixBuffer a = between(q, diagonal(values), w);
    Svd found = backend.svd(a);
    return svd(found, a, values);
  }

  private double svd(Svd found, MatrixBuffer a, double[] values) {
    double spectral = gap(Buffers.row(found.values()), Buffers.row(values));
    double rebuilt = gap(between(found.u(), diagonal(values), found.v()), a);
    return worst(spectral, skewness(found.u()), skewness(found.v()), rebuilt);
  }

  private double schur() {
    Schur found = backend.schur(whole);
    MatrixBuffer t = found.t();
    // Two entries in a row below the diagonal would make a block of more than two.
    MatrixBuffer kept =
        filled(
            (i, j) -> j >= i || (j == i - 1 && (j == 0 || t.get(j, j - 1) == 0)) ? t.get(i, j) : 0);
    return worst(skewness(found.q()), gap(kept, t), gap(between(found.q(), t, found.q()), whole));
  }

  /**
   * A wrong answer on definiteness counts by its distance from the true least eigenvalue, which is
   * one.
   */
  private double cholesky() {
    MatrixBuffer lower = triangle().transposed();
    MatrixBuffer inverse = requireNonNull(backend.inverseCholesky(times(lower, triangle())));
    double error = gap(times(inverse, lower), MatrixBuffer.identity(n, n));
    MatrixBuffer a = between(w, diagonal(spectrum), w);
    for (double margin = 1e-12; margin < 1; margin *= 10) {
      error =
          backend.isPositiveDefinite(a, margin - 1) && !backend.isPositiveDefinite(a, -margin - 1)
              ? error
              : worst(error, margin);
    }
    return error;
  }
}
