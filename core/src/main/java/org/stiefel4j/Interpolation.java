package org.stiefel4j;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.interpolation.Box;
import org.stiefel4j.internal.interpolation.Curve;
import org.stiefel4j.internal.interpolation.GeodesicPath;
import org.stiefel4j.internal.interpolation.Hermite;
import org.stiefel4j.internal.interpolation.PartitionOfUnity;
import org.stiefel4j.internal.interpolation.RadialBasis;
import org.stiefel4j.internal.interpolation.Sites;
import org.stiefel4j.internal.interpolation.Spline;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Samples with their parameters and a scheme, to be fitted or cross-validated; get it from {@link
 * Statistics#interpolation}. A scheme that does not suit the samples gets an {@link
 * IllegalArgumentException} then.
 */
public final class Interpolation {
  /**
   * Among more samples than this, one hardly moves their mean, so cross-validation can keep the
   * tangent spaces of the whole fit.
   */
  private static final int FEW_SAMPLES = 10;

  private final Stiefel stiefel;
  private final Progress progress;
  private final Matrix parameters;
  private final List<Matrix> frames;
  private final List<Matrix> velocities;
  private final @Nullable Scheme chosen;
  private final double[] scales;

  Interpolation(
      Stiefel stiefel,
      Progress progress,
      Matrix parameters,
      List<Matrix> frames,
      List<Matrix> velocities,
      @Nullable Scheme chosen,
      double[] scales) {
    this.scales = scales;
    this.stiefel = stiefel;
    this.progress = progress;
    this.parameters = parameters;
    this.frames = frames;
    this.velocities = velocities;
    this.chosen = chosen;
  }

  /**
   * Takes each sample's derivative in the parameter, as a tangent at its frame.
   *
   * @param derivatives one for each frame, per unit of the parameter
   */
  public Interpolation withVelocities(List<Tangent> derivatives) {
    if (derivatives.size() != frames.size()) {
      throw new IllegalArgumentException(
          "There are " + frames.size() + " frames but " + derivatives.size() + " velocities.");
    }
    Stiefel own = stiefel.over(Lists.map(derivatives, Tangent::base));
    List<Matrix> bases = frames.stream().map(stiefel::wrap).map(own.frames()::matrixOf).toList();
    IntFunction<MatrixBuffer> rate =
        i -> derivatives.get(i).entriesAt(own.wrap(bases.get(i)), null);
    List<Matrix> matrices = Lists.tabulate(bases.size(), i -> Sharing.freeze(rate.apply(i)));
    return new Interpolation(own, progress, parameters, bases, matrices, chosen, scales);
  }

  /**
   * Chooses the scheme.
   *
   * @param scheme how to go between the samples
   */
  public Interpolation withScheme(Scheme scheme) {
    requireNonNull(scheme, "scheme");
    return new Interpolation(stiefel, progress, parameters, frames, velocities, scheme, scales);
  }

  /**
   * Makes kriging use these length scales in place of a search, so that a stored fit predicts the
   * same again.
   *
   * @param stored the {@link Interpolant#lengthScales} of that fit, or none for a search
   */
  public Interpolation withLengthScales(double... stored) {
    return new Interpolation(
        stiefel, progress, parameters, frames, velocities, chosen, stored.clone());
  }

  /**
   * Takes the angular velocities of rotations, such as a gyroscope's, as the samples' derivatives.
   *
   * @param vectors a row for each frame, in radians per unit of the parameter
   * @param inBody whether they are in each frame's own axes, as a gyroscope gives them, and not in
   *     those of the space
   */
  public Interpolation withAngularVelocities(Matrix vectors, boolean inBody) {
    if (vectors.rows() != frames.size() || vectors.columns() != 3) {
      throw Checks.refusal(
          "The angular velocities must have a row of three numbers for each of the %s frames; got"
              + " %s×%s.",
          frames.size(), vectors.rows(), vectors.columns());
    }
    double[][] rows = Checks.finite(Sharing.view(vectors)).toMatrix().toRows();
    List<Frame> bases = Lists.map(frames, stiefel::wrap);
    IntFunction<Tangent> velocity = i -> Tangent.ofAngularVelocity(bases.get(i), rows[i], inBody);
    return withVelocities(Lists.tabulate(rows.length, velocity));
  }

  /**
   * Returns the scheme. Unless one was chosen, it is {@code RBF} for several parameters, {@code
   * HERMITE} with velocities, and else {@code GEODESIC}.
   */
  public Scheme scheme() {
    boolean several = varying().length > 1;
    Scheme piecewise = velocities.isEmpty() ? Scheme.GEODESIC : Scheme.HERMITE;
    Scheme scheme = chosen != null ? chosen : several ? Scheme.RBF : piecewise;
    if (!scheme.takesSeveral() && several) {
      throw Checks.refusal(
          "There are %s parameters for each frame, and only the schemes rbf, kriging and local take"
              + " more than one.",
          varying().length);
    }
    if ((scheme == Scheme.HERMITE) == velocities.isEmpty()) {
      throw new IllegalArgumentException(
          "The scheme hermite needs velocities, and no other scheme takes them.");
    }
    return scheme;
  }

  /** Returns the interpolant through all the samples. */
  public Interpolant fit() {
    Sites sites = sites();
    Curve curve = whole(sites, done -> progress.update(done, 0));
    return new Interpolant(stiefel, frames, Box.around(parameters), varying(), sites, curve, false);
  }

  private Curve whole(Sites sites, LongConsumer updates) {
    return stiefel.solving(
        () -> curve(scheme(), sites, sites.inOrder(), updates).finished(updates));
  }

  /** A constant parameter is left out. If all are constant, they are kept so as to be refused. */
  private int[] varying() {
    int[] varying = parameters.columns() > 1 ? Box.around(parameters).varying() : new int[0];
    return varying.length > 0 ? varying : Vectors.indices(parameters.columns(), i -> i);
  }

  /**
   * Predicts each sample from the others, but for the two ends of a single parameter. A piecewise
   * scheme is fitted again only around that sample, so its cost is linear in their number.
   *
   * @throws IllegalArgumentException if the others predict no sample
   */
  public CrossValidation crossValidate() {
    Sites sites = sites();
    int[] tried = Vectors.where(frames.size(), i -> sites.point(i).length > 1 || sites.isInner(i));
    LongConsumer report = done -> progress.update(done, tried.length);
    Scheme scheme = scheme();

    Curve whole =
        scheme.takesSeveral() && frames.size() > FEW_SAMPLES ? whole(sites, updates -> {}) : null;
    IntFunction<Optional<CrossValidation.Score>> predict =
        i -> score(scheme, sites, tried[i], whole == null ? null : whole.without(tried[i]));
    List<Optional<CrossValidation.Score>> all =
        stiefel.solving(() -> stiefel.space().map(frames.get(0), tried.length, report, predict));
    List<CrossValidation.Score> found = all.stream().flatMap(Optional::stream).toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "Cross-validation needs a sample that has others on both sides, or enough of them to"
              + " determine an interpolant, and there is none.");
    }
    return new CrossValidation(found);
  }

  /** A sample on the boundary has no score if the others alone determine no interpolant. */
  private Optional<CrossValidation.Score> score(
      Scheme scheme, Sites sites, int place, @Nullable Matrix known) {
    // A spline's piece takes its velocities from one more sample on each side.
    int reach = scheme.takesSeveral() ? frames.size() : scheme == Scheme.SPLINE ? 2 : 1;
    List<Integer> others = sites.around(place, reach);
    double[] point = sites.point(place);
    Matrix predicted;
    try {
      predicted =
          known != null
              ? known
              : curve(scheme, sites, others, updates -> {}).anyRepresentativeAt(point);
    } catch (IllegalArgumentException e) {
      if (sites.isInner(place)) {
        throw e;
      }
      return Optional.empty();
    }
    Matrix truth = frames.get(place);
    double error = stiefel.space().length(new Pair(truth, predicted));
    double nearest =
        stiefel.space().length(new Pair(truth, frames.get(sites.nearest(place, others))));
    return Optional.of(
        new CrossValidation.Score(place, error, nearest, !sites.surround(others, point)));
  }

  private Sites sites() {
    if (!scheme().takesSeveral() && (parameters.rows() != frames.size() || frames.size() < 2)) {
      throw Checks.refusal(
          "Interpolation needs two or more frames and one time for each; got %s frames and %s"
              + " times.",
          frames.size(), parameters.rows());
    }
    if (parameters.rows() != frames.size()) {
      throw Checks.refusal(
          "There are %s rows of parameters for %s frames.", parameters.rows(), frames.size());
    }
    int[] varying = varying();
    List<double[]> rows = Lists.map(List.of(parameters.toRows()), row -> Vectors.at(row, varying));
    return new Sites(Buffers.ofRows(rows));
  }

  /** Takes the places of the samples to use, in the order of their parameters. */
  private Curve curve(Scheme scheme, Sites sites, List<Integer> places, LongConsumer updates) {
    Space space = stiefel.space();
    if (scheme == Scheme.RBF || scheme == Scheme.KRIGING) {
      List<Integer> sorted = places.stream().sorted().toList();
      return RadialBasis.of(
          space, sites, sorted, frames, scheme == Scheme.KRIGING ? scales : null, updates);
    }
    if (scheme == Scheme.LOCAL) {
      return new PartitionOfUnity(space, sites, places, frames);
    }
    GeodesicPath path = new GeodesicPath(space, sites, places, frames);
    return switch (scheme) {
      case SPLINE -> new Spline(path);
      case HERMITE -> new Hermite(path, space.symmetry(), frames, velocities);
      default -> path;
    };
  }
}
