package org.stiefel4j.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;
import org.stiefel4j.linalg.internal.Passes;

/**
 * Tests a term of a linear model of vectors, whose clusters may differ in size and in spread. It
 * serves terms that vary within clusters, between them, or both. "Tests" in docs/algorithms.md
 * gives the reasons for each step.
 *
 * <p>The statistic is the sum of squares that the term explains, over its cluster-robust variance.
 * Each replicate multiplies the term by a random sign and size in each cluster, and tests that term
 * instead. Every statistic is divided by the value that the clusters' variances alone would give
 * it.
 */
final class WildBootstrap {
  /** Statistics that differ by less than this share are equal. */
  private static final double TIE = 1e-9;

  /** The multipliers' sizes vary by this much, so that few clusters still give many replicates. */
  private static final double SIZE_RANGE = 0.4;

  /** The most that clusters are taken to vary beyond their members, as a ratio of variances. */
  private static final double MOST_RATIO = 1e8;

  /** A direction with less than this share of it left in the residuals has none of its own. */
  private static final double FITTED = 1e-8;

  /** The rows of replicates that go into one product. */
  private static final int BATCH_ROWS = 32;

  private final Algebra algebra;
  private final Clusters clusters;
  private final LinearModel model;

  /** The responses, less what the covariates explain. */
  private final MatrixBuffer residuals;

  /** Each cluster's block of the residuals' Gram matrix. */
  private final Clusters.Diagonal gram;

  /** Each cluster's covariance, summed over the coordinates, and what it leaves in that block. */
  private final Clusters.Diagonal covariances;

  private final Clusters.Diagonal expectedGram;

  /** Takes a model and responses whose rows are in the clusters' order. */
  WildBootstrap(Clusters clusters, LinearModel given, MatrixBuffer responses) {
    this.clusters = clusters;
    algebra = given.algebra();
    double ratio = varianceRatio(given, responses);
    UnaryOperator<MatrixBuffer> whitened =
        table -> clusters.lessMeans(table, size -> 1 - 1 / Math.sqrt(1 + size * ratio));
    model = given.mapped(whitened);
    residuals = LinearModel.remove(algebra, model.nuisance(), whitened.apply(responses));
    gram = clusters.blocks(g -> outer(g, residuals, residuals));
    covariances = covariances();
    MatrixBuffer z = model.nuisance();
    MatrixBuffer image = covariances.after(z.transposed()).transposed();
    algebra.accumulate(image, -0.5, z, algebra.cross(z, image));
    expectedGram =
        clusters.blocks(
            g -> covariances.blocks().get(g).copy().add(-2, Buffers.sym(outer(g, z, image))));
  }

  private MatrixBuffer outer(int cluster, MatrixBuffer a, MatrixBuffer b) {
    return algebra.outer(clusters.rowsOf(cluster, a), clusters.rowsOf(cluster, b));
  }

  /** Estimates the clusters' own variance over that within them, by Henderson's third method. */
  private double varianceRatio(LinearModel given, MatrixBuffer responses) {
    MatrixBuffer whole = given.whole();
    MatrixBuffer varying = clusters.lessMeans(whole, size -> 1);
    // A column that is constant in each cluster leaves only rounding, which is no direction.
    Arrays.setAll(
        varying.data(), at -> Math.abs(varying.data()[at]) < 1e-11 ? 0 : varying.data()[at]);
    MatrixBuffer within =
        LinearModel.beyond(algebra, MatrixBuffer.zeros(given.count(), 0), varying);
    int freedom = given.count() - clusters.count() - within.columns();
    double leverage =
        given.count()
            - whole.dot(Buffers.difference(whole, clusters.lessMeans(whole, size -> size)));
    if (freedom <= 0 || leverage < FITTED) {
      return 0;
    }
    double inside =
        LinearModel.remove(algebra, within, clusters.lessMeans(responses, size -> 1)).norm();
    double all = LinearModel.remove(algebra, whole, responses.copy()).norm();
    double ratio = (freedom * Math.pow(all / inside, 2) - given.freedomLeft()) / leverage;
    return ratio > 0 ? Math.min(MOST_RATIO, ratio) : 0;
  }

  /**
   * Estimates each cluster's covariance from the whole model's residuals, scaled to make up for
   * their leverage (Bell and McCaffrey). A direction that is fitted exactly gets the pooled
   * variance.
   */
  private Clusters.Diagonal covariances() {
    MatrixBuffer whole = model.whole();
    MatrixBuffer errors = LinearModel.remove(algebra, model.term(), residuals.copy());
    double pooled = errors.dot(errors) / model.freedomLeft();
    // An exact fit shows no variances, and any equal ones then serve.
    boolean exact = !(errors.norm() > FITTED * residuals.norm());
    return clusters.blocks(
        g -> {
          if (exact) {
            return MatrixBuffer.identity(clusters.size(g), clusters.size(g));
          }
          SymmetricEigen left = algebra.eigen(outer(g, whole, whole).scale(-1).addToDiagonal(1));
          double[] scales =
              Vectors.map(left.values(), share -> share > FITTED ? 1 / Math.sqrt(share) : 0);
          double[] unseen = Vectors.map(left.values(), share -> share > FITTED ? 0 : pooled);
          return algebra
              .inBasis(algebra.spectralSum(left.vectors(), scales), outer(g, errors, errors))
              .add(1, algebra.spectralSum(left.vectors(), unseen));
        });
  }

  /**
   * Returns the share of the replicates, with the term itself as one more, that reach its
   * statistic.
   */
  double pValue(int replicates, long seed, Workers workers) {
    MatrixBuffer term = model.term().transposed();
    double limit = (1 - TIE) * statistics(term)[0];
    long first = Buffers.seeded(seed).nextLong();
    int batch = Math.max(1, BATCH_ROWS / term.rows());
    LongAdder reached = new LongAdder();
    Workers.Run task =
        (from, to) -> {
          MatrixBuffer terms =
              replicates(term, to - from, new SplittableRandom(first + from / batch));
          reached.add(Arrays.stream(statistics(terms)).filter(value -> !(value < limit)).count());
        };
    workers.inRuns(
        (long) residuals.data().length * BATCH_ROWS, replicates, batch, done -> {}, task);
    return (1.0 + (double) reached.sum()) / (1.0 + replicates);
  }

  /** Returns so many random terms, each as orthonormal rows beyond the covariates. */
  private MatrixBuffer replicates(MatrixBuffer term, int count, SplittableRandom random) {
    int width = term.rows();
    MatrixBuffer all = MatrixBuffer.zeros(count * width, term.columns());
    double[] draws = new double[clusters.count()];
    for (int r = 0; r < count; r++) {
      for (int g = 0; g < draws.length; g++) {
        double draw = 2 * random.nextDouble() - 1;
        draws[g] = Math.copySign(1 - SIZE_RANGE, draw) + 2 * SIZE_RANGE * draw;
      }
      all.setBlock(r * width, 0, Buffers.scaleColumns(term.copy(), clusters.spread(draws)));
    }
    lessCovariates(all);
    for (int top = 0; top < all.rows(); top += width) {
      MatrixBuffer root = algebra.whitening(overlaps(all, all, top));
      all.setBlock(
          top, 0, root == null ? term : algebra.times(root, algebra.rows(all, top, width)));
    }
    return all;
  }

  private MatrixBuffer lessCovariates(MatrixBuffer rows) {
    return algebra.multiply(
        Transpose.RIGHT, -1, algebra.times(rows, model.nuisance()), model.nuisance(), 1, rows);
  }

  /** Takes the rows of one term after another. */
  private double[] statistics(MatrixBuffer terms) {
    int width = model.term().columns();
    List<MatrixBuffer> seen =
        List.of(algebra.outer(algebra.times(terms, residuals), residuals), gram.after(terms));
    List<MatrixBuffer> expected =
        List.of(lessCovariates(covariances.after(terms)), expectedGram.after(terms));
    MatrixBuffer pulled = clusters.leveraged(terms, width);
    double[] statistics = new double[terms.rows() / width];
    for (int r = 0; r < statistics.length; r++) {
      statistics[r] =
          waldRatio(terms, pulled, seen, r * width) / waldRatio(terms, pulled, expected, r * width);
    }
    return statistics;
  }

  /**
   * Returns ‖AY‖² over Σ ‖A_g·E_g‖², where E = Y − AᵀA·Y, from the Gram matrix G = Y·Yᵀ alone.
   *
   * @param images A·G and the same for G's diagonal blocks
   * @param top the first row of the term A
   */
  private double waldRatio(
      MatrixBuffer terms, MatrixBuffer leveraged, List<MatrixBuffer> images, int top) {
    MatrixBuffer explained = overlaps(terms, images.get(0), top);
    double unfitted = dot(terms, images.get(1), top);
    double fitted = explained.dot(overlaps(terms, leveraged, top));
    double variance = unfitted - 2 * dot(leveraged, images.get(0), top) + fitted;
    return Buffers.trace(explained) / Math.max(1e-14 * unfitted, variance);
  }

  /** Returns A·Bᵀ for one term's rows of each. */
  private MatrixBuffer overlaps(MatrixBuffer a, MatrixBuffer b, int top) {
    int width = model.term().columns();
    return width == 1
        ? Buffers.row(dot(a, b, top))
        : algebra.outer(algebra.rows(a, top, width), algebra.rows(b, top, width));
  }

  private double dot(MatrixBuffer a, MatrixBuffer b, int top) {
    return Passes.dot(
        a.data(), b.data(), top * a.columns(), (top + model.term().columns()) * a.columns());
  }

  /** Tells whether the clusters leave the term any variance to be measured against. */
  boolean hasVariance() {
    MatrixBuffer term = model.term().transposed();
    MatrixBuffer z = model.nuisance();
    List<MatrixBuffer> equal =
        List.of(term, clusters.blocks(g -> outer(g, z, z).scale(-1).addToDiagonal(1)).after(term));
    return waldRatio(term, clusters.leveraged(term, term.rows()), equal, 0) < 1 / FITTED;
  }
}
