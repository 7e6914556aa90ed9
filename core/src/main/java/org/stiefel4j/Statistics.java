package org.stiefel4j;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.distances.NearestFrames;
import org.stiefel4j.internal.distances.SpanTable;
import org.stiefel4j.internal.interpolation.Tracking;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.regression.LocalRegression;
import org.stiefel4j.internal.samples.ListedSamples;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.statistics.CenterSearch;
import org.stiefel4j.internal.statistics.Components;
import org.stiefel4j.internal.statistics.KMeans;
import org.stiefel4j.internal.statistics.MeanShift;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/**
 * Statistics and interpolation of frames of one shape; get it from {@link Stiefel#statistics}.
 *
 * <p>Calls use every core, or {@link Stiefel#withThreads}. No result depends on the order of the
 * frames, on their coordinates or, beyond its own form, on their forms. Under an alignment a centre
 * keeps the signs, the order of columns and the determinant that its frames agree on. A standard
 * form settles the rest: a column's largest entry is positive, and modes or a basis are ordered by
 * the rows of those entries. Interpolants keep the form of their earliest sample.
 *
 * <p>An empty collection or shapes that differ get an {@link IllegalArgumentException}, a frame
 * that cannot be joined a {@link GeodesicException}, and an iteration that does not settle a {@link
 * ConvergenceException}. Messages count frames from one.
 */
public final class Statistics {
  private static final int DRAWS = 999;

  private final Stiefel stiefel;
  private final Progress progress;
  private final @Nullable Frame start;

  Statistics(Stiefel stiefel, Progress progress, @Nullable Frame start) {
    this.stiefel = stiefel;
    this.progress = progress;
    this.start = start;
  }

  /**
   * Takes the frames up to an alignment, as {@link Stiefel#withAlignment} does.
   *
   * @param alignment what is arbitrary in a frame
   */
  public Statistics withAlignment(Alignment alignment) {
    return new Statistics(stiefel.withAlignment(alignment), progress, start);
  }

  /**
   * Reports how far each call has come. No report is made after the call has returned or thrown.
   *
   * @param progress what hears the reports
   */
  public Statistics withProgress(Progress progress) {
    return new Statistics(stiefel, requireNonNull(progress), start);
  }

  /**
   * Makes a mean, a median or a PCA descend from this frame alone, and keep its form. For k-means
   * it is the first of the starting centres. Mean shift starts from every frame.
   *
   * @param start a frame of the collection's shape
   */
  public Statistics withStart(Frame start) {
    return new Statistics(stiefel, progress, requireNonNull(start));
  }

  /**
   * Returns the distance between every two frames. A pair that fails does not lose the rest.
   *
   * @param frames one or more frames of one shape
   */
  public DistanceMatrix pairwise(List<Frame> frames) {
    Statistics own = over(frames);
    List<Matrix> matrices = own.matrices(frames);
    return new DistanceMatrix(own.stiefel, own.stiefel.space(), matrices, matrices, progress);
  }

  /**
   * Returns the distance from each frame of one set to each of another.
   *
   * @param rows the frames of the table's rows
   * @param columns the frames of its columns
   */
  public DistanceMatrix pairwise(List<Frame> rows, List<Frame> columns) {
    Statistics own = over(rows).over(columns);
    List<Matrix> first = own.matrices(rows);
    List<Matrix> second = own.matrices(columns);
    own.stiefel.frames().sameShape(first.get(0), second.get(0));
    return new DistanceMatrix(own.stiefel, own.stiefel.space(), first, second, progress);
  }

  /**
   * Compares the span of each frame of one set with that of each of another, of any rank.
   *
   * @param rows the frames of the table's rows
   * @param columns the frames of its columns
   * @param measure what to take from the principal angles
   */
  @SuppressWarnings("ReferenceEquality")
  public Matrix pairwise(List<Frame> rows, List<Frame> columns, SpanMeasure measure) {
    Stiefel own = over(rows).over(columns).stiefel;
    List<Matrix> first = own.frames().ofAnyRank(rows);
    List<Matrix> second = columns == rows ? first : own.frames().ofAnyRank(columns);
    own.frames().sameRows(rows.get(0), columns.get(0));
    return new SpanTable(own.space(), measure == SpanMeasure.OVERLAP)
        .between(first, second, done -> progress.update(done, first.size()));
  }

  /**
   * Returns each frame's k nearest others. It measures few of the distances, and holds no table.
   *
   * @param frames one or more frames of one shape
   * @param k the number of neighbours of each
   */
  public Neighbors nearestNeighbors(List<Frame> frames, int k) {
    Statistics own = over(frames);
    List<Matrix> matrices = own.matrices(frames);
    return own.neighbors(matrices, matrices, true, k);
  }

  /**
   * Returns each query's k nearest frames.
   *
   * @param queries the frames whose neighbours are sought
   * @param frames one or more frames of one shape
   * @param k the number of neighbours of each
   */
  public Neighbors nearestNeighbors(List<Frame> queries, List<Frame> frames, int k) {
    Statistics own = over(queries).over(frames);
    return own.neighbors(own.matrices(queries), own.matrices(frames), false, k);
  }

  /**
   * Keeps frames for many queries of their nearest neighbours, each of which then costs far less
   * than a scan if the frames are many and small.
   *
   * @param frames at least one, all of one shape
   */
  public FrameIndex index(List<Frame> frames) {
    Statistics own = over(frames);
    return new FrameIndex(own.stiefel, own.matrices(frames));
  }

  private Neighbors neighbors(List<Matrix> queries, List<Matrix> frames, boolean ownSet, int k) {
    stiefel.frames().sameShape(queries.get(0), frames.get(0));
    if (ownSet && frames.size() == 1) {
      throw new IllegalArgumentException("A collection of one frame has no neighbours.");
    }
    Checks.between(k, 1, frames.size() - (ownSet ? 1 : 0), "The number of neighbours");
    NearestFrames search = new NearestFrames(stiefel.space(), queries, frames, ownSet, k);
    return new Neighbors(
        stiefel.solving(() -> search.run(done -> progress.update(done, queries.size()))));
  }

  /**
   * Returns the Fréchet mean, the frame c that minimises Σ d(c, Xᵢ)².
   *
   * @param frames one or more frames of one shape
   */
  public Center mean(List<Frame> frames) {
    return mean(frames, Vectors.filled(frames.size(), 1));
  }

  /**
   * Returns the Fréchet mean with weights, which must not be negative or all zero.
   *
   * @param frames one or more frames of one shape
   * @param weights one for each frame; only their ratios count
   */
  public Center mean(List<Frame> frames, double[] weights) {
    return over(frames).center(frames, requireNonNull(weights), new Loss.Squares());
  }

  /**
   * Returns the geometric median, which minimises Σ d(c, Xᵢ) and resists outliers.
   *
   * @param frames one or more frames of one shape
   */
  public Center median(List<Frame> frames) {
    return median(frames, Vectors.filled(frames.size(), 1));
  }

  /**
   * Returns the geometric median with weights, which must not be negative or all zero.
   *
   * @param frames one or more frames of one shape
   * @param weights one for each frame; only their ratios count
   */
  public Center median(List<Frame> frames, double[] weights) {
    return over(frames).center(frames, requireNonNull(weights), new Loss.Distances());
  }

  private Center center(List<Frame> frames, double[] weights, Loss loss) {
    return center(weighted(frames, weights), loss);
  }

  Center center(Samples samples, Loss loss) {
    return stiefel.solving(() -> new Center(stiefel, loss, search(samples, loss)));
  }

  CenterSearch.Fit search(Samples samples, Loss loss) {
    CenterSearch search = new CenterSearch(samples, loss, done -> progress.update(done, 0));
    Matrix from = startFor(samples);
    return from == null ? search.run() : search.runFrom(from);
  }

  private @Nullable Matrix startFor(Samples samples) {
    Matrix from = start == null ? null : stiefel.frames().matrixOf(start);
    if (from != null) {
      stiefel.frames().sameShape(from, samples.some(1).get(0));
    }
    return from;
  }

  /**
   * Returns the mean with a ball that holds the true one at this level, from 999 replicates.
   *
   * @param frames one or more frames of one shape
   * @param level the chance that the ball holds the true mean, such as 0.95
   */
  public Confidence confidence(List<Frame> frames, double level) {
    return confidence(frames, Vectors.filled(frames.size(), 1), level, DRAWS, 0);
  }

  /**
   * Returns a confidence ball for a weighted mean; the seed fixes the result.
   *
   * @param frames one or more frames of one shape
   * @param weights one for each frame; only their ratios count
   * @param level the chance that the ball holds the true mean, such as 0.95
   * @param replicates the number of bootstrap samples
   * @param seed any number; the same one gives the same result
   */
  public Confidence confidence(
      List<Frame> frames, double[] weights, double level, int replicates, long seed) {
    Statistics own = over(frames);
    ListedSamples samples = own.weighted(frames, weights);
    Supplier<Center> center = () -> own.center(samples, new Loss.Squares());
    return new Confidence(own.stiefel, progress, samples, level, replicates, seed, center);
  }

  /**
   * Tests whether the frames with different labels differ in their means, by 999 random replicates.
   *
   * @param frames one or more frames of one shape
   * @param groups a label for each frame; equal labels make a group
   */
  public Anova anova(List<Frame> frames, List<?> groups) {
    return anova(frames, groups, DRAWS, 0);
  }

  /**
   * Tests whether the groups differ in their means, by so many replicates; the seed fixes the
   * result.
   *
   * @param frames one or more frames of one shape
   * @param groups a label for each frame; equal labels make a group
   * @param permutations the number of replicates; p is at least one over one more than this
   * @param seed any number; the same one gives the same result
   */
  public Anova anova(List<Frame> frames, List<?> groups, int permutations, long seed) {
    return anova(frames, groups, Study.independent().withShuffles(permutations, seed));
  }

  /**
   * Tests whether the groups differ in their means, for frames that come in strata or with
   * covariates.
   *
   * @param frames one or more frames of one shape
   * @param groups a label for each frame; equal labels make a group
   * @param study how they were collected
   */
  public Anova anova(List<Frame> frames, List<?> groups, Study study) {
    Statistics own = over(frames);
    return new Anova(own.stiefel, own.samples(frames), groups, study, progress);
  }

  /**
   * Returns a p-value for each covariate of a regression, given the others, by the test of {@link
   * #anova}. A covariate that is constant gets NaN.
   *
   * @param covariates each with a row for each frame; the indicators of a category are one matrix
   * @param frames one or more frames of one shape
   * @param study how they were collected
   */
  public double[] pValues(List<Matrix> covariates, List<Frame> frames, Study study) {
    return terms(covariates, frames, study).stream().mapToDouble(Term::pValue).toArray();
  }

  /**
   * Tests each covariate given the others, and returns its statistic, degrees of freedom and
   * p-value.
   *
   * @param covariates each with a row for each frame; the indicators of a category are one matrix
   * @param frames one or more frames of one shape
   * @param study how they were collected
   */
  public List<Term> terms(List<Matrix> covariates, List<Frame> frames, Study study) {
    Statistics own = over(frames);
    return stiefel.solving(() -> Term.tested(own.samples(frames).inFewRows(), covariates, study));
  }

  /**
   * Takes a table of observations, to find its principal axes or to compare those of its groups.
   * Unless an alignment is set, the axes count up to their signs.
   *
   * @param table a row for each observation, and a column for each variable
   */
  public Observations observations(DenseMatrix table) {
    Stiefel aligned = alignedOr(Alignment.SIGNS);
    return new Observations(
        table.isComplex() ? aligned.complex() : aligned, table, false, Study.independent());
  }

  /**
   * Fits the geodesic that is nearest to the frames at their times, which may repeat.
   *
   * @param times one for each frame, in any order
   * @param frames one or more frames of one shape
   */
  public Regression regress(double[] times, List<Frame> frames) {
    return regress(Matrix.ofRowMajor(times.length, 1, times), frames);
  }

  /**
   * Fits one direction for each covariate. Row i of the matrix holds the covariates of frame i.
   *
   * @param covariates a row for each frame, and a column for each covariate
   * @param frames one or more frames of one shape
   */
  public Regression regress(Matrix covariates, List<Frame> frames) {
    return fitted(covariates, frames, null);
  }

  /**
   * Fits a smooth curve or surface, whose value at each point is that of a fit with Gaussian
   * weights around it. The bandwidth is their standard deviation, in the units of the covariates.
   * Across a gap in the samples, the weights widen.
   *
   * @param covariates a row for each frame, and a column for each covariate
   * @param frames one or more frames of one shape
   * @param bandwidth the standard deviation of the weights
   */
  public Regression regress(Matrix covariates, List<Frame> frames, double bandwidth) {
    return smooth(covariates, frames, bandwidth);
  }

  /**
   * Fits such a smooth curve or surface with a bandwidth for each covariate, or with those that
   * cross-validation chooses. {@link Regression#bandwidths} says which were used.
   *
   * @param covariates a row for each frame, and a column for each covariate
   * @param frames one or more frames of one shape
   * @param bandwidths one for each covariate, one for all, or none to have them chosen
   */
  public Regression smooth(Matrix covariates, List<Frame> frames, double... bandwidths) {
    return fitted(covariates, frames, bandwidths.clone());
  }

  /**
   * Restores a fit from the origin and directions that were stored of it, with no search.
   *
   * @param covariates those that it was fitted to
   * @param frames those that it was fitted to
   * @param origin its {@link Regression#origin}
   * @param directions its {@link Regression#directions}, all at one frame
   */
  public FittedBasis storedRegression(
      Matrix covariates, List<Frame> frames, double[] origin, List<Tangent> directions) {
    Statistics own = over(frames).over(Lists.map(directions, Tangent::base));
    return new StoredRegression(own.stiefel, covariates, own.matrices(frames), origin, directions);
  }

  /**
   * Restores a local fit from the directions that were stored of it, with no search.
   *
   * @param covariates those that it was fitted to
   * @param frames those that it was fitted to
   * @param bandwidths its {@link Regression#bandwidths}
   * @param directions its {@link Regression#localDirections}
   */
  public FittedBasis storedSmoothing(
      Matrix covariates, List<Frame> frames, double[] bandwidths, List<Tangent> directions) {
    Statistics own = over(frames).over(Lists.map(directions, Tangent::base));
    return StoredRegression.local(
        own.stiefel, covariates, own.matrices(frames), bandwidths, directions);
  }

  /**
   * Restores a local fit that version 0.3 or 0.4 stored, with only its samples. Each prediction is
   * fitted as that version did, from the frame of the nearest sample.
   *
   * @param covariates those that it was fitted to
   * @param frames those that it was fitted to
   * @param bandwidth the one that it was fitted with
   * @param restarts whether further starts are tried, as version 0.4 did
   */
  public FittedBasis storedRegression(
      Matrix covariates, List<Frame> frames, double bandwidth, boolean restarts) {
    Statistics own = over(frames);
    double[] widths = {bandwidth};
    LocalRegression.Source source = new LocalRegression.Pointwise(restarts);
    return new StoredRegression(own.stiefel, covariates, own.matrices(frames), widths, source);
  }

  private Regression fitted(Matrix covariates, List<Frame> frames, double @Nullable [] bandwidths) {
    Statistics own = over(frames);
    Supplier<CenterSearch.Fit> mean = () -> own.search(own.samples(frames), new Loss.Squares());
    return new Regression(
        own.stiefel, progress, covariates, own.matrices(frames), bandwidths, mean);
  }

  /**
   * Finds the leading principal directions of the logarithms at the mean.
   *
   * @param frames one or more frames of one shape
   * @param components how many, at most one less than the number of frames
   */
  public TangentPca pca(List<Frame> frames, int components) {
    Stiefel own = over(frames).stiefel;
    List<Matrix> matrices = over(frames).matrices(frames);
    TangentPca.requireComponents(own.space(), matrices, components);
    Center mean = mean(frames);
    Matrix x = mean.frame().stored();
    return new TangentPca(
        own, mean, own.solving(() -> Components.of(own.space(), x, matrices, components)));
  }

  /**
   * Splits the frames into k clusters around Fréchet means; the seed fixes the result.
   *
   * @param frames one or more frames of one shape
   * @param k the number of clusters
   * @param seed any number; the same one gives the same result
   */
  public Clustering kMeans(List<Frame> frames, int k, long seed) {
    return kMeans(frames, Vectors.filled(frames.size(), 1), k, seed);
  }

  /**
   * Clusters by k-means with weights, which must not be negative or all zero.
   *
   * @param frames one or more frames of one shape
   * @param weights one for each frame; only their ratios count
   * @param k the number of clusters
   * @param seed any number; the same one gives the same result
   */
  public Clustering kMeans(List<Frame> frames, double[] weights, int k, long seed) {
    Statistics own = over(frames);
    ListedSamples weighted = own.weighted(frames, weights);
    KMeans.Partition result = own.kMeans(weighted, k, seed);
    // A frame of no weight has no say, but it has a cluster.
    ListedSamples all = weighted.count() == frames.size() ? weighted : own.samples(frames);
    List<Matrix> centers = result.centers();
    ListedSamples.Nearest members = stiefel.solving(() -> all.nearest(centers, Fidelity.FULL));
    return new Clustering(own.stiefel, all.frames(), weights, centers, members, result.unproved());
  }

  KMeans.Partition kMeans(Samples samples, int k, long seed) {
    Checks.between(
        k, 1, (int) Math.min(samples.count(), Integer.MAX_VALUE), "The number of clusters");
    return stiefel.solving(
        () -> new KMeans(samples, k, startFor(samples)).run(seed, progress::update));
  }

  /**
   * Clusters the frames by the modes of a Gaussian density with this standard deviation.
   *
   * @param frames one or more frames of one shape
   * @param bandwidth the standard deviation of the kernel, as a distance
   */
  public Clustering meanShift(List<Frame> frames, double bandwidth) {
    Statistics own = over(frames);
    ListedSamples samples = own.samples(frames);
    MeanShift shift = new MeanShift(samples, Checks.positive(bandwidth, "The bandwidth"));
    MeanShift.Modes result =
        stiefel.solving(() -> shift.run(done -> progress.update(done, frames.size())));
    double[] ones = Vectors.filled(frames.size(), 1);
    return new Clustering(
        own.stiefel, samples.frames(), ones, result.modes(), result.members(), result.unproved());
  }

  /**
   * Joins samples at distinct times, in any order, by geodesics. The error falls as h².
   *
   * @param times one for each frame, in any order
   * @param frames one or more frames of one shape
   */
  public Interpolant piecewiseGeodesic(double[] times, List<Frame> frames) {
    return overTime(times, frames).fit();
  }

  /**
   * Joins samples by a cubic spline with a continuous velocity. The error falls as h³.
   *
   * @param times one for each frame, in any order
   * @param frames one or more frames of one shape
   */
  public Interpolant spline(double[] times, List<Frame> frames) {
    return overTime(times, frames).withScheme(Scheme.SPLINE).fit();
  }

  /**
   * Joins samples, each given as its derivative in time at its frame, by cubics that match both
   * (Zimmermann, arXiv:1908.05875). The error falls as h⁴.
   *
   * @param times one for each frame, in any order
   * @param velocities each sample's derivative in time, as a tangent at its frame
   */
  public Interpolant hermite(double[] times, List<Tangent> velocities) {
    List<Frame> frames = Lists.map(velocities, Tangent::base);
    return overTime(times, frames).withVelocities(velocities).fit();
  }

  private Interpolation overTime(double[] times, List<Frame> frames) {
    return interpolation(Matrix.ofRowMajor(times.length, 1, times), frames);
  }

  /**
   * Interpolates over any number of parameters, by cubic radial basis functions in the tangent
   * space at the mean. Row i of the matrix holds the parameters of frame i.
   *
   * @param parameters a row for each frame, and a column for each parameter
   * @param frames one or more frames of one shape
   * @throws IllegalArgumentException if the parameters do not determine an interpolant, or the
   *     samples wrap around too far for one tangent space
   */
  public Interpolant radialBasis(Matrix parameters, List<Frame> frames) {
    return interpolation(parameters, frames).withScheme(Scheme.RBF).fit();
  }

  /**
   * Takes samples to be fitted by a scheme that is chosen at run time, or to be cross-validated.
   * Row i of the matrix holds the parameters of frame i.
   *
   * @param parameters a row for each frame, and a column for each parameter
   * @param frames one or more frames of one shape
   */
  public Interpolation interpolation(Matrix parameters, List<Frame> frames) {
    Statistics own = over(frames);
    return new Interpolation(
        own.stiefel, progress, parameters, own.matrices(frames), List.of(), null, new double[0]);
  }

  /**
   * Follows modes through a sweep, by aligning each frame to the one before it. Unless an alignment
   * is set, it changes their order and signs.
   *
   * @param frames one or more frames of one shape, in the order of the sweep
   */
  public Track track(List<Frame> frames) {
    Frames own = alignedOr(Alignment.MODES).over(frames).frames();
    return new Track(own, Tracking.through(own.space(), own.storedArrayOf(frames)));
  }

  /** Returns the settings, with a given alignment if the user has chosen none. */
  private Stiefel alignedOr(Alignment usual) {
    boolean chosen = stiefel.alignment().isPresent() || !stiefel.blocks().isEmpty();
    return chosen ? stiefel : stiefel.withAlignment(usual);
  }

  /** Returns the same statistics over the field that holds these frames and the start. */
  private Statistics over(List<Frame> frames) {
    return new Statistics(
        (start == null ? stiefel : stiefel.over(start)).over(frames), progress, start);
  }

  private ListedSamples samples(List<Frame> frames) {
    return ListedSamples.of(stiefel.space(), matrices(frames));
  }

  private ListedSamples weighted(List<Frame> frames, double[] weights) {
    List<Matrix> matrices = matrices(frames);
    if (weights.length != frames.size()) {
      throw new IllegalArgumentException(
          "There are " + weights.length + " weights for " + frames.size() + " frames.");
    }
    for (int i = 0; i < weights.length; i++) {
      if (!(weights[i] >= 0 && Double.isFinite(weights[i]))) {
        throw Checks.refusal(
            "Weight %s is %s, but weights must be finite and not negative.", i + 1, weights[i]);
      }
    }
    if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
      throw new IllegalArgumentException("Every weight is zero.");
    }
    return ListedSamples.of(stiefel.space(), matrices, weights);
  }

  private List<Matrix> matrices(List<Frame> frames) {
    stiefel.requireMethod();
    return stiefel.frames().matricesOf(frames);
  }
}
