package org.stiefel4j;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.inference.TermTest;
import org.stiefel4j.internal.interpolation.Box;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.statistics.CenterSearch;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * The test of one covariate of a regression, given the others. A constant one has NaN for its
 * statistic and p-value.
 *
 * @param statistic the pseudo-F ratio of the squares that it explains to those that are left
 * @param freedom its degrees of freedom: one for a number, and one less than its levels for a
 *     category
 * @param residualFreedom the degrees of freedom that the whole model leaves
 * @param pValue from the wild bootstrap of {@link Statistics#anova}, and not from an F distribution
 */
public record Term(double statistic, int freedom, int residualFreedom, double pValue) {
  static List<Term> tested(ListedSamples samples, List<Matrix> covariates, Study study) {
    int count = samples.frames().size();
    study.adjusting(count, covariates);
    TermTest.Resampling resampling = study.resampling(count, "frame");
    Lazy<Matrix> mean = new Lazy<>(() -> CenterSearch.meanOf(samples));
    List<Term> found = new ArrayList<>();
    for (int j = 0; j < covariates.size(); j++) {
      List<Matrix> others = new ArrayList<>(covariates);
      Matrix term = others.remove(j);
      if (Box.around(term).varying().length == 0) {
        found.add(new Term(Double.NaN, 0, 0, Double.NaN));
      } else {
        MatrixBuffer known = study.adjusting(count, others);
        TermTest test = new TermTest(samples.space(), resampling, known, term.toBuffer());
        TermTest.Result own = test.ofMeans(samples.frames(), mean.get());
        found.add(new Term(own.statistic(), own.freedom(), own.residualFreedom(), own.pValue()));
      }
    }
    return List.copyOf(found);
  }
}
