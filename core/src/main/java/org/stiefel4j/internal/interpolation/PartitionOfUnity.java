package org.stiefel4j.internal.interpolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Interpolates around each sample in a chart of its own, and joins the values by a mean with smooth
 * weights. That mean is the chordal one, which for values so close is the Fréchet mean to third
 * order.
 */
public final class PartitionOfUnity implements Curve {
  /** A patch counts while its sample is within so many times the distance of the nearest ones. */
  private static final double REACH = 2;

  /** The step of a central difference, in spacings, that balances its error against rounding. */
  private static final double STEP = 1e-4;

  private static final int MOST_ROUNDS = 50;

  private final Space space;
  private final Matrix like;
  private final Box box;
  private final double[] spacings;
  private final List<Integer> places;
  private final List<double[]> sites;
  private final List<RadialBasis> patches;

  /** What takes each patch to representatives that agree with its neighbours'. */
  private final Lazy<List<MatrixBuffer>> turns;

  /** One patch's value at a point. */
  private record Opinion(int patch, double weight, Matrix frame) {}

  /** Takes the samples at some places. A patch is fitted when it is first needed. */
  public PartitionOfUnity(Space space, Sites all, List<Integer> places, List<Matrix> frames) {
    this.space = space;
    this.places = places;
    like = frames.get(0);
    box = all.box();
    spacings = all.spacings();
    all.determining(space.algebra(), places);
    sites = Lists.map(places, place -> scaled(all.point(place)));
    patches =
        Lazy.list(
            sites.size(), i -> Neighborhood.around(space, sites.get(i), sites, places, frames));
    turns = new Lazy<>(() -> turnsTo(Chart.chained(space, sites, Lists.map(places, frames::get))));
  }

  private List<MatrixBuffer> turnsTo(List<Matrix> forms) {
    return Lists.tabulate(
        sites.size(), i -> space.change(forms.get(i), patches.get(i).at(sites.get(i))));
  }

  @Override
  public Curve finished(LongConsumer progress) {
    space.map(like, patches.size(), progress, patches::get);
    turns.find();
    return this;
  }

  private double[] scaled(double[] parameters) {
    return Vectors.tabulate(parameters.length, j -> (parameters[j] - box.least()[j]) / spacings[j]);
  }

  /**
   * Weighs each patch by how near its sample is, against a smooth stand-in for the nearest. So the
   * weights need no radius, some are always positive, and at a sample only its own is.
   */
  private double[] weights(double[] gaps) {
    double least = Arrays.stream(gaps).min().orElseThrow();
    double[] nearness = Vectors.map(gaps, gap -> gap == least ? 1 : least / gap);
    double nearest =
        Arrays.stream(nearness).map(u -> u * u * u).sum()
            / Arrays.stream(nearness).map(u -> u * u).sum();
    double[] weights =
        Vectors.map(nearness, u -> Math.pow(Math.max(0, u / nearest - 1 / (REACH * REACH)), 3));
    return Vectors.scale(weights, 1 / Vectors.sum(weights));
  }

  private double[] gapsFrom(double[] point) {
    return Vectors.of(sites, site -> Vectors.squaredGap(site, point));
  }

  private List<Opinion> opinions(double[] point) {
    double[] weights = weights(gapsFrom(point));
    int[] heard = Vectors.where(weights.length, i -> weights[i] > 0);
    return Lists.map(heard, i -> new Opinion(i, weights[i], patches.get(i).at(point)));
  }

  @Override
  public @Nullable Matrix without(int place) {
    double[] point = sites.get(places.indexOf(place));
    double[] gaps = gapsFrom(point);
    gaps[places.indexOf(place)] = Double.POSITIVE_INFINITY;
    double[] weights = weights(gaps);
    List<Opinion> opinions = new ArrayList<>();
    for (int i : Vectors.where(weights.length, j -> weights[j] > 0)) {
      RadialBasis own = patches.get(i);
      Matrix value = own.holds(place) ? own.without(place) : own.at(point);
      if (value == null) {
        return null;
      }
      opinions.add(new Opinion(i, weights[i], value));
    }
    return mean(opinions);
  }

  private MatrixBuffer sum(List<Opinion> opinions, Function<Opinion, MatrixBuffer> change) {
    MatrixBuffer sum = Buffers.shaped(like);
    opinions.forEach(
        one ->
            space
                .algebra()
                .accumulate(sum, one.weight(), Sharing.view(one.frame()), change.apply(one)));
    return sum;
  }

  private Matrix mean(List<Opinion> opinions) {
    Matrix mean = Collections.max(opinions, Comparator.comparingDouble(Opinion::weight)).frame();
    double moved = 1;
    for (int round = 0; round < MOST_ROUNDS && moved > 1e-12; round++) {
      Matrix before = mean;
      MatrixBuffer polar =
          Orthonormal.polar(
              space.algebra(), sum(opinions, one -> space.change(before, one.frame())));
      if (polar == null) {
        throw new IllegalArgumentException(
            "The samples around that point contradict each other. Add samples near it.");
      }
      mean = Orthonormal.computed(space.algebra(), polar);
      moved = space.algebra().norm(Buffers.difference(Sharing.view(mean), Sharing.view(before)));
    }
    return mean;
  }

  /**
   * The blend of the patches' representatives changes smoothly, so the representative that is
   * nearest to it does too.
   */
  private Matrix joined(List<Opinion> opinions) {
    Matrix blend = Sharing.freeze(sum(opinions, one -> turns.get().get(one.patch())));
    return space.nearest(blend, mean(opinions));
  }

  @Override
  public Matrix at(double[] parameters) {
    return joined(opinions(scaled(parameters)));
  }

  @Override
  public Matrix anyRepresentativeAt(double[] parameters) {
    return mean(opinions(scaled(parameters)));
  }

  @Override
  public List<Contribution> shares(double[] parameters) {
    double[] point = scaled(parameters);
    List<Opinion> opinions = opinions(point);
    Matrix value = joined(opinions);
    List<Contribution> all = new ArrayList<>();
    for (Opinion one : opinions) {
      MatrixBuffer turn = space.change(value, one.frame());
      for (Contribution own : patches.get(one.patch()).shares(point)) {
        MatrixBuffer change = space.algebra().times(own.change(), turn);
        all.add(new Contribution(own.place(), one.weight() * own.weight(), change));
      }
    }
    return all;
  }

  @Override
  public List<MatrixBuffer> derivatives(double[] parameters) {
    return differences(parameters, j -> STEP * spacings[j]);
  }

  @Override
  public long unproved() {
    return patches.stream().mapToLong(Curve::unproved).sum();
  }
}
