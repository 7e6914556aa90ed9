package org.stiefel4j.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.interpolation.Contribution;
import org.stiefel4j.internal.interpolation.SampleForms;
import org.stiefel4j.internal.interpolation.Sites;
import org.stiefel4j.internal.iterative.PointTree;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.minimize.Minimizer;
import org.stiefel4j.internal.minimize.Starts;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Fits models to frames and their covariates: to all alike, or mostly to those near a point. */
public final class LeastSquares {
  /** A fit grows from at most this many samples, until enough of them agree. */
  private static final int MOST_SEEDS = 8;

  /** A sample with less than this share of the nearest one's weight is left out of a local fit. */
  private static final double NEGLIGIBLE = 1e-12;

  private final Space space;
  private final double[][] covariates;
  private final Lazy<Sites> sites;
  private final Lazy<PointTree> tree;
  private final List<Matrix> frames;

  /** Gives each frame's place in the caller's list, of which these may be a window. */
  private final IntUnaryOperator places;

  private final Runnable onUpdate;

  /** The samples, each in its form that is nearest to a neighbour's. */
  private final Lazy<List<Matrix>> forms = new Lazy<>(this::chained);

  /** Each sample's distance from its prediction, and the votes of the least sure fit. */
  public record Residuals(double[] distances, long unproved, Starts.Votes votes) {}

  public record Best(GeodesicModel model, Residuals residuals) {}

  public LeastSquares(Space space, Matrix covariates, List<Matrix> frames, Runnable onUpdate) {
    this(space, covariates.toRows(), frames, place -> place, onUpdate);
    overAll();
  }

  private LeastSquares(
      Space space,
      double[][] covariates,
      List<Matrix> frames,
      IntUnaryOperator places,
      Runnable onUpdate) {
    this.places = places;
    this.space = space;
    this.covariates = covariates;
    sites = new Lazy<>(() -> new Sites(Matrix.ofRows(covariates)));
    tree = new Lazy<>(() -> new PointTree(Sharing.view(Matrix.ofRows(covariates))));
    this.frames = frames;
    this.onUpdate = onUpdate;
  }

  private Design overAll() {
    Design design =
        Design.of(space.algebra(), covariates, frames.stream().mapToDouble(frame -> 1).toArray());
    if (design == null) {
      throw new IllegalArgumentException(
          "The covariates do not determine a fit: each must vary, and none may follow from the"
              + " others.");
    }
    return design;
  }

  /** Fits all the samples, from their mean. */
  public Best overAll(Matrix mean) {
    return fit(overAll(), mean);
  }

  /**
   * Starts in the tangent space at a frame. If the samples are so far from it that they may wrap
   * around, further starts grow from a few neighbours, whose steps are short.
   */
  private Best fit(Design design, Matrix base) {
    Starts<ModelCost.Misfit> starts = new Starts<>(this::returns);
    ModelCost flat = new ModelCost(space, design, frames, places);
    starts.add(() -> flat.descent(flat.flatFit(base), onUpdate));
    boolean mayWrap = flat.reach() > space.uniqueRadius(base);
    for (int seed : mayWrap ? seeds(design) : List.<Integer>of()) {
      if (starts.votes().areEnough() || (starts.votes().agreeing() > 0 && isExact(starts.best()))) {
        break;
      }
      starts.add(() -> grown(design, seed));
    }
    ModelCost.Misfit found = starts.best().finish();
    Starts.Votes votes = isExact(starts.best()) ? Starts.Votes.ONE : starts.votes();
    return new Best(
        design.modelOf(found.point()), new Residuals(found.distances(), found.unproved(), votes));
  }

  /** Tells whether a descent leads to a fit with no residual, which no other can beat. */
  private boolean isExact(Minimizer<ModelCost.Misfit> descent) {
    Predicate<ModelCost.Misfit> settled =
        misfit -> misfit.cost() > 100 * misfit.slope() * misfit.slope();
    return descent.run(space.tolerance(), settled).cost() < Math.pow(100 * space.tolerance(), 2);
  }

  /** Two fits are one if they leave each sample as far away, as nearly as their slopes can tell. */
  private boolean returns(ModelCost.Misfit found, ModelCost.Misfit known) {
    double blur =
        3 * (found.slope() + known.slope())
            + found.fidelity().tolerance()
            + known.fidelity().tolerance();
    return Math.abs(found.cost() - known.cost()) <= blur * blur + found.noise(blur / 100)
        && space.floor(found.point().get(0), known.point().get(0)) <= blur + 1e-6
        && found.slope() <= Starts.ROUGH / 10;
  }

  /** Returns some samples that carry weight, from the origin outwards. */
  private List<Integer> seeds(Design design) {
    double least = Arrays.stream(design.weights()).max().orElseThrow() / 10;
    return Buffers.spreadOver(
        IntStream.range(0, design.count())
            .filter(i -> design.weights()[i] >= least)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingDouble(i -> (float) squaredGap(design, i, -1))
                    .thenComparing(i -> covariates[design.places()[i]], Arrays::compare))
            .toList(),
        MOST_SEEDS);
  }

  /** Measures in the design's own covariates, to another of its samples or else to its origin. */
  private static double squaredGap(Design design, int sample, int other) {
    return IntStream.range(0, design.covariates())
        .mapToDouble(
            j ->
                Math.pow(
                    design.rows().get(sample, j) - (other < 0 ? 0 : design.rows().get(other, j)),
                    2))
        .sum();
  }

  /** Fits the fewest samples around a seed that determine a model, and then twice as many. */
  private Minimizer<ModelCost.Misfit> grown(Design whole, int seed) {
    double[] gaps =
        IntStream.range(0, whole.count()).mapToDouble(i -> squaredGap(whole, i, seed)).toArray();
    double[] sorted = Arrays.stream(gaps).sorted().toArray();
    GeodesicModel model = null;
    for (long count = whole.covariates() + 1L; ; count *= 2) {
      double edge = (1 + 1e-9) * sorted[(int) Math.min(count, gaps.length) - 1];
      double[] weights = new double[frames.size()];
      IntStream.range(0, gaps.length)
          .forEach(i -> weights[whole.places()[i]] = gaps[i] <= edge ? 1 : 0);
      Design some = count >= gaps.length ? whole : Design.of(space.algebra(), covariates, weights);
      if (some != null) {
        ModelCost cost = new ModelCost(space, some, frames, places);
        Minimizer<ModelCost.Misfit> descent =
            cost.descent(
                model != null ? model : cost.flatFit(frames.get(whole.places()[seed])), onUpdate);
        if (count >= gaps.length) {
          return descent;
        }
        model = some.modelOf(descent.run(Starts.ROUGH).point());
      }
    }
  }

  /** Returns the value at a point of the fit whose weights are a Gaussian around it. */
  public Matrix near(double[] point, double bandwidth) {
    Window window = window(point, bandwidth);
    Matrix value = fitNear(point, bandwidth, window).model.at(space, point);
    // This blend changes smoothly with the point, so the form that is nearest to it does too.
    MatrixBuffer blend = MatrixBuffer.zeros(value.rows(), value.columns());
    for (int i = 0; i < window.places.length; i++) {
      blend.add(window.weights[i], Sharing.view(forms.get().get(window.places[i])));
    }
    return space.symmetry().nearest(space.algebra(), Sharing.freeze(blend), value);
  }

  /** The samples that count in a local fit. */
  private record Window(int[] places, double[] weights) {}

  private Window window(double[] point, double bandwidth) {
    double least = tree.get().nearest(point, 1).get(0).distance();
    double reach = Math.hypot(least, bandwidth * Math.sqrt(-2 * Math.log(NEGLIGIBLE)));
    List<PointTree.Hit> hits = tree.get().within(point, reach);
    hits.sort(Comparator.comparingInt(PointTree.Hit::index));
    return new Window(
        hits.stream().mapToInt(PointTree.Hit::index).toArray(),
        hits.stream()
            .mapToDouble(PointTree.Hit::distance)
            .map(gap -> Math.exp((least - gap) / bandwidth * (least + gap) / bandwidth / 2))
            .toArray());
  }

  private Best fitNear(double[] point, double bandwidth, Window window) {
    LeastSquares local =
        new LeastSquares(
            space,
            rowsOf(window),
            Arrays.stream(window.places).mapToObj(frames::get).toList(),
            place -> window.places[place],
            onUpdate);
    return local.fit(
        designNear(point, bandwidth, window), local.frames.get(Buffers.peak(window.weights)));
  }

  private Design designNear(double[] point, double bandwidth, Window window) {
    Design design = Design.of(space.algebra(), rowsOf(window), window.weights);
    if (design == null) {
      throw new IllegalArgumentException(
          "The bandwidth "
              + bandwidth
              + " is too small: near "
              + Arrays.toString(point)
              + " it takes in too few different samples to fit. It is in the units of the"
              + " covariates.");
    }
    return design;
  }

  private double[][] rowsOf(Window window) {
    return Arrays.stream(window.places).mapToObj(i -> covariates[i]).toArray(double[][]::new);
  }

  /**
   * Returns the weights with which the same fit, local unless the bandwidth is infinite, takes what
   * goes with the samples.
   */
  public Function<double[], List<Contribution>> shares(
      double bandwidth, Function<double[], Matrix> fitted) {
    SampleForms changes = new SampleForms(space, frames, place -> fitted.apply(covariates[place]));
    return point -> shares(point, bandwidth, changes);
  }

  private List<Contribution> shares(double[] point, double bandwidth, SampleForms changes) {
    Window window = Double.isFinite(bandwidth) ? window(point, bandwidth) : null;
    Design design = window == null ? overAll() : designNear(point, bandwidth, window);
    double[] weights = design.influence(space.algebra(), point);
    return IntStream.range(0, weights.length)
        .mapToObj(
            i -> changes.share(window == null ? i : window.places[design.places()[i]], weights[i]))
        .toList();
  }

  /** Measures each sample against the local fit at its own covariates, which equal ones share. */
  public Residuals residualsNear(double bandwidth) {
    List<List<Integer>> groups =
        List.copyOf(
            sites.get().inOrder().stream()
                .collect(
                    Collectors.groupingBy(
                        i -> Matrix.ofRows(covariates[i]), LinkedHashMap::new, Collectors.toList()))
                .values());
    double[] each = new double[frames.size()];
    LongAdder unproved = new LongAdder();
    Starts.Votes[] votes = new Starts.Votes[groups.size()];
    space.forEach(
        frames.get(0),
        groups.size(),
        site -> {
          double[] point = covariates[groups.get(site).get(0)];
          Best fit = fitNear(point, bandwidth, window(point, bandwidth));
          votes[site] = fit.residuals.votes;
          Matrix fitted = fit.model.at(space, point);
          for (int i : groups.get(site)) {
            Measure measure = space.measure(new Pair(fitted, frames.get(i)));
            each[i] = measure.length();
            unproved.add(measure.provedShortest() ? 0 : 1);
          }
        });
    return new Residuals(
        each,
        unproved.sum(),
        Stream.of(votes).filter(Starts.Votes::areInDoubt).findFirst().orElse(votes[0]));
  }

  private List<Matrix> chained() {
    List<Integer> order = sites.get().inOrder();
    List<Matrix> chained = new ArrayList<>(frames);
    for (int rank = 1; rank < order.size(); rank++) {
      int place = order.get(rank);
      int before =
          covariates[0].length == 1
              ? order.get(rank - 1)
              : sites.get().nearest(place, order.subList(0, rank));
      chained.set(
          place, space.symmetry().nearest(space.algebra(), chained.get(before), frames.get(place)));
    }
    return chained;
  }
}
