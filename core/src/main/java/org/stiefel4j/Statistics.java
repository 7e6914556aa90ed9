package org.stiefel4j;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Checks;
import org.stiefel4j.linalg.Matrix;

/**
 * Statistics and interpolation of frames of one shape; get it from {@link Stiefel#statistics}.
 *
 * <p>Calls use every core, or {@link Stiefel#withThreads}. Means and clusters are local optima,
 * which are unique when the frames lie close together. Messages count frames from one.
 */
public final class Statistics {
  private final Stiefel stiefel;
  private final @Nullable Alignment alignment;
  private final Progress progress;

  Statistics(Stiefel stiefel, @Nullable Alignment alignment, Progress progress) {
    this.stiefel = stiefel;
    this.alignment = alignment;
    this.progress = progress;
  }

  /**
   * Aligns the frames first: each pair for distances, each sample to the one before it for
   * interpolation in one parameter, and otherwise each frame to the first.
   */
  public Statistics withAlignment(Alignment alignment) {
    return new Statistics(stiefel, requireNonNull(alignment), progress);
  }

  public Statistics withProgress(Progress progress) {
    return new Statistics(stiefel, alignment, requireNonNull(progress));
  }

  /** Returns the distance between every two frames. A pair that fails does not lose the rest. */
  public DistanceMatrix pairwise(List<Frame> frames) {
    List<Frame> checked = checked(frames);
    return new Pairwise(stiefel, alignment, checked, checked, true).compute(progress);
  }

  /** Returns the distance from each frame of one set to each of another. */
  public DistanceMatrix pairwise(List<Frame> rows, List<Frame> columns) {
    Checks.sameShape(checked(rows).get(0).entries(), checked(columns).get(0).entries());
    return new Pairwise(stiefel, alignment, List.copyOf(rows), List.copyOf(columns), false)
        .compute(progress);
  }

  /** Returns the Fréchet mean, which minimises the sum of squared distances. */
  public Center mean(List<Frame> frames) {
    return mean(frames, equalWeights(frames));
  }

  /** Returns the Fréchet mean with weights, which must not be negative or all zero. */
  public Center mean(List<Frame> frames, double[] weights) {
    return new CenterSearch(stiefel, aligned(frames), weights, false).run(progress);
  }

  /** Returns the geometric median, which minimises the sum of distances and resists outliers. */
  public Center median(List<Frame> frames) {
    return median(frames, equalWeights(frames));
  }

  /** Returns the geometric median with weights, which must not be negative or all zero. */
  public Center median(List<Frame> frames, double[] weights) {
    return new CenterSearch(stiefel, aligned(frames), weights, true).run(progress);
  }

  /** Finds the leading principal directions in the tangent space at the mean. */
  public TangentPca pca(List<Frame> frames, int components) {
    List<Frame> aligned = aligned(frames);
    TangentPca.requireComponents(aligned, components);
    return new TangentPca(stiefel, alignment, meanOfAligned(aligned), aligned, components);
  }

  /** Splits the frames into k clusters around Fréchet means; the seed fixes the result. */
  public Clustering kMeans(List<Frame> frames, int k, long seed) {
    return new KMeans(stiefel, aligned(frames), k).run(seed, progress);
  }

  /** Clusters the frames by the modes of a Gaussian density with this standard deviation. */
  public Clustering meanShift(List<Frame> frames, double bandwidth) {
    return new MeanShift(stiefel, aligned(frames), Checks.positive(bandwidth, "The bandwidth"))
        .run(progress);
  }

  /** Joins samples at distinct times, in any order, by geodesics. The error falls as h². */
  public Interpolant piecewiseGeodesic(double[] times, List<Frame> frames) {
    GeodesicPath path = new GeodesicPath(stiefel, alignment, times, checked(frames));
    return Interpolant.over(times, path::at);
  }

  /** Joins samples by a cubic spline with a continuous velocity. The error falls as h³. */
  public Interpolant spline(double[] times, List<Frame> frames) {
    Spline spline =
        new Spline(stiefel, new GeodesicPath(stiefel, alignment, times, checked(frames)));
    return Interpolant.over(times, spline::at);
  }

  /**
   * Interpolates over any number of parameters, by cubic radial basis functions in the tangent
   * space at the mean. Row i of the matrix holds the parameters of frame i.
   */
  public Interpolant radialBasis(Matrix parameters, List<Frame> frames) {
    List<Frame> aligned = aligned(frames);
    Box box = Box.around(parameters);
    return new Interpolant(
        box, new RadialBasis(stiefel, box, parameters, aligned, meanOfAligned(aligned))::at, false);
  }

  private Frame meanOfAligned(List<Frame> frames) {
    return new CenterSearch(stiefel, frames, equalWeights(frames), false).run(progress).frame();
  }

  static double[] equalWeights(List<Frame> frames) {
    double[] weights = new double[frames.size()];
    Arrays.fill(weights, 1);
    return weights;
  }

  private List<Frame> aligned(List<Frame> frames) {
    List<Frame> checked = checked(frames);
    Alignment chosen = alignment;
    return chosen == null
        ? checked
        : checked.stream().map(frame -> stiefel.align(checked.get(0), frame, chosen)).toList();
  }

  private List<Frame> checked(List<Frame> frames) {
    stiefel.method().solverFor(stiefel.metric());
    List<Frame> copy = List.copyOf(frames);
    if (copy.isEmpty()) {
      throw new IllegalArgumentException("The collection is empty.");
    }
    for (int i = 1; i < copy.size(); i++) {
      if (copy.get(i).rows() != copy.get(0).rows()
          || copy.get(i).columns() != copy.get(0).columns()) {
        throw new IllegalArgumentException(
            "The shapes differ: frame 1 is "
                + copy.get(0).entries()
                + ", and frame "
                + (i + 1)
                + " is "
                + copy.get(i).entries()
                + ".");
      }
    }
    return copy;
  }
}
