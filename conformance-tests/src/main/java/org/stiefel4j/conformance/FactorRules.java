package org.stiefel4j.conformance;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Qr;
import org.stiefel4j.linalg.Schur;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;

/** Rules 2.x: factorisations, judged by backward error and by planted spectra. */
final class FactorRules {
  static final List<Rule> ALL =
      List.of(
          new Rule(
              "2.1",
              "QR rebuilds any matrix from an orthonormal Q and a triangular R",
              backend -> eachShape((kind, a) -> qr(backend, kind, a))),
          new Rule(
              "2.2",
              "The eigenvectors are orthogonal and rebuild the symmetric part",
              backend -> SampleMatrices.each(n -> n, (kind, a) -> eigen(backend, kind, a))),
          new Rule(
              "2.3",
              "The SVD rebuilds any matrix from orthonormal factors",
              backend -> eachShape((kind, a) -> svd(backend, kind, a))),
          new Rule(
              "2.4",
              "Planted eigenvalues ascend, and planted singular values descend",
              FactorRules::spectra),
          new Rule(
              "2.5",
              "The Schur form is quasi-triangular and similar to the matrix",
              backend -> SampleMatrices.each(n -> n, (kind, a) -> schur(backend, kind, a))),
          new Rule("2.6", "The eigenvalues alone are the planted ones", FactorRules::eigenvalues),
          new Rule(
              "2.7",
              "Cholesky's factor whitens a definite matrix, and refuses any other",
              FactorRules::cholesky),
          new Rule(
              "2.8",
              "A Hermitian matrix is rebuilt from unitary vectors in their real form",
              FactorRules::hermitian));

  private FactorRules() {}

  private static void eachShape(BiConsumer<String, MatrixBuffer> check) {
    SampleMatrices.each(n -> n, check);
    SampleMatrices.each(n -> (n + 2) / 3, check);
    SampleMatrices.each(n -> n + 5, check);
  }

  private static void rebuilds(MatrixBuffer rebuilt, MatrixBuffer a, String kind) {
    Truth.near(
        rebuilt,
        a,
        Truth.budget(Math.max(a.rows(), a.columns())) * a.norm(),
        "backward error, " + kind);
  }

  private static void qr(Backend backend, String kind, MatrixBuffer a) {
    Qr qr = backend.qr(a);
    Truth.orthonormal(qr.q(), Math.min(a.rows(), a.columns()), "Q, " + kind);
    zeroBelow(qr.r(), 0, kind);
    rebuilds(Truth.times(qr.q(), qr.r()), a, kind);
  }

  private static void eigen(Backend backend, String kind, MatrixBuffer a) {
    SymmetricEigen eigen = backend.symmetricEigen(a);
    Truth.orthonormal(eigen.vectors(), a.rows(), "V, " + kind);
    rebuilds(
        Truth.sandwich(eigen.vectors(), Truth.diagonal(eigen.values()), eigen.vectors()),
        a.transposed().add(1, a).scale(0.5),
        kind);
  }

  private static void svd(Backend backend, String kind, MatrixBuffer a) {
    Svd svd = backend.svd(a);
    int k = Math.min(a.rows(), a.columns());
    Truth.orthonormal(svd.u(), k, "U, " + kind);
    Truth.orthonormal(svd.v(), k, "V, " + kind);
    Truth.require(
        Arrays.stream(svd.values()).allMatch(value -> value >= 0),
        "a negative singular value, " + kind);
    rebuilds(Truth.sandwich(svd.u(), Truth.diagonal(svd.values()), svd.v()), a, kind);
  }

  private static void spectra(Backend backend) {
    for (int n : SampleMatrices.ORDERS) {
      double[] eigenvalues =
          backend.symmetricEigen(SampleMatrices.withSpectrum(n, n, i -> n / 2.0 - i)).values();
      double[] singular = backend.svd(SampleMatrices.withSpectrum(n + 3, n, i -> i)).values();
      for (int i = 0; i < n; i++) {
        Truth.near(
            eigenvalues[i], i + 1 - n / 2.0, Truth.budget(n) * n, "eigenvalue " + i + " of " + n);
        Truth.near(
            singular[i], n - 1.0 - i, Truth.budget(n) * n, "singular value " + i + " of " + n);
      }
    }
  }

  private static void schur(Backend backend, String kind, MatrixBuffer a) {
    Schur schur = backend.schur(a);
    Truth.orthonormal(schur.q(), a.rows(), "Q, " + kind);
    zeroBelow(schur.t(), 1, kind);
    rebuilds(Truth.sandwich(schur.q(), schur.t(), schur.q()), a, kind);
    for (int i = 1; i < a.rows(); i++) {
      if (schur.t().get(i, i - 1) != 0) {
        Truth.require(
            i == 1 || schur.t().get(i - 1, i - 2) == 0, "a block larger than 2×2, " + kind);
        MatrixBuffer block = schur.t().block(i - 1, i - 1, 2, 2);
        block.scale(1 / block.maxAbs());
        double discriminant =
            Math.pow(block.get(0, 0) - block.get(1, 1), 2) + 4 * block.get(0, 1) * block.get(1, 0);
        Truth.require(discriminant < Truth.budget(2), "a 2×2 block with real eigenvalues, " + kind);
      }
    }
  }

  private static void zeroBelow(MatrixBuffer a, int subdiagonals, String kind) {
    for (int i = 0; i < a.rows(); i++) {
      for (int j = 0; j < i - subdiagonals; j++) {
        Truth.require(a.get(i, j) == 0, "an entry below the triangle, " + kind);
      }
    }
  }

  private static void eigenvalues(Backend backend) {
    for (int n : SampleMatrices.ORDERS) {
      double[] found =
          backend.symmetricEigenvalues(SampleMatrices.withSpectrum(n, n, i -> n / 2.0 - i));
      for (int i = 0; i < n; i++) {
        Truth.near(found[i], i + 1 - n / 2.0, Truth.budget(n) * n, "eigenvalue " + i + " of " + n);
      }
    }
  }

  private static void cholesky(Backend backend) {
    for (int n : SampleMatrices.ORDERS) {
      MatrixBuffer a = SampleMatrices.withSpectrum(n, n, i -> 1 + i);
      MatrixBuffer before = a.copy();
      MatrixBuffer factor = backend.inverseCholesky(a);
      if (factor == null) {
        throw new AssertionError("no factor of a definite matrix of order " + n);
      }
      zeroBelow(factor.transposed(), 0, "order " + n);
      Truth.near(
          Truth.sandwich(factor, a, factor),
          MatrixBuffer.identity(n, n),
          Truth.budget(n) * n,
          "L⁻¹·A·L⁻ᵀ, order " + n);
      Truth.require(
          backend.isPositiveDefinite(a, 1e-9 - 1) && !backend.isPositiveDefinite(a, -1e-9 - 1),
          "definiteness, order " + n);
      Truth.near(a, before, 0, "the input, order " + n);
      Truth.require(
          backend.inverseCholesky(a.copy().addToDiagonal(-1.5)) == null,
          "a factor of an indefinite matrix, order " + n);
      a.set(n - 1, 0, Double.NaN);
      Truth.require(!backend.isPositiveDefinite(a, 0), "a definite matrix with NaN, order " + n);
    }
  }

  private static void hermitian(Backend backend) {
    SampleMatrices.each(
        n -> n,
        (kind, a) -> {
          // The real part is the symmetric part of the sample, and the imaginary part its skew
          // part.
          int n = a.rows();
          MatrixBuffer h = MatrixBuffer.zeros(2 * n, 2 * n);
          Arrays.setAll(
              h.data(),
              at -> {
                int i = at / (2 * n);
                int j = at % (2 * n);
                double own = a.get(i / 2, j / 2) / 2;
                double across = a.get(j / 2, i / 2) / 2;
                return i % 2 == j % 2 ? own + across : (j % 2 - i % 2) * (own - across);
              });
          SymmetricEigen eigen = backend.hermitianEigen(h);
          MatrixBuffer v = eigen.vectors();
          Truth.orthonormal(v, 2 * n, "V, " + kind);
          rebuilds(Truth.sandwich(v, Truth.diagonal(eigen.values()), v), h, kind);
          for (int j = 0; j < 2 * n; j += 2) {
            Truth.near(
                Math.hypot(v.get(0, j) - v.get(1, j + 1), v.get(0, j + 1) + v.get(1, j)),
                0,
                Truth.budget(n),
                "the real form of V, " + kind);
          }
        });
  }
}
