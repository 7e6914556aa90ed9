package org.stiefel4j.bindings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.stiefel4j.Anova;
import org.stiefel4j.AxesComparison;
import org.stiefel4j.Center;
import org.stiefel4j.Clustering;
import org.stiefel4j.Confidence;
import org.stiefel4j.CrossValidation;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Match;
import org.stiefel4j.Neighbors;
import org.stiefel4j.Note;
import org.stiefel4j.PrincipalAxes;
import org.stiefel4j.Regression;
import org.stiefel4j.Report;
import org.stiefel4j.Stiefel;
import org.stiefel4j.TangentPca;
import org.stiefel4j.Term;
import org.stiefel4j.Track;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/**
 * A result as named values, with the notes on it. The command prints these as JSON and the packages
 * read them from a {@link Reply}, so a key that is added here reaches them all. New keys go last,
 * since R's lists are also read by position.
 *
 * @param values numbers, flags, words, arrays, {@link Indices}, matrices, frames and tangents
 * @param notes what a user should know about the result
 * @param packageNames the other names under which the packages first gave some of the values
 */
public record Description(
    Map<String, Object> values, List<Note> notes, Map<String, String> packageNames) {
  /**
   * Places in a list, counted from zero; −1 is none.
   *
   * @param places an {@code int[]}, or an {@code int[][]} of rows
   */
  public record Indices(Object places) {}

  private Description(List<Note> notes, Map<String, String> packageNames) {
    this(new LinkedHashMap<>(), notes, packageNames);
  }

  private Description(List<Note> notes) {
    this(notes, Map.of());
  }

  /** Adds a value, or replaces one in its place. */
  public Description with(String key, Object value) {
    values.put(key, value);
    return this;
  }

  /** Leaves out a value that the caller gives in another way. */
  public Description without(String key) {
    values.remove(key);
    return this;
  }

  /** Describes a geodesic. */
  public static Description of(Geodesic geodesic) {
    Report report = geodesic.report();
    return new Description(Note.on(geodesic), Map.of("distance", "length"))
        .with("distance", geodesic.length())
        .with("lowerBound", report.lowerBound())
        .with("provedShortest", report.provedShortest())
        .with("residual", report.residual())
        .with("iterations", report.iterations())
        .with("method", report.method())
        .with("backend", report.backend());
  }

  /** Describes a pairing of columns. */
  public static Description of(Match match) {
    return new Description(Note.on(match))
        .with("mac", match.mac())
        .with("order", new Indices(match.order()))
        .with("signs", match.signs())
        .with("phases", match.phases());
  }

  /** Describes a mean or a median. */
  public static Description of(Center center) {
    return ofFrame(center).withEvidence(center);
  }

  static Description ofFrame(Center center) {
    return new Description(Note.on(center)).with("frame", center.frame());
  }

  private Description withEvidence(Center center) {
    return with("variance", center.variance())
        .with("gradientNorm", center.gradientNorm())
        .with("iterations", center.iterations())
        .with("scattered", center.isScattered())
        .with("unprovedLogarithms", center.unprovedLogarithms())
        .with("provedLeast", center.provedLeast())
        .with("lowerBound", center.lowerBound())
        .with("inDoubt", center.isInDoubt())
        .with("starts", center.starts())
        .with("agreeingStarts", center.agreeingStarts());
  }

  /** Describes a confidence ball. */
  public static Description of(Confidence sure) {
    return new Description(Note.on(sure.center()), Map.of("confidence", "level"))
        .with("mean", sure.center().frame())
        .with("confidence", sure.level())
        .with("radius", sure.radius())
        .with("columnRadii", sure.columnRadii())
        .withEvidence(sure.center());
  }

  /** Describes principal components. */
  public static Description of(TangentPca pca) {
    return new Description(Note.on(pca))
        .with("mean", pca.mean())
        .with("directions", pca.directions())
        .with("scores", pca.scores())
        .with("explainedVariance", pca.explainedVariance())
        .with("explainedVarianceRatio", pca.explainedVarianceRatio())
        .with("scattered", pca.center().isScattered())
        .with("unprovedLogarithms", pca.center().unprovedLogarithms());
  }

  /** Describes clusters. */
  public static Description of(Clustering found) {
    return new Description(
            Note.onUnprovedLogarithms(found.unprovedLogarithms()), Map.of("assignments", "labels"))
        .with("centers", found.centers())
        .with("assignments", new Indices(found.assignments()))
        .with("distances", found.distances())
        .with("sumOfSquares", found.sumOfSquares())
        .with("unprovedLogarithms", found.unprovedLogarithms());
  }

  /** Describes nearest neighbours. */
  public static Description of(Neighbors found) {
    return new Description(Note.onUnprovedPairs(found.unprovedPairs()))
        .with("indices", new Indices(found.indices()))
        .with("distances", found.distances())
        .with("unprovedPairs", found.unprovedPairs());
  }

  /** Describes a test of groups. */
  public static Description of(Anova test) {
    return new Description(Note.on(test))
        .with("statistic", test.statistic())
        .with("pValue", test.pValue())
        .with("rSquared", test.rSquared())
        .with("permutations", test.permutations())
        .with("unprovedPairs", test.unprovedPairs())
        .with("spreadPValue", test.spreadPValue());
  }

  /** Describes a cross-validation. */
  public static Description of(CrossValidation found) {
    return new Description(List.of())
        .with("samples", new Indices(found.samples()))
        .with("errors", found.errors())
        .with("nearest", found.nearest())
        .with("extrapolated", found.extrapolated());
  }

  /** Describes modes that were followed through a sweep. */
  public static Description of(Track track) {
    return new Description(Note.on(track))
        .with("frames", track.frames())
        .with("changes", track.changes())
        .with("clarity", track.clarity());
  }

  /** Describes an interpolant. */
  public static Description of(Interpolant curve) {
    return new Description(Note.onUnprovedLogarithms(curve.unprovedLogarithms()))
        .with("unprovedLogarithms", curve.unprovedLogarithms())
        .withAny("lengthScales", curve.lengthScales());
  }

  private Description withAny(String key, double[] numbers) {
    return numbers.length == 0 ? this : with(key, numbers);
  }

  /** Describes principal axes. */
  public static Description of(PrincipalAxes axes) {
    return new Description(Note.on(axes))
        .with("frame", axes.frame())
        .with("variances", axes.variances())
        .with("explainedVarianceRatio", axes.explainedVarianceRatio())
        .with("level", axes.level())
        .with("radius", axes.radius())
        .with("columnRadii", axes.columnRadii())
        .with("stableBlocks", axes.stableBlocks());
  }

  /** Describes a comparison of axes, with a row of variances and of radii for each group. */
  public static Description of(AxesComparison test) {
    Function<Function<PrincipalAxes, double[]>, Matrix> table =
        row -> Call.table(Lists.map(test.axes(), row));
    return new Description(test.notes())
        .with("statistic", test.statistic())
        .with("pValue", test.pValue())
        .with("replicates", test.replicates())
        .with("frames", test.frames())
        .with("distances", test.distances())
        .with("variances", table.apply(PrincipalAxes::variances))
        .with("level", test.axes().get(0).level())
        .with("radii", test.axes().stream().mapToDouble(PrincipalAxes::radius).toArray())
        .with("columnRadii", table.apply(PrincipalAxes::columnRadii));
  }

  /** Describes the tests of a regression's covariates, with an entry for each. */
  public static Description ofTerms(List<Term> terms) {
    return new Description(List.of())
        .with("pValues", terms.stream().mapToDouble(Term::pValue).toArray())
        .with("statistics", terms.stream().mapToDouble(Term::statistic).toArray())
        .with("degreesOfFreedom", terms.stream().mapToInt(Term::freedom).toArray())
        .with(
            "residualDegreesOfFreedom",
            terms.stream().mapToInt(Term::residualFreedom).max().orElse(0));
  }

  /** Describes a regression, whose rates are the lengths of its directions under these settings. */
  public static Description of(Regression fit, Stiefel stiefel) {
    Description own =
        new Description(Note.on(fit))
            .with("sumOfSquares", fit.sumOfSquares())
            .with("rSquared", fit.rSquared())
            .with("residuals", fit.residuals());
    if (!fit.directions().isEmpty()) {
      own.with("origin", fit.origin())
          .with("base", fit.directions().get(0).base())
          .with("directions", fit.directions())
          .with("rates", fit.directions().stream().mapToDouble(stiefel::norm).toArray());
    }
    return own.with("unprovedLogarithms", fit.unprovedLogarithms())
        .with("inDoubt", fit.isInDoubt())
        .with("starts", fit.starts())
        .with("agreeingStarts", fit.agreeingStarts())
        .withAny("bandwidth", fit.bandwidths());
  }
}
