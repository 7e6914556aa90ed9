package org.stiefel4j.internal.inference;

import java.util.List;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.PivotedCholesky;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.regression.LeastSquares;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.samples.TangentRows;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Tests one term of a model of frames, given the other covariates: groups, or some columns. */
public final class TermTest {
  /** Beyond this leverage, a sample's deviation is another's too, as in a group of two. */
  private static final double SHARED_DEVIATION = 0.5 - 1e-9;

  private final Space space;
  private final Algebra algebra;
  private final Resampling resampling;
  private final MatrixBuffer others;
  private final MatrixBuffer term;
  private final LinearModel model;

  /**
   * How a test draws its replicates.
   *
   * @param clusters each sample's independent unit, counted from zero
   */
  public record Resampling(int[] clusters, int replicates, long seed) {}

  /**
   * What a table of distances says of groups: their pseudo-F ratio and R², and a test of spread.
   */
  public record Summary(double statistic, double rSquared, double spreadPValue) {}

  /** Refuses at once a term that the design cannot test. */
  public TermTest(Space space, Resampling resampling, MatrixBuffer others, MatrixBuffer term) {
    this.space = space;
    this.resampling = resampling;
    this.others = others;
    this.term = term;
    algebra = space.algebra().inCoordinates().overReals();
    model = LinearModel.of(algebra, others, term);
    if (model.term().columns() == 0) {
      throw new IllegalArgumentException(
          "What is tested follows from the other covariates, so it cannot be told from them.");
    }
    if (!canTest(others)) {
      throw new IllegalArgumentException(
          "The test has too few frames, or whole strata, for its groups and covariates.");
    }
  }

  /** Takes each sample's group, counted from zero. */
  public static TermTest ofGroups(
      Space space, Resampling resampling, MatrixBuffer others, int[] groups) {
    return new TermTest(space, resampling, others, LinearModel.indicators(groups));
  }

  private boolean canTest(MatrixBuffer known) {
    Clusters clusters = Clusters.of(resampling.clusters, new double[term.rows()]);
    LinearModel sorted = sorted(clusters, known);
    return sorted.term().columns() > 0
        && sorted.freedomLeft() > 0
        && new WildBootstrap(clusters, sorted, MatrixBuffer.zeros(term.rows(), 1)).hasVariance();
  }

  private LinearModel sorted(Clusters clusters, MatrixBuffer known) {
    return LinearModel.of(algebra, clusters.sorted(known), clusters.sorted(term));
  }

  /**
   * The pseudo-F ratio of a term in the tangent space, with its degrees of freedom and its p-value.
   */
  public record Result(double statistic, int freedom, int residualFreedom, double pValue) {}

  /** Tests whether the term has no effect on the frames' mean. */
  public Result ofMeans(List<Matrix> frames, Matrix mean) {
    MatrixBuffer covariates =
        model.nuisance().block(0, 1, model.count(), model.nuisance().columns() - 1);
    MatrixBuffer residuals =
        LinearModel.remove(algebra, model.nuisance(), coordinates(frames, mean, covariates));
    int freedom = model.term().columns();
    double explained = Math.pow(algebra.cross(model.term(), residuals).norm(), 2);
    double left = Math.max(0, residuals.dot(residuals) - explained);
    double ratio = residuals.maxAbs() <= rounding() ? 0 : model.pseudoF(explained, left);
    return new Result(ratio, freedom, model.freedomLeft(), pValue(residuals, others, rounding()));
  }

  /**
   * Returns a row of coordinates for each frame's residual. The covariates are taken out on the
   * manifold, since a long turn is no straight line in any one tangent space.
   */
  private MatrixBuffer coordinates(List<Matrix> frames, Matrix mean, MatrixBuffer covariates) {
    Space own = space.manifold(mean).ofHorizontals();
    TangentRows rows =
        covariates.columns() == 0
            ? TangentRows.ofLogarithms(own, mean, frames)
            : LeastSquares.of(own, covariates.toMatrix(), frames, () -> {}).residualsAtBase(mean);
    if (own.algebra().mass() == null && rows.flat().columns() <= frames.size()) {
      return rows.flat();
    }
    MatrixBuffer gram = algebra.outer(rows.flat(), rows.weighted());
    Buffers.mix(0, 1, gram, gram);
    MatrixBuffer root = PivotedCholesky.of(gram, Field.REAL, 1e-15 * Buffers.trace(gram)).factor();
    return root.rows() == 0 ? MatrixBuffer.zeros(frames.size(), 1) : root.transposed();
  }

  /** Differences that are all within the solver's error are none. */
  private double rounding() {
    return 100 * Math.min(1e-10, space.tolerance());
  }

  private double pValue(MatrixBuffer responses, MatrixBuffer known, double negligible) {
    LinearModel.remove(algebra, LinearModel.of(algebra, known, term).nuisance(), responses);
    if (responses.maxAbs() <= negligible) {
      return 1;
    }
    Clusters clusters = Clusters.of(resampling.clusters, Buffers.rowDots(responses, responses));
    return new WildBootstrap(clusters, sorted(clusters, known), clusters.sorted(responses))
        .pValue(resampling.replicates, resampling.seed, space.workers());
  }

  public Summary on(Matrix distances) {
    double typical = distances.norm() / distances.rows();
    if (typical <= rounding() / 10) {
      return new Summary(0, 0, 1);
    }
    Permanova sums = Permanova.of(model, distances);
    return new Summary(
        sums.statistic(), sums.rSquared(), ofSpread(sums.deviations(), 1e-6 * typical));
  }

  /**
   * Tests the samples' distances from their fitted values in the same way, as Levene's test does.
   */
  private double ofSpread(double[] deviations, double negligible) {
    MatrixBuffer whole = model.whole();
    int count = model.count();
    double[] leverages = Buffers.rowDots(whole, whole);
    // A column of its own takes a sample out of the test.
    int[] shared = Vectors.where(count, i -> leverages[i] > SHARED_DEVIATION);
    MatrixBuffer own = Buffers.tabulate(count, shared.length, (i, j) -> shared[j] == i ? 1 : 0);
    MatrixBuffer known = Buffers.beside(others, own);
    if (!canTest(known)) {
      return 1;
    }
    LinearModel kept = LinearModel.of(algebra, known, term);
    double[] shown =
        Vectors.map(leverages, leverage -> Math.sqrt(1 - Math.min(SHARED_DEVIATION, leverage)));
    MatrixBuffer sizes = Buffers.tabulate(count, 1, (i, j) -> deviations[i] / shown[i]);
    // A fitted value ties its samples' deviations, so their mean varies more than they show.
    MatrixBuffer fitted = algebra.times(kept.term(), algebra.cross(kept.term(), sizes));
    double weight = Vectors.dot(leverages, Buffers.rowDots(kept.term(), kept.term()));
    return pValue(sizes.add(-weight / kept.term().columns(), fitted), known, negligible);
  }
}
