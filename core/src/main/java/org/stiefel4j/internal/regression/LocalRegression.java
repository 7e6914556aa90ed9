package org.stiefel4j.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.interpolation.Contribution;
import org.stiefel4j.internal.interpolation.Curve;
import org.stiefel4j.internal.interpolation.Sites;
import org.stiefel4j.internal.iterative.PointTree;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.minimize.Starts;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A curve or surface whose value at each point is that of a fit to the samples around it.
 *
 * <p>Scattered samples allow several such fits. Only those at the samples are searched for, and any
 * other point descends from the nearest sample's. So those fits are the whole model: whoever stores
 * them gets the same predictions again, however the search may change.
 */
public final class LocalRegression implements Curve {
  /**
   * The step of a central difference, in bandwidths, that balances its error against the solver's.
   */
  private static final double STEP = 1e-3;

  private final Space space;
  private final double[][] covariates;
  private final List<Matrix> frames;
  private final double[] bandwidths;
  private final Windows windows;
  private final Lazy<Sites> sites;
  private final List<MatrixBuffer> changes;

  /** The samples, each in its form that is nearest to a neighbour's. */
  private final Lazy<List<Matrix>> forms = new Lazy<>(this::chained);

  /** The fit at each sample. Samples with equal covariates share theirs. */
  private final List<Lazy<Searched>> searched;

  private final Source source;

  /** Where a local fit comes from. */
  public sealed interface Source {}

  /** The fits at the samples are searched for. */
  public record Fresh() implements Source {}

  /** The fits at the samples were stored, each as its base and then its directions. */
  public record Stored(List<List<Matrix>> models) implements Source {}

  /**
   * Only the samples were stored. Each point is fitted as it was then: from the nearest one's
   * frame, in a window of fixed width, and winding freely.
   */
  public record Pointwise(boolean restarts) implements Source {}

  public LocalRegression(
      Space space, Matrix given, List<Matrix> frames, double[] widths, Source source) {
    this.space = space;
    this.frames = frames;
    if (widths.length != 1 && widths.length != given.columns()) {
      throw Checks.refusal(
          "There are %s bandwidths for %s covariates. Give one, or one for each.",
          widths.length, given.columns());
    }
    bandwidths =
        Vectors.tabulate(
            given.columns(), j -> Checks.positive(widths[j % widths.length], "The bandwidth"));
    this.source = source;
    covariates = given.toRows();
    windows = new Windows(space, frames, given, bandwidths, !(source instanceof Pointwise));
    sites = new Lazy<>(() -> new Sites(given));
    changes = Lazy.list(frames.size(), i -> space.change(at(covariates[i]), frames.get(i)));
    Map<Matrix, Lazy<Searched>> bySite = new HashMap<>();
    IntFunction<Lazy<Searched>> search =
        i -> new Lazy<>(() -> Searched.of(around(covariates[i]).search(frames.get(i))));
    IntFunction<Matrix> site = i -> Matrix.ofRows(covariates[i]);
    searched =
        Lists.tabulate(
            covariates.length, i -> bySite.computeIfAbsent(site.apply(i), key -> search.apply(i)));
  }

  private record Searched(GeodesicModel model, Starts.Votes votes) {
    static Searched of(LeastSquares.Best best) {
      return new Searched(best.model(), best.residuals().votes());
    }
  }

  private LeastSquares around(double[] point) {
    return within(windows.at(point), point);
  }

  private LeastSquares within(Windows.Window window, double[] point) {
    LeastSquares fits = windows.fits(window);
    if (fits == null) {
      List<Double> widths = Arrays.stream(bandwidths).distinct().boxed().toList();
      throw Checks.refusal(
          "The bandwidth %s is too small: near %s it takes in too few different samples to fit. It"
              + " is in the units of the covariates.",
          String.join(", ", Lists.map(widths, String::valueOf)), Arrays.toString(point));
    }
    return fits;
  }

  /** Returns the fit around one sample. */
  public GeodesicModel modelAt(int sample) {
    if (!(source instanceof Stored stored)) {
      return searched.get(sample).get().model();
    }
    List<Matrix> own = stored.models.get(sample);
    return new GeodesicModel(
        around(covariates[sample]).design().origin(), own.get(0), own.subList(1, own.size()));
  }

  @Override
  public Matrix at(double[] given) {
    double[] point = windows.amongSamples(given);
    Windows.Window window = windows.at(point);
    Matrix value = modelAt(point, window).at(space, point);
    // This blend changes smoothly with the point, so the form that is nearest to it does too.
    MatrixBuffer blend = Buffers.shaped(value);
    for (int i = 0; i < window.places().length; i++) {
      blend.add(window.weights()[i], Sharing.view(forms.get().get(window.places()[i])));
    }
    return space.nearest(Sharing.freeze(blend), value);
  }

  private GeodesicModel modelAt(double[] point, Windows.Window window) {
    PointTree.Hit nearest = windows.nearest(point);
    if (source instanceof Pointwise pointwise) {
      Matrix start = frames.get(nearest.index());
      LeastSquares fits = within(window, point);
      return fits.fromFrame(start, pointwise.restarts);
    }
    GeodesicModel model = modelAt(nearest.index());
    double[] site = covariates[nearest.index()];
    // A narrow fit's slope is too noisy to reach far, so the way to a far point is taken in steps.
    for (double gone = bandwidths[0]; 2 * gone < nearest.distance(); gone *= 2) {
      double share = gone / nearest.distance();
      model =
          around(Vectors.tabulate(site.length, j -> site[j] + share * (point[j] - site[j])))
              .from(model);
    }
    return nearest.distance() == 0 ? model : within(window, point).from(model);
  }

  public double[] bandwidths() {
    return bandwidths.clone();
  }

  @Override
  public List<MatrixBuffer> derivatives(double[] point) {
    return differences(point, j -> STEP * bandwidths[j]);
  }

  @Override
  public List<Contribution> shares(double[] given) {
    double[] point = windows.amongSamples(given);
    return around(point).shares(point, changes);
  }

  /** Measures each sample against the fit at its own covariates. */
  public LeastSquares.Residuals residuals() {
    IntFunction<Pair> pair = i -> new Pair(modelAt(i).at(space, covariates[i]), frames.get(i));
    List<Measure> measures =
        space.map(frames.get(0), frames.size(), i -> space.measure(pair.apply(i)));
    List<Starts.Votes> votes = Lists.map(sites.get().inOrder(), i -> searched.get(i).get().votes());
    return new LeastSquares.Residuals(
        Vectors.of(measures, Measure::length),
        measures.stream().filter(measure -> !measure.provedShortest()).count(),
        votes.stream().filter(Starts.Votes::areInDoubt).findFirst().orElse(votes.get(0)));
  }

  private List<Matrix> chained() {
    List<Integer> order = sites.get().inOrder();
    List<Matrix> chained = new ArrayList<>(frames);
    for (int rank = 1; rank < order.size(); rank++) {
      int place = order.get(rank);
      boolean single = covariates[0].length == 1;
      int before =
          single ? order.get(rank - 1) : sites.get().nearest(place, order.subList(0, rank));
      chained.set(place, space.nearest(chained.get(before), frames.get(place)));
    }
    return chained;
  }
}
