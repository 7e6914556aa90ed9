package org.stiefel4j.internal.statistics;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.samples.Sketch;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;

/**
 * Plain k-means of the rows of a table, from one greedy k-means++ start, with Hamerly's bounds. On
 * a {@link Sketch} it ranks starts for a small part of what geodesics would cost.
 */
final class FlatLloyd {
  private static final int MOST_ROUNDS = 100;

  /** A round that moves less than this share of the points is the last. */
  private static final double SETTLED = 5e-3;

  /** The points that meet all the centres in one product. */
  private static final int BATCH = 128;

  private final Algebra algebra;
  private final double[] points;
  private final double[] weights;
  private final int size;

  /** A row for each centre. */
  private final MatrixBuffer centers;

  /**
   * The points whose bounds leave their cells in doubt, each less the first point and then with a
   * one.
   */
  private final MatrixBuffer doubted;

  private final MatrixBuffer scores;
  private final int[] cells;
  private final double[] own;
  private final double[] others;

  FlatLloyd(Algebra algebra, MatrixBuffer table, double[] weights, int k) {
    this.algebra = algebra;
    points = table.data();
    this.weights = weights;
    size = table.columns();
    centers = MatrixBuffer.zeros(k, size);
    doubted = MatrixBuffer.zeros(BATCH, size + 1);
    scores = MatrixBuffer.zeros(BATCH, k);
    cells = new int[weights.length];
    own = new double[weights.length];
    others = new double[weights.length];
  }

  /** Returns the weighted sum of squares, or NaN if there are too few distinct points. */
  double run(int candidates, RandomGenerator random) {
    if (!seed(candidates, random)) {
      return Double.NaN;
    }
    for (int round = 0, moved = cells.length;
        round < MOST_ROUNDS && moved > SETTLED * cells.length;
        round++) {
      Checks.notInterrupted();
      moved = assign(recenter());
    }
    recenter();
    Arrays.setAll(own, i -> squareTo(i, cells[i]));
    return Vectors.dot(own, weights);
  }

  /** Returns a cell's points, with the one nearest to its centre first. */
  int[] members(int cell) {
    int[] members = Vectors.where(cells.length, i -> cells[i] == cell);
    int nearest = Vectors.argmin(members.length, j -> own[members[j]]);
    return Vectors.indices(members.length, j -> members[j == 0 ? nearest : j == nearest ? 0 : j]);
  }

  private boolean seed(int candidates, RandomGenerator random) {
    double[] shares = Vectors.filled(cells.length, Double.POSITIVE_INFINITY);
    double[] best = new double[cells.length];
    double[] trial = new double[cells.length];
    double cost = 1;
    for (int c = 0; c < centers.rows(); c++) {
      double least = Double.POSITIVE_INFINITY;
      for (int attempt = 0; attempt < (c == 0 ? 1 : candidates); attempt++) {
        int drawn = draw(c == 0 ? weights : shares, cost * random.nextDouble());
        double total = sharesWith(drawn, shares, trial);
        if (total < least) {
          least = total;
          System.arraycopy(trial, 0, best, 0, best.length);
        }
      }
      for (int i = 0; i < cells.length; i++) {
        cells[i] = best[i] < shares[i] ? c : cells[i];
        shares[i] = best[i];
      }
      cost = least;
      if (cost < Sketch.SLACK * Sketch.SLACK) {
        return false;
      }
    }
    return true;
  }

  private double sharesWith(int drawn, double[] shares, double[] into) {
    double total = 0;
    for (int i = 0; i < into.length; i++) {
      double share = weights[i] * Passes.squaredGap(points, i * size, points, drawn * size, size);
      into[i] = share < shares[i] ? share : shares[i];
      total += into[i];
    }
    return total;
  }

  private static int draw(double[] shares, double level) {
    int drawn = 0;
    for (double rest = level - shares[0]; rest >= 0 && drawn + 1 < shares.length; ) {
      rest -= shares[++drawn];
    }
    return drawn;
  }

  /** Moves each centre to the mean of its points, and returns how far. */
  private double[] recenter() {
    double[] sums = new double[centers.data().length];
    double[] totals = new double[centers.rows()];
    for (int i = 0; i < cells.length; i++) {
      totals[cells[i]] += weights[i];
      for (int j = 0, to = cells[i] * size; j < size; j++) {
        sums[to + j] += weights[i] * points[i * size + j];
      }
    }
    Arrays.setAll(
        sums, at -> totals[at / size] > 0 ? sums[at] / totals[at / size] : centers.data()[at]);
    MatrixBuffer shifts = MatrixBuffer.wrap(totals.length, size, sums).copy().add(-1, centers);
    double[] moves = Vectors.map(Buffers.rowDots(shifts, shifts), Math::sqrt);
    System.arraycopy(sums, 0, centers.data(), 0, sums.length);
    return moves;
  }

  /** Returns the number of points that changed their cell. */
  private int assign(double[] moves) {
    double furthest = Arrays.stream(moves).max().orElseThrow();
    MatrixBuffer planes = planes();
    int[] waiting = new int[BATCH];
    int moved = 0;
    for (int i = 0, count = 0; i < cells.length; i++) {
      own[i] += moves[cells[i]];
      others[i] -= furthest;
      if (own[i] >= others[i]) {
        own[i] = Math.sqrt(squareTo(i, cells[i]));
        waiting[count] = i;
        count += own[i] >= others[i] ? 1 : 0;
      }
      if (count == BATCH || (i + 1 == cells.length && count > 0)) {
        moved += reassigned(waiting, count, planes);
        count = 0;
      }
    }
    return moved;
  }

  /**
   * Returns a column [−2c; ‖c‖²] for each centre. Counting from the first point keeps the digits of
   * close ones.
   */
  private MatrixBuffer planes() {
    MatrixBuffer relative = centers.copy();
    Arrays.setAll(relative.data(), at -> centers.data()[at] - points[at % size]);
    return Buffers.stack(
        relative.transposed().scale(-2), Buffers.row(Buffers.rowDots(relative, relative)));
  }

  private int reassigned(int[] waiting, int count, MatrixBuffer planes) {
    double[] rows = doubted.data();
    for (int k = 0, at = 0; k < count; k++) {
      for (int j = 0, from = waiting[k] * size; j < size; j++) {
        rows[at++] = points[from + j] - points[j];
      }
      rows[at++] = 1;
    }
    algebra.multiply(Transpose.NEITHER, 1, doubted, planes, 0, scores);
    int moved = 0;
    for (int k = 0; k < count; k++) {
      moved += reassigned(waiting[k], scores.data(), k * centers.rows()) ? 1 : 0;
    }
    return moved;
  }

  /**
   * Takes a point's squared distances to the centres, less a constant, from a place in an array on.
   */
  private boolean reassigned(int i, double[] squares, int first) {
    int before = cells[i];
    double least = squares[first + before];
    double constant = own[i] * own[i] - least;
    double second = Double.POSITIVE_INFINITY;
    for (int c = 0; c < centers.rows(); c++) {
      double square = squares[first + c];
      if (square < second && c != before) {
        second = Math.max(least, square);
        cells[i] = square < least ? c : cells[i];
        least = Math.min(least, square);
      }
    }
    own[i] = Math.sqrt(Math.max(0, least + constant));
    others[i] = Math.sqrt(Math.max(0, second + constant));
    return cells[i] != before;
  }

  private double squareTo(int i, int cell) {
    return Passes.squaredGap(points, i * size, centers.data(), cell * size, size);
  }
}
