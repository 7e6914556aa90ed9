package org.stiefel4j;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.auto.Auto;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.published.Bryner;
import org.stiefel4j.internal.published.Leapfrog;
import org.stiefel4j.internal.published.Newton;
import org.stiefel4j.internal.published.Nguyen;
import org.stiefel4j.internal.published.NoakesZhang;
import org.stiefel4j.internal.published.PathStraightening;
import org.stiefel4j.internal.published.Ssaf;
import org.stiefel4j.internal.published.Zimmermann;

/** A way to find the logarithm. Use {@link #auto} unless you are comparing methods. */
public final class LogMethod implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BRYNER_STEPS = 20;

  private final String name;
  private final String parameters;
  private final @Nullable Metric onlyMetric;
  private final transient Solver solver;

  private LogMethod(String name, String parameters, @Nullable Metric onlyMetric, Solver solver) {
    this.name = name;
    this.parameters = parameters;
    this.onlyMetric = onlyMetric;
    this.solver = solver;
  }

  /** Returns the default: the fastest, and the only one that searches for the shortest geodesic. */
  public static LogMethod auto() {
    return new LogMethod("auto", "", null, new Auto());
  }

  /**
   * Returns Sutti's single shooting with an approximate Fréchet derivative (arXiv:2404.04089);
   * canonical metric.
   */
  public static LogMethod ssaf() {
    return new LogMethod("ssaf", "", Metric.canonical(), new Ssaf());
  }

  /** Returns single shooting with the exact Jacobian, whose memory grows as p⁴; any metric. */
  public static LogMethod newton() {
    return new LogMethod("newton", "", null, new Newton());
  }

  /** Returns Bryner's shooting with 20 transport steps; Euclidean metric. */
  public static LogMethod bryner() {
    return bryner(BRYNER_STEPS);
  }

  /**
   * Returns Bryner's shooting with the given number of transport steps; Euclidean metric.
   *
   * @param steps the number of points on the path
   * @throws IllegalArgumentException if there is not at least one step
   */
  public static LogMethod bryner(int steps) {
    Checks.atLeast(steps, 1, "The number of steps");
    String parameters = steps == BRYNER_STEPS ? "" : "(" + steps + ")";
    return new LogMethod("bryner", parameters, Metric.euclidean(), new Bryner(steps));
  }

  /** Returns Zimmermann's algebraic method of 2017 (arXiv:1604.05054); canonical metric. */
  public static LogMethod zimmermann() {
    return new LogMethod("zimmermann", "", Metric.canonical(), new Zimmermann(false));
  }

  /**
   * Returns Zimmermann and Hüper's method of 2022, with the Sylvester step (arXiv:2103.12046);
   * canonical metric.
   */
  public static LogMethod zimmermannHueper() {
    return new LogMethod("zimmermann-hueper", "", Metric.canonical(), new Zimmermann(true));
  }

  /** Returns Nguyen's L-BFGS on the endpoint error; any metric. */
  public static LogMethod nguyen() {
    return new LogMethod("nguyen", "", null, new Nguyen());
  }

  /** Returns Noakes's leapfrog; any metric. */
  public static LogMethod leapfrog() {
    return new LogMethod("leapfrog", "", null, new Leapfrog(new Auto()));
  }

  /** Returns Bryner's path straightening of 2017, finished by his shooting; Euclidean metric. */
  public static LogMethod pathStraightening() {
    return new LogMethod("path-straightening", "", Metric.euclidean(), new PathStraightening());
  }

  /** Returns Noakes and Zhang's method of 2022, Newton's on a broken geodesic; any metric. */
  public static LogMethod noakesZhang() {
    return new LogMethod("noakes-zhang", "", null, new NoakesZhang(new Auto()));
  }

  /** Returns every method, the default first. */
  public static List<LogMethod> all() {
    return List.of(
        auto(),
        ssaf(),
        newton(),
        bryner(),
        zimmermann(),
        zimmermannHueper(),
        nguyen(),
        leapfrog(),
        pathStraightening(),
        noakesZhang());
  }

  /**
   * Returns the method with this {@link #name}.
   *
   * @param name its name, in either case
   * @throws IllegalArgumentException if there is none
   */
  public static LogMethod named(String name) {
    for (LogMethod method : all()) {
      if (method.name.equalsIgnoreCase(name)) {
        return method;
      }
    }
    throw new IllegalArgumentException(
        "There is no method '" + name + "'. Choose from " + all() + ".");
  }

  /** Returns the name that the command line and reports use. */
  public String name() {
    return name;
  }

  /**
   * Tells whether the method works under a metric.
   *
   * @param metric the metric in question
   */
  public boolean supports(Metric metric) {
    return onlyMetric == null || onlyMetric.equals(metric);
  }

  /** Only a method with its default parameters can be found again by its name. */
  private Object readResolve() throws InvalidObjectException {
    if (!equals(named(name))) {
      throw new InvalidObjectException("The method " + this + " cannot be restored.");
    }
    return named(name);
  }

  Solver solver() {
    return solver;
  }

  void require(Metric metric, Field field) {
    if (field == Field.COMPLEX && !(solver instanceof Auto)) {
      throw new IllegalArgumentException(
          "The method " + name + " works only on real frames, but these are complex. Use auto.");
    }
    if (!supports(metric)) {
      throw Checks.refusal(
          "The method %s works only under the %s metric, but the metric is %s. Change the metric,"
              + " or use auto.",
          name, String.valueOf(onlyMetric), metric);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LogMethod that
        && name.equals(that.name)
        && parameters.equals(that.parameters);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, parameters);
  }

  @Override
  public String toString() {
    return name + parameters;
  }
}
