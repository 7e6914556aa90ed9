package org.stiefel4j.internal.samples;

import java.io.Serializable;

/** What a frame costs a centre at each distance, which says which centre is sought. */
public interface Loss extends Serializable {
  /** A frame this close is at the centre, and its direction is noise. */
  double COINCIDENT = 1e-13;

  /** Returns what the minimum is called, to start a sentence. */
  String subject();

  /** Returns the factor of a frame's logarithm in the sum that pulls the centre. */
  double weightAt(double distance);

  double cost(LogSum sums);

  /** Returns what turns that sum, of the given norm, into minus the gradient of the cost. */
  default double share(LogSum sums, double norm) {
    return 1 / sums.strength;
  }

  /** Returns how much the cost changes when every distance does by one. */
  default double sensitivity(LogSum sums) {
    return Math.sqrt(sums.squares / 2);
  }

  /** Returns the longest step that is safe, where the gradient has this norm. */
  default double longest(double gradientNorm) {
    return Math.max(1, gradientNorm);
  }

  /** Returns the distance beyond which a frame's pull is below rounding. */
  default double reach() {
    return Double.POSITIVE_INFINITY;
  }

  /** Tells whether the cost has a kink at each frame, so that a pass must find the nearest. */
  default boolean hasKinks() {
    return false;
  }

  /** Half the squared distance, whose minimum is the mean. */
  record Squares() implements Loss {
    @Override
    public String subject() {
      return "The mean";
    }

    @Override
    public double weightAt(double distance) {
      return 1;
    }

    @Override
    public double cost(LogSum sums) {
      return sums.squares / 2;
    }
  }

  /** The distance, whose minimum is the median. */
  record Distances() implements Loss {
    @Override
    public String subject() {
      return "The median";
    }

    @Override
    public double weightAt(double distance) {
      return distance > COINCIDENT ? 1 / distance : 0;
    }

    @Override
    public double cost(LogSum sums) {
      return sums.distances;
    }

    /** At a frame, its own weight holds against the pull of the others (Vardi and Zhang). */
    @Override
    public double share(LogSum sums, double norm) {
      return norm > sums.resting ? 1 - sums.resting / norm : 0;
    }

    @Override
    public double sensitivity(LogSum sums) {
      return 1;
    }

    @Override
    public boolean hasKinks() {
      return true;
    }
  }

  /** Minus the logarithm of a Gaussian density, scaled so that a plain step is the mean shift. */
  record Gaussian(double bandwidth) implements Loss {
    /** Modes within this share of the bandwidth are one, and no quickened step goes further. */
    public static final double SAME_MODE = 0.25;

    @Override
    public String subject() {
      return "Mean shift";
    }

    @Override
    public double weightAt(double distance) {
      return Math.exp(-distance * distance / (2 * bandwidth * bandwidth));
    }

    @Override
    public double cost(LogSum sums) {
      return -bandwidth * bandwidth * Math.log(sums.strength);
    }

    /** The second term covers the rounding in the density, which the cost magnifies. */
    @Override
    public double sensitivity(LogSum sums) {
      return bandwidth * (1 + bandwidth);
    }

    @Override
    public double longest(double gradientNorm) {
      return Math.max(SAME_MODE * bandwidth, gradientNorm);
    }

    @Override
    public double reach() {
      return 8 * bandwidth;
    }
  }
}
