package org.stiefel4j.internal.shooting;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.log.Bounds;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The canonical logarithm of two real columns, or one complex one, in scalars. Their completion is
 * a rotation x ↦ l·x·r̄ of the quaternions, whose energy is 2(a² + b²) for the angles a and b of l
 * and r. One angle is left to choose, by Newton's method. The manual derives it.
 */
public final class TwoColumns {

  private static final int MOST_STEPS = 8;

  /** A unit quaternion, whose part in the plane of 1 and i turns by a phase. */
  private static final class Factor {
    /** The sizes of its parts in that plane and outside it. */
    final double inside;

    final double outside;
    double angle;
    double sine;
    double cosine;

    /** The part of its logarithm along i, which is also the slope of angle²/2 in the phase. */
    double skewPart;

    Factor(double inside, double outside) {
      this.inside = inside;
      this.outside = outside;
    }

    void turnTo(double phase) {
      double along = inside * Math.sin(phase);
      cosine = inside * Math.cos(phase);
      sine = Math.sqrt(outside * outside + along * along);
      angle = Angles.of(sine, cosine);
      skewPart = angle * share(along, sine);
    }

    double curvature() {
      double axial = Math.pow(share(skewPart, angle), 2);
      return axial + (1 - axial) * (sine == 0 ? 1 : angle * cosine / sine);
    }
  }

  private TwoColumns() {}

  public static boolean cover(Request request) {
    boolean shaped = request.pair().p() == 2 && request.pair().r() == 2 && request.beta() == 0.5;
    return shaped && request.tolerance() >= Request.FORMULA_ACCURACY && request.algebra().mayLoop();
  }

  /** Takes XᵀY − I, and returns null unless the geodesic is short enough to be the shortest. */
  public static @Nullable Solution solve(Request request, MatrixBuffer offset, Trace trace) {
    // XᵀY is a multiple of a rotation plus one of a reflection.
    double[] o = offset.data();
    double real = (o[0] + o[3]) / 2;
    double imaginary = (o[2] - o[1]) / 2;
    double excess = 2 * real + real * real + imaginary * imaginary;
    double lack = -excess / (1 + Math.sqrt((1 + real) * (1 + real) + imaginary * imaginary));
    double mirrored = Math.sqrt(Math.pow(o[0] - o[3], 2) + Math.pow(o[1] + o[2], 2)) / 2;
    // The sines and cosines of half of each principal angle.
    double narrow = Math.sqrt(Math.max(0, lack - mirrored) / 2);
    double wide = Math.sqrt(Math.max(0, lack + mirrored) / 2);
    double narrowRest = Math.sqrt(1 - narrow * narrow);
    double wideRest = Math.sqrt(1 - wide * wide);
    Factor l =
        new Factor(wideRest * narrowRest - wide * narrow, wide * narrowRest + wideRest * narrow);
    Factor r =
        new Factor(wideRest * narrowRest + wide * narrow, wide * narrowRest - wideRest * narrow);
    double twist =
        Math.copySign(Angles.of(Math.abs(imaginary), 1 + real + Double.MIN_NORMAL), imaginary);
    double phase = twist * (1 + 2 * r.inside) / (2 + 2 * (l.inside + r.inside));
    for (int step = 0; step < MOST_STEPS; step++) {
      l.turnTo(phase);
      r.turnTo(twist - phase);
      double slope = l.skewPart - r.skewPart;
      double widest = l.angle + r.angle;
      if (!(widest <= ErrorBudget.WIDEST_ANGLE)) {
        return null;
      }
      if (Math.abs(slope) <= request.tolerance() * Math.min(1, widest) / 1000) {
        return solution(request, offset, l, r);
      }
      trace.update(Math.abs(slope));
      phase -= slope / (l.curvature() + r.curvature());
    }
    return null;
  }

  private static @Nullable Solution solution(
      Request request, MatrixBuffer offset, Factor l, Factor r) {
    double length = Math.sqrt(2 * (l.angle * l.angle + r.angle * r.angle));
    if (!Bounds.isWithinInjectivityRadius(0.5, request.tolerance(), length)) {
      return null;
    }
    double skewPart = l.skewPart + r.skewPart;
    Matrix omega = square(0, -skewPart, skewPart, 0);
    double widest = l.angle + r.angle + 10 * request.tolerance();
    return new ShotSolution(
        request, offset.toMatrix(), omega, inverseOfPhi(offset.data(), l, r), length, widest, null);
  }

  /** Φ is the mean of XᵀY along the way, which takes z to P·z + Q·z̄ in the plane of 1 and i. */
  private static Matrix inverseOfPhi(double[] o, Factor l, Factor r) {
    double sum = l.angle + r.angle;
    double gap = l.angle - r.angle;
    double sines = (Angles.sinc(gap) - Angles.sinc(sum)) / 2;
    double left = share(l.skewPart, l.angle);
    double right = share(r.skewPart, r.angle);
    double real = Angles.sinc(sum) + (1 - left * right) * sines;
    double imaginary = ((left + right) * meanSine(sum) + (left - right) * meanSine(gap)) / 2;
    double even = sines * share((o[0] - o[3]) / 2, l.sine * r.sine);
    double odd = sines * share((o[1] + o[2]) / 2, l.sine * r.sine);
    double determinant = real * real + imaginary * imaginary - even * even - odd * odd;
    Matrix adjugate = square(real - even, imaginary - odd, -(imaginary + odd), real + even);
    return adjugate.times(1 / determinant);
  }

  /** Returns the mean of the sine from zero to an angle. */
  private static double meanSine(double angle) {
    return Math.sin(angle / 2) * Angles.sinc(angle / 2);
  }

  /** Divides a part by a whole that it exceeds only by rounding, and that may vanish. */
  private static double share(double part, double whole) {
    return Math.abs(part) < whole ? part / whole : Math.signum(part);
  }

  private static Matrix square(double... entries) {
    return Sharing.freeze(MatrixBuffer.wrap(2, 2, entries));
  }
}
