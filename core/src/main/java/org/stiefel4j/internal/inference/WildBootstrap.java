package org.stiefel4j.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;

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

  /** The columns of replicates that go into one product. */
  private static final int BATCH_COLUMNS = 32;

  private final Algebra algebra;
  private final Clusters clusters;
  private final LinearModel model;

  /** The responses, less what the covariates explain. */
  private final MatrixBuffer residuals;

  /** Each cluster's block of the residuals' Gram matrix. */
  private final List<MatrixBuffer> gram;

  /** Each cluster's covariance, summed over the coordinates, and what it leaves in that block. */
  private final List<MatrixBuffer> covariances;

  private final List<MatrixBuffer> expectedGram;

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
    MatrixBuffer image = clusters.times(covariances, z);
    algebra.accumulate(image, -0.5, z, algebra.cross(z, image));
    expectedGram =
        clusters.blocks(g -> covariances.get(g).copy().add(-2, Buffers.sym(outer(g, z, image))));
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
  private List<MatrixBuffer> covariances() {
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
              Arrays.stream(left.values())
                  .map(share -> share > FITTED ? 1 / Math.sqrt(share) : 0)
                  .toArray();
          double[] unseen =
              Arrays.stream(left.values()).map(share -> share > FITTED ? 0 : pooled).toArray();
          return algebra
              .inBasis(algebra.spectralSum(left.vectors(), scales), outer(g, errors, errors))
              .add(1, algebra.spectralSum(left.vectors(), unseen));
        });
  }

  /**
   * Returns the share of the replicates, with the term itself as one more, that reach its
   * statistic.
   */
  double pValue(int replicates, long seed, int threads) {
    double limit = (1 - TIE) * statistics(List.of(model.term()))[0];
    long first = Buffers.seeded(seed).nextLong();
    int batch = Math.max(1, BATCH_COLUMNS / model.term().columns());
    LongAdder reached = new LongAdder();
    IntConsumer task =
        run -> {
          long end = Math.min(replicates, (run + 1L) * batch);
          List<MatrixBuffer> terms =
              LongStream.range((long) run * batch, end)
                  .mapToObj(r -> replicate(Buffers.seeded(first + r)))
                  .toList();
          reached.add(Arrays.stream(statistics(terms)).filter(value -> !(value < limit)).count());
        };
    Workers.run(
        algebra.backend(),
        threads,
        (long) residuals.data().length * BATCH_COLUMNS,
        (replicates - 1) / batch + 1,
        task);
    return (1.0 + (double) reached.sum()) / (1.0 + replicates);
  }

  /** Returns a random term, as orthonormal columns beyond the covariates. */
  private MatrixBuffer replicate(RandomGenerator random) {
    MatrixBuffer term = model.term().copy();
    int width = term.columns();
    for (int g = 0; g < clusters.count(); g++) {
      double draw = 2 * random.nextDouble() - 1;
      double multiplier = Math.copySign(1 - SIZE_RANGE, draw) + 2 * SIZE_RANGE * draw;
      for (int at = clusters.starts()[g] * width; at < clusters.starts()[g + 1] * width; at++) {
        term.data()[at] *= multiplier;
      }
    }
    LinearModel.remove(algebra, model.nuisance(), term);
    MatrixBuffer root = algebra.whitening(algebra.cross(term, term));
    return root == null ? model.term() : algebra.outer(term, root);
  }

  private double[] statistics(List<MatrixBuffer> terms) {
    int width = model.term().columns();
    MatrixBuffer all = MatrixBuffer.zeros(model.count(), terms.size() * width);
    IntStream.range(0, terms.size()).forEach(r -> all.setBlock(0, r * width, terms.get(r)));
    List<MatrixBuffer> seen =
        List.of(algebra.times(residuals, algebra.cross(residuals, all)), clusters.times(gram, all));
    List<MatrixBuffer> expected =
        List.of(
            LinearModel.remove(algebra, model.nuisance(), clusters.times(covariances, all)),
            clusters.times(expectedGram, all));
    double[] statistics = new double[terms.size()];
    for (int r = 0; r < statistics.length; r++) {
      MatrixBuffer term = terms.get(r);
      MatrixBuffer pulled = leveraged(term);
      statistics[r] =
          waldRatio(term, pulled, seen, r * width) / waldRatio(term, pulled, expected, r * width);
    }
    return statistics;
  }

  /** Returns A_g·A_gᵀ·A_g for the rows A_g of each cluster. */
  private MatrixBuffer leveraged(MatrixBuffer term) {
    int width = term.columns();
    double[] a = term.data();
    double[] b = new double[a.length];
    int[] starts = clusters.starts();
    for (int g = 0; g < clusters.count(); g++) {
      for (int i = starts[g] * width; i < starts[g + 1] * width; i += width) {
        for (int other = starts[g] * width; other < starts[g + 1] * width; other += width) {
          double overlap = 0;
          for (int j = 0; j < width; j++) {
            overlap += a[i + j] * a[other + j];
          }
          for (int j = 0; j < width; j++) {
            b[i + j] += overlap * a[other + j];
          }
        }
      }
    }
    return MatrixBuffer.wrap(term.rows(), width, b);
  }

  /**
   * Returns ‖AᵀY‖² over Σ ‖A_gᵀE_g‖², where E = Y − A·AᵀY, from the Gram matrix G = Y·Yᵀ alone.
   *
   * @param images G·A and the same for G's diagonal blocks, from some column on
   */
  private double waldRatio(
      MatrixBuffer term, MatrixBuffer leveraged, List<MatrixBuffer> images, int column) {
    MatrixBuffer image = images.get(0).block(0, column, term.rows(), term.columns());
    MatrixBuffer explained = algebra.cross(term, image);
    double unfitted = term.dot(images.get(1).block(0, column, term.rows(), term.columns()));
    double variance =
        unfitted - 2 * leveraged.dot(image) + explained.dot(algebra.cross(term, leveraged));
    return Buffers.trace(explained) / Math.max(1e-14 * unfitted, variance);
  }

  /** Tells whether the clusters leave the term any variance to be measured against. */
  boolean hasVariance() {
    MatrixBuffer term = model.term();
    MatrixBuffer z = model.nuisance();
    List<MatrixBuffer> equal =
        List.of(
            term,
            clusters.times(clusters.blocks(g -> outer(g, z, z).scale(-1).addToDiagonal(1)), term));
    return waldRatio(term, leveraged(term), equal, 0) < 1 / FITTED;
  }
}
