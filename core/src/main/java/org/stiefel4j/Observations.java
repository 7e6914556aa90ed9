package org.stiefel4j;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.inference.AxesTest;
import org.stiefel4j.internal.inference.AxisErrors;
import org.stiefel4j.internal.inference.TermTest;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A table of observations whose principal axes are wanted, with their errors; get it from {@link
 * Statistics#observations}. Under a mass, the axes are orthonormal in its inner product. It is
 * immutable.
 */
public final class Observations {
  /** Fewer independent units have too few patterns of signs for a radius or a p-value. */
  private static final int FEWEST_UNITS = 6;

  private final Stiefel stiefel;
  private final DenseMatrix table;
  private final boolean scaled;
  private final Study study;

  Observations(Stiefel stiefel, DenseMatrix table, boolean scaled, Study study) {
    this.stiefel = stiefel;
    this.table = table;
    this.scaled = scaled;
    this.study = study;
  }

  /**
   * Scales each variable to unit variance, in each group by itself, as an analysis of correlations
   * does.
   */
  public Observations scaled() {
    if (stiefel.frames().mass() != null) {
      throw new IllegalArgumentException(
          "A mass already weighs the variables, so they cannot be scaled as well.");
    }
    return new Observations(stiefel, table, true, study);
  }

  /**
   * Sets the replicates, their seed, and the strata, such as the rows of one subject.
   *
   * @param design how the rows were collected; it takes no covariates
   */
  public Observations withStudy(Study design) {
    if (design.adjusting(table.rows(), List.of()).columns() > 0) {
      throw new IllegalArgumentException(
          "Principal axes cannot be adjusted for covariates. Pass the residuals as the"
              + " observations.");
    }
    return new Observations(stiefel, table, scaled, design);
  }

  /**
   * Returns the leading principal axes, with the radius within which the true ones lie.
   *
   * @param count the number of axes
   * @param level the chance that the radius holds the true axes, such as 0.95
   */
  public PrincipalAxes principalAxes(int count, double level) {
    TermTest.Resampling resampling = resampling(level);
    int[] rows = Vectors.indices(table.rows(), i -> i);
    AxisErrors errors = stiefel.solving(() -> errorsOf(rows, count, resampling, "The table"));
    Supplier<List<double[]>> sizes =
        () -> replicates(List.of(errors), resampling, drawn -> errors.sizes(drawn.get(0)));
    return new PrincipalAxes(stiefel, errors, level, stiefel.solving(sizes));
  }

  /**
   * Tests whether groups of the rows have the same leading axes. Their means and variances may
   * differ.
   *
   * @param groups a label for each row; equal labels make a group
   * @param count the number of axes
   * @param level that of each group's radii, such as 0.95
   */
  public AxesComparison compareAxes(List<?> groups, int count, double level) {
    TermTest.Resampling resampling = resampling(level);
    int[] numbers = Study.numbered(groups, table.rows(), "group", "row");
    int distinct =
        Checks.atLeast((int) Arrays.stream(numbers).distinct().count(), 2, "The number of groups");
    List<int[]> members =
        Lists.tabulate(distinct, g -> Vectors.where(numbers.length, i -> numbers[i] == g));
    List<String> names = Lists.map(members, rows -> String.valueOf(groups.get(rows[0])));
    IntFunction<AxisErrors> ofGroup =
        g -> errorsOf(members.get(g), count, resampling, "The group '" + names.get(g) + "'");
    List<AxisErrors> errors = stiefel.solving(() -> Lists.tabulate(distinct, ofGroup));
    List<Frame> frames = Lists.map(errors, own -> stiefel.wrap(own.frame()));
    double[] weights = Vectors.of(members, rows -> (double) rows.length / numbers.length);
    Frame pooled = stiefel.statistics().mean(frames, weights).frame();
    AxesTest test = new AxesTest(stiefel.space(), errors, weights, pooled.stored());
    // A replicate gives each group's sizes, and then the statistic.
    Function<List<MatrixBuffer>, List<double[]>> summary =
        each ->
            Lists.concat(
                Lists.tabulate(distinct, g -> errors.get(g).sizes(each.get(g))),
                List.of(new double[] {test.statistic(each)}));
    List<List<double[]>> drawn = stiefel.solving(() -> replicates(errors, resampling, summary));
    double statistic = stiefel.solving(test::statistic);
    long reached =
        drawn.stream().filter(one -> !(one.get(distinct)[0] < statistic - 1e-20)).count();
    IntFunction<List<double[]>> sizes = g -> Lists.map(drawn, one -> one.get(g));
    List<PrincipalAxes> axes =
        Lists.tabulate(
            distinct, g -> new PrincipalAxes(stiefel, errors.get(g), level, sizes.apply(g)));
    double pValue = (1.0 + (double) reached) / (1 + drawn.size());
    UnaryOperator<Frame> aligned =
        frame -> stiefel.frames().nearestRepresentative(pooled, frame, stiefel.space().symmetry());
    List<Note> notes = new ArrayList<>(StudyNotes.onLabels(groups));
    for (int g = 0; g < axes.size(); g++) {
      notes.addAll(axes.get(g).notesOn("in the group '" + names.get(g) + "', "));
    }
    Matrix distances = stiefel.statistics().pairwise(frames).matrix();
    List<Frame> forms = Lists.map(frames, aligned);
    return new AxesComparison(
        statistic, pValue, drawn.size(), names, axes, forms, distances, List.copyOf(notes));
  }

  private TermTest.Resampling resampling(double level) {
    Checks.finite(Sharing.view(stiefel.frames().stored(table)), stiefel.space().field());
    TermTest.Resampling resampling = study.resampling(table.rows(), "row");
    Confidence.requireLevel(level, resampling.replicates());
    return resampling;
  }

  private AxisErrors errorsOf(int[] rows, int count, TermTest.Resampling resampling, String name) {
    stiefel.space().requireFit(Checks.between(count, 1, table.columns(), "The number of axes"));
    int[] units = Arrays.stream(rows).map(i -> resampling.clusters()[i]).toArray();
    long distinct = Arrays.stream(units).distinct().count();
    if (distinct < FEWEST_UNITS || rows.length < count + 3) {
      throw Checks.refusal(
          "%s has %s rows in %s independent units. It needs %s units, and three more rows than"
              + " axes.",
          name, rows.length, distinct, FEWEST_UNITS);
    }
    MatrixBuffer own = Buffers.at(Sharing.view(table.parts()), rows);
    DenseMatrix columns = DenseMatrix.ofParts(Sharing.freeze(own), table.isComplex()).transposed();
    MatrixBuffer stored = stiefel.frames().stored(columns).toBuffer();
    return new AxisErrors(stiefel.space(), stored, count, units, scaled);
  }

  /** A unit has one sign in all the groups that it has rows in. */
  private <T> List<T> replicates(
      List<AxisErrors> groups,
      TermTest.Resampling resampling,
      Function<List<MatrixBuffer>, T> summary) {
    long first = Buffers.seeded(resampling.seed()).nextLong();
    int units = Arrays.stream(resampling.clusters()).max().orElseThrow() + 1;
    IntFunction<T> replicate =
        r -> {
          double[] signs = AxisErrors.signs(units, first + r);
          return summary.apply(Lists.map(groups, group -> group.draw(signs)));
        };
    return stiefel.space().map(groups.get(0).frame(), resampling.replicates(), replicate);
  }

  @Override
  public String toString() {
    return table.rows() + " observations of " + table.columns() + " variables";
  }
}
