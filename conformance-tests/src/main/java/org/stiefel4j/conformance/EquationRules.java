package org.stiefel4j.conformance;

import java.util.List;
import java.util.stream.Stream;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.MatrixBuffer;

/** Rules 3.x: linear systems and Sylvester equations. */
final class EquationRules {
  static final List<Rule> ALL =
      List.of(
          new Rule(
              "3.1",
              "Linear systems are solved with a small backward error",
              EquationRules::solves),
          new Rule(
              "3.2",
              "Badly scaled rows and columns are not taken for singularity",
              EquationRules::badlyScaled),
          new Rule("3.3", "A singular system is refused", EquationRules::singular),
          new Rule(
              "3.4", "Sylvester equations give back a planted solution", EquationRules::sylvester),
          new Rule(
              "3.5",
              "A Sylvester equation with no unique solution is refused",
              EquationRules::notUnique));

  private EquationRules() {}

  private static void solves(Backend backend) {
    for (int n :
        Stream.concat(SampleMatrices.ORDERS.stream(), Stream.of(SampleMatrices.LARGE)).toList()) {
      MatrixBuffer shift = SampleMatrices.entries(n, n, (i, j) -> (i + 1) % n == j ? 1 : 0);
      for (MatrixBuffer a :
          List.of(
              SampleMatrices.gaussian(n, n, 1),
              shift,
              SampleMatrices.withSpectrum(n, n, i -> Math.pow(1e-9, (double) i / n)))) {
        for (int width : List.of(1, n + 2)) {
          MatrixBuffer b = SampleMatrices.gaussian(n, width, 2);
          MatrixBuffer x = backend.solve(a, b);
          Truth.near(Truth.times(a, x), b, Truth.budget(n) * a.norm() * x.norm(), "A·X − B");
        }
      }
    }
  }

  private static void badlyScaled(Backend backend) {
    MatrixBuffer core = SampleMatrices.orthogonal(3, 1);
    MatrixBuffer rows = Truth.diagonal(1e120, 1, 1e-120);
    MatrixBuffer x = SampleMatrices.gaussian(3, 2, 2);
    MatrixBuffer b = Truth.times(core, x);
    Truth.near(
        backend.solve(Truth.times(rows, core), Truth.times(rows, b)),
        x,
        Truth.budget(3) * x.norm(),
        "scaled rows");
    MatrixBuffer columns = Truth.diagonal(1e-30, 1, 1e30);
    Truth.near(
        Truth.times(columns, backend.solve(Truth.times(core, columns), b)),
        x,
        Truth.budget(3) * x.norm(),
        "scaled columns");
  }

  private static void singular(Backend backend) {
    for (int n : List.of(3, 7, 66)) {
      for (MatrixBuffer a :
          List.of(
              MatrixBuffer.zeros(n, n),
              SampleMatrices.entries(n, n, (i, j) -> 1),
              SampleMatrices.entries(n, n, (i, j) -> n * i + j + 1))) {
        Truth.refuses(
            LinearAlgebraException.class,
            () -> backend.solve(a, MatrixBuffer.identity(n, n)),
            "a singular " + a + " system");
      }
    }
  }

  private static void sylvester(Backend backend) {
    for (int[] shape :
        new int[][] {
          {1, 1}, {2, 1}, {1, 4}, {2, 2}, {7, 5}, {33, 66}, {SampleMatrices.LARGE, 70}
        }) {
      for (double scale : new double[] {1, 1e-120}) {
        // The shifts put both spectra in the right half plane, so the equation is well conditioned.
        MatrixBuffer a =
            SampleMatrices.gaussian(shape[0], shape[0], 1)
                .scale(1 / Math.sqrt(shape[0]))
                .addToDiagonal(3)
                .scale(scale);
        MatrixBuffer b =
            SampleMatrices.gaussian(shape[1], shape[1], 2)
                .scale(1 / Math.sqrt(shape[1]))
                .addToDiagonal(3)
                .scale(scale);
        MatrixBuffer x = SampleMatrices.gaussian(shape[0], shape[1], 3);
        MatrixBuffer c = Truth.times(a, x).add(1, Truth.times(x, b));
        double allowed = Truth.budget(shape[0] + shape[1]) * x.norm();
        Truth.near(backend.sylvester().solve(a, b, c), x, allowed, "the planted X");
        Truth.near(
            backend.sylvester().solve(backend.schur(a), backend.schur(b), c),
            x,
            allowed,
            "the planted X, from Schur forms");
      }
    }
    MatrixBuffer c = SampleMatrices.gaussian(3, 2, 4);
    Truth.near(
        backend.sylvester().solve(MatrixBuffer.identity(3, 3), MatrixBuffer.zeros(2, 2), c),
        c,
        Truth.budget(3) * c.norm(),
        "B = 0");
  }

  private static void notUnique(Backend backend) {
    for (int n : List.of(1, 2, 5, 40)) {
      for (MatrixBuffer a :
          List.of(
              MatrixBuffer.zeros(n, n),
              SampleMatrices.gaussian(n, n, 1),
              SampleMatrices.withSpectrum(n, n, i -> i + 1))) {
        Truth.refuses(
            LinearAlgebraException.class,
            () ->
                backend.sylvester().solve(a, a.copy().scale(-1), SampleMatrices.gaussian(n, n, 2)),
            "B = −A at order " + n);
      }
    }
  }
}
