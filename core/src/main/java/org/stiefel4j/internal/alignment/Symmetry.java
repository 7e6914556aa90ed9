package org.stiefel4j.internal.alignment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Passes;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.log.Bounds;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.internal.Sharing;

/** What is arbitrary in a frame, and so which frames count as the same point. */
public enum Symmetry {
  NONE,
  SIGNS,
  MODES,
  BASIS;

  /** Returns the method that finds the shortest geodesic over all the choices. */
  public Solver solver(Solver method) {
    if (this == NONE) {
      return method;
    }
    Solver search = this == BASIS ? new Grassmann() : new ColumnSolver(this == MODES);
    return method instanceof Auto
        ? search
        : (request, trace) -> followUp(search, method, request, trace);
  }

  /** Lets the default method make the choice, and another join it. */
  private static Solution followUp(Solver search, Solver method, Request request, Trace trace) {
    Solution best = search.solve(request, new Trace(Math.max(trace.remaining(), 2000)));
    Pair pair = new Pair(request.pair().from(), best.endFor(request.pair().to()));
    double floor =
        best.provedShortest()
            ? best.length() + 100 * request.tolerance()
            : best.evidence().lowerBound();
    Solution own = best.length() == 0 ? best : method.solve(request.about(pair, null), trace);
    return new AlignedSolution(own, pair.to(), floor, null);
  }

  /** Returns the form of Y that is nearest to the reference in the Frobenius norm. */
  public Matrix nearest(Algebra algebra, Matrix reference, Matrix y) {
    if (this == NONE) {
      return y;
    }
    MatrixBuffer overlaps = algebra.overlap(Sharing.view(reference), Sharing.view(y));
    if (this != BASIS) {
      return nearestColumns(overlaps, this == MODES).applyTo(y);
    }
    Svd svd = algebra.backend().svd(overlaps);
    return Sharing.freeze(algebra.times(Sharing.view(y), algebra.outer(svd.v(), svd.u())));
  }

  static Choice nearestColumns(MatrixBuffer overlaps, boolean anyOrder) {
    return Choice.matching(
        overlaps, anyOrder ? bestOrder(overlaps) : Choice.inOrder(overlaps.rows()));
  }

  /** Returns, for each column of X, the column of Y in the order that maximises Σ|Mᵢⱼ|. */
  public static int[] bestOrder(MatrixBuffer overlaps) {
    return Assignment.cheapest(overlaps.rows(), (j, i) -> -Math.abs(overlaps.get(j, i)));
  }

  /**
   * Returns the one form of a frame that all its forms share: each column's largest entry is
   * positive, modes are in the order of those entries' rows, and a basis is the one that
   * Gram-Schmidt with pivoting on the rows gives.
   */
  public Matrix standardForm(Algebra algebra, Matrix frame) {
    if (this == NONE) {
      return frame;
    }
    MatrixBuffer a = this == BASIS ? pivoted(algebra, Sharing.view(frame)) : Sharing.view(frame);
    int p = a.columns();
    int[] peaks = new int[p];
    Arrays.setAll(peaks, j -> Buffers.peak(a.block(0, j, a.rows(), 1).data()));
    int[] sources =
        this == SIGNS
            ? Choice.inOrder(p)
            : IntStream.range(0, p)
                .boxed()
                .sorted(
                    Comparator.<Integer>comparingInt(j -> peaks[j])
                        .thenComparingDouble(j -> Math.abs(a.get(peaks[j], j))))
                .mapToInt(j -> j)
                .toArray();
    double[] signs = new double[p];
    Arrays.setAll(signs, j -> Math.signum(a.get(peaks[sources[j]], sources[j])));
    return new Choice(sources, signs).applyTo(Sharing.freeze(a));
  }

  private static MatrixBuffer pivoted(Algebra algebra, MatrixBuffer frame) {
    int p = frame.columns();
    MatrixBuffer rest = frame.copy();
    MatrixBuffer rows = MatrixBuffer.zeros(p, p);
    double[] sizes = new double[frame.rows()];
    for (int k = 0; k < p; k++) {
      Arrays.setAll(sizes, i -> Passes.dot(rest.data(), rest.data(), i * p, (i + 1) * p));
      MatrixBuffer row = rest.block(Buffers.peak(sizes), 0, 1, p);
      rows.setBlock(k, 0, row.scale(1 / row.norm()));
      algebra.accumulate(rest, -1, algebra.outer(rest, row), row);
    }
    return algebra.times(
        frame, Orthonormal.gramSchmidt(algebra.inCoordinates(), rows.transposed()));
  }

  /**
   * Returns a number from 0 to 1 that is the same for all the forms of a frame, rounding aside, and
   * otherwise looks random. Sorting by it gives frames an order that the caller's does not affect.
   */
  public double key(Matrix frame) {
    double[] entries = Sharing.view(frame).data();
    int p = frame.columns();
    double[] probes = new double[p];
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 0; row < entries.length; row += p) {
      double weight = random.nextDouble() - 0.5;
      for (int j = 0; j < p; j++) {
        probes[j] += weight * entries[row + j];
      }
    }
    double sum = 0;
    for (double probe : probes) {
      sum +=
          switch (this) {
            case NONE -> probe * (1 + random.nextDouble());
            case SIGNS -> probe * probe * (1 + random.nextDouble());
            case MODES -> Math.abs(probe);
            case BASIS -> probe * probe;
          };
    }
    return 1009 * sum - Math.floor(1009 * sum);
  }

  /**
   * Returns Afsari's radius: frames within it of a centre have no other mean or median. It is half
   * the lesser of the injectivity radius and π/√curvature, and an alignment shortens the former to
   * half the distance between two forms of a frame.
   */
  public double uniqueRadius(double beta, int p) {
    // For β > 1 the curvature, at most max(1, β/2), is known only numerically.
    double whole =
        p == 1
            ? Math.PI
            : beta > 1
                ? Math.PI / Math.sqrt(Math.max(1, beta / 2))
                : Bounds.injectivityRadius(beta);
    double spin = p == 1 ? 1 : Math.sqrt(Math.min(1, 2 * beta));
    return switch (this) {
      case NONE -> whole / 2;
      case SIGNS -> Math.min(whole / 2, spin * Math.PI / 4);
      case MODES -> Math.min(whole / 2, spin * Math.PI / (p == 1 ? 4 : 8));
      case BASIS -> Math.PI / 4;
    };
  }
}
