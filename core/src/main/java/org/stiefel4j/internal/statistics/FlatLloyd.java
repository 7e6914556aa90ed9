package org.stiefel4j.internal.statistics;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.samples.Sketch;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;

/**
 * Plain k-means of the rows of a table, from one greedy k-means++ start, with Hamerly's bounds. On
 * a {@link Sketch} it ranks starts for a small part of what geodesics would cost.
 */
final class FlatLloyd {
  private static final int MOST_ROUNDS = 100;

  /** A round that moves less than this share of the points is the last. */
  private static final double SETTLED = 5e-3;

  private final double[] points;
  private final double[] weights;
  private final int size;

  /** A row for each coordinate, so that a point meets all the centres in vector instructions. */
  private final double[][] centers;

  /** One point, padded as the centres are to a multiple of four coordinates. */
  private final double[] point;

  private final double[] squares;
  private final int[] cells;
  private final double[] own;
  private final double[] others;

  FlatLloyd(MatrixBuffer table, double[] weights, int k) {
    points = table.data();
    this.weights = weights;
    size = table.columns();
    centers = new double[(size + 3) / 4 * 4][k];
    point = new double[centers.length];
    squares = new double[k];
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
    return Passes.dot(own, weights, 0, own.length);
  }

  /** Returns a cell's points, with the one nearest to its centre first. */
  int[] members(int cell) {
    int[] members = IntStream.range(0, cells.length).filter(i -> cells[i] == cell).toArray();
    for (int j = 1; j < members.length; j++) {
      int member = members[j];
      if (own[member] < own[members[0]]) {
        members[j] = members[0];
        members[0] = member;
      }
    }
    return members;
  }

  private boolean seed(int candidates, RandomGenerator random) {
    double[] shares = Buffers.filled(cells.length, Double.POSITIVE_INFINITY);
    double[] best = new double[cells.length];
    double[] trial = new double[cells.length];
    double cost = 1;
    for (int c = 0; c < squares.length; c++) {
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
    double[] sums = new double[squares.length * size];
    double[] totals = new double[squares.length];
    for (int i = 0; i < cells.length; i++) {
      totals[cells[i]] += weights[i];
      for (int j = 0, to = cells[i] * size; j < size; j++) {
        sums[to + j] += weights[i] * points[i * size + j];
      }
    }
    double[] moves = new double[squares.length];
    for (int c = 0; c < moves.length; c++) {
      for (int j = 0; j < size && totals[c] > 0; j++) {
        double mean = sums[c * size + j] / totals[c];
        moves[c] += (mean - centers[j][c]) * (mean - centers[j][c]);
        centers[j][c] = mean;
      }
      moves[c] = Math.sqrt(moves[c]);
    }
    return moves;
  }

  /** Returns the number of points that changed their cell. */
  private int assign(double[] moves) {
    double furthest = Arrays.stream(moves).max().orElseThrow();
    int moved = 0;
    for (int i = 0; i < cells.length; i++) {
      own[i] += moves[cells[i]];
      others[i] -= furthest;
      if (own[i] >= others[i]) {
        own[i] = Math.sqrt(squareTo(i, cells[i]));
        moved += own[i] >= others[i] && reassigned(i) ? 1 : 0;
      }
    }
    return moved;
  }

  private boolean reassigned(int i) {
    Arrays.fill(squares, 0);
    System.arraycopy(points, i * size, point, 0, size);
    for (int j = 0; j < size; j += 4) {
      addSquares(squares, j);
    }
    int before = cells[i];
    double least = squares[before];
    double second = Double.POSITIVE_INFINITY;
    for (int c = 0; c < squares.length; c++) {
      if (squares[c] < second && c != before) {
        second = Math.max(least, squares[c]);
        cells[i] = squares[c] < least ? c : cells[i];
        least = Math.min(least, squares[c]);
      }
    }
    own[i] = Math.sqrt(least);
    others[i] = Math.sqrt(second);
    return cells[i] != before;
  }

  /**
   * Takes four coordinates at once, since a loop over so few centres is mostly its start and end.
   */
  private void addSquares(double[] sums, int j) {
    double[] first = centers[j];
    double[] second = centers[j + 1];
    double[] third = centers[j + 2];
    double[] fourth = centers[j + 3];
    double a = point[j];
    double b = point[j + 1];
    double c = point[j + 2];
    double d = point[j + 3];
    for (int at = 0; at < sums.length; at++) {
      sums[at] +=
          (square(first[at] - a) + square(second[at] - b))
              + (square(third[at] - c) + square(fourth[at] - d));
    }
  }

  private static double square(double gap) {
    return gap * gap;
  }

  private double squareTo(int i, int cell) {
    double square = 0;
    for (int j = 0; j < size; j++) {
      double gap = points[i * size + j] - centers[j][cell];
      square += gap * gap;
    }
    return square;
  }
}
