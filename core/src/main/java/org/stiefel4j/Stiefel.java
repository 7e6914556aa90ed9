package org.stiefel4j;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.Checks;
import org.stiefel4j.internal.Flow;
import org.stiefel4j.internal.Orthonormal;
import org.stiefel4j.internal.Tangents;
import org.stiefel4j.internal.Transport;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The geometry of orthonormal frames, under one choice of backend, metric, method and tolerance.
 *
 * <pre>{@code
 * Stiefel stiefel = Stiefel.create();
 * Frame x = stiefel.frame(Matrix.ofRows(rows));
 * double d = stiefel.distance(x, y);
 * }</pre>
 *
 * <p>Instances are immutable and safe to share, and serve frames of every shape. Bad input gets an
 * {@link IllegalArgumentException}. A logarithm that does not exist or is not found gets a {@link
 * GeodesicException}. An interrupted call throws {@link CancellationException}.
 */
public final class Stiefel {
  private final Logarithms logarithms;
  private final Algebra algebra;
  private final int threads;

  private Stiefel(
      Backend backend,
      Metric metric,
      LogMethod method,
      double tolerance,
      int maxIterations,
      int threads) {
    this.threads = threads;
    algebra = new Algebra(requireNonNull(backend, "backend"));
    logarithms =
        new Logarithms(
            algebra,
            requireNonNull(metric, "metric"),
            requireNonNull(method, "method"),
            tolerance,
            maxIterations);
  }

  /** Returns the defaults on {@link Backends#preferred}: canonical, auto, 1e-10, 2000 updates. */
  public static Stiefel create() {
    return create(Backends.preferred());
  }

  /** Returns the defaults on the given backend, without looking for any other. */
  public static Stiefel create(Backend backend) {
    return new Stiefel(
        backend,
        Metric.canonical(),
        LogMethod.auto(),
        1e-10,
        2000,
        Runtime.getRuntime().availableProcessors());
  }

  /** Switches to the backend {@code ejml}, {@code ojalgo}, {@code netlib} or a third party's. */
  public Stiefel withBackend(String name) {
    return withBackend(Backends.named(name));
  }

  public Stiefel withBackend(Backend backend) {
    return new Stiefel(backend, metric(), method(), tolerance(), maxIterations(), threads);
  }

  public Stiefel withMetric(Metric metric) {
    return new Stiefel(backend(), metric, method(), tolerance(), maxIterations(), threads);
  }

  public Stiefel withMethod(LogMethod method) {
    return new Stiefel(backend(), metric(), method, tolerance(), maxIterations(), threads);
  }

  /** Sets the endpoint error that auto accepts; a published method applies it to its own test. */
  public Stiefel withTolerance(double tolerance) {
    if (!(tolerance > 0 && tolerance <= 0.1)) {
      throw new IllegalArgumentException(
          "The tolerance must be above 0 and at most 0.1; got " + tolerance + ".");
    }
    return new Stiefel(backend(), metric(), method(), tolerance, maxIterations(), threads);
  }

  /** Caps the updates of one logarithm, and of one mean or median. */
  public Stiefel withMaxIterations(int maxIterations) {
    return new Stiefel(
        backend(),
        metric(),
        method(),
        tolerance(),
        Checks.between(maxIterations, 1, Integer.MAX_VALUE, "The cap on iterations"),
        threads);
  }

  /**
   * Caps the threads that statistics use, which are all cores by default. A backend has its own.
   */
  public Stiefel withThreads(int threads) {
    return new Stiefel(
        backend(),
        metric(),
        method(),
        tolerance(),
        maxIterations(),
        Checks.between(threads, 1, Integer.MAX_VALUE, "The number of threads"));
  }

  public int threads() {
    return threads;
  }

  public Backend backend() {
    return algebra.backend();
  }

  public Metric metric() {
    return logarithms.metric();
  }

  public LogMethod method() {
    return logarithms.method();
  }

  public double tolerance() {
    return logarithms.tolerance();
  }

  public int maxIterations() {
    return logarithms.maxIterations();
  }

  /**
   * Checks that a matrix is a frame: no entry of XᵀX − I may exceed 1e-8. A defect between rounding
   * and that limit is corrected.
   */
  public Frame frame(Matrix matrix) {
    MatrixBuffer defect = defect(matrix);
    if (!(defect.maxAbs() <= Orthonormal.CORRECTABLE)) {
      throw new IllegalArgumentException(
          "The columns are not orthonormal: an entry of XᵀX − I is "
              + Checks.figure(defect.maxAbs())
              + ", and the limit is 1e-8. For rounded data, use nearestFrame.");
    }
    return new Frame(Orthonormal.corrected(algebra, Sharing.view(matrix), defect));
  }

  /** Returns the nearest frame to a matrix of full column rank: its polar factor. */
  public Frame nearestFrame(Matrix matrix) {
    Checks.frameShape(matrix.rows(), matrix.columns());
    MatrixBuffer polar = Orthonormal.polar(algebra, Checks.finite(Sharing.view(matrix)));
    if (polar == null) {
      throw new IllegalArgumentException(
          "The columns are linearly dependent, so no one frame is nearest to them.");
    }
    return Frame.computed(algebra, polar);
  }

  /** Returns the largest absolute entry of XᵀX − I, for a finite matrix of a frame's shape. */
  public double orthonormalityError(Matrix matrix) {
    double error = defect(matrix).maxAbs();
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }

  private MatrixBuffer defect(Matrix matrix) {
    Checks.frameShape(matrix.rows(), matrix.columns());
    MatrixBuffer defect = Orthonormal.defect(algebra, Sharing.view(matrix));
    if (!Double.isFinite(defect.norm())) {
      Checks.finite(Sharing.view(matrix));
    }
    return defect;
  }

  /** Checks that XᵀV is skew, to 1e-8 times the larger of one and ‖V‖, and removes the rest. */
  public Tangent tangent(Frame base, Matrix matrix) {
    Tangent tangent = project(base, matrix);
    double gap = Buffers.difference(tangent.entries(), Sharing.view(matrix)).norm();
    if (!(gap <= Orthonormal.CORRECTABLE * Math.max(1, matrix.norm()))) {
      throw new IllegalArgumentException(
          "The matrix is not tangent at the frame: XᵀV must be skew, but its symmetric part has"
              + " norm "
              + Checks.figure(gap)
              + ". Use project to remove it.");
    }
    return tangent;
  }

  /**
   * Returns the tangent nearest to a matrix, A − X·sym(XᵀA), which is the same for every metric.
   */
  public Tangent project(Frame base, Matrix matrix) {
    Checks.sameShape(base.entries(), Sharing.view(matrix));
    return new Tangent(
        base, Tangents.project(algebra, base.entries(), Checks.finite(Sharing.view(matrix))));
  }

  /** Turns the matrix of a function's partial derivatives into its gradient under the metric. */
  public Tangent gradient(Frame base, Matrix euclideanGradient) {
    return new Tangent(
        base,
        Tangents.scaleRotation(
            algebra,
            base.entries(),
            project(base, euclideanGradient).entries(),
            1 / metric().beta()));
  }

  /** Returns the inner product of two tangents at one frame. */
  public double inner(Tangent u, Tangent v) {
    return Tangents.inner(
        algebra, metric().beta(), u.base().entries(), u.entries(), v.entriesAt(u.base()));
  }

  public double norm(Tangent v) {
    return Tangents.scaleRotation(
            algebra, v.base().entries(), v.entries(), Math.sqrt(metric().beta()))
        .norm();
  }

  /** Returns the end of the geodesic that starts with this velocity. */
  public Frame exp(Tangent v) {
    return Frame.computed(algebra, flow(v).pointAt(1));
  }

  /** Returns the velocity of the geodesic that {@link #connect} finds. */
  public Tangent log(Frame x, Frame y) {
    return new Tangent(
        x, logarithms.solve(logarithms.pair(x, y).needing(Pair.Need.VELOCITY)).velocity());
  }

  /**
   * Returns the length of the geodesic that {@link #connect} finds, without forming its velocity.
   */
  public double distance(Frame x, Frame y) {
    return logarithms.solve(logarithms.pair(x, y).needing(Pair.Need.LENGTH)).length();
  }

  /** Finds a geodesic from x to y, with a report that says whether it is proved shortest. */
  public Geodesic connect(Frame x, Frame y) {
    Trace trace = new Trace(maxIterations());
    Solution solution = logarithms.solve(logarithms.pair(x, y), trace);
    return new Geodesic(this, x, y, solution, logarithms.report(solution, trace));
  }

  /** Carries a tangent to {@code exp(direction)} by parallel transport along that geodesic. */
  public Tangent transport(Tangent tangent, Tangent direction) {
    Frame base = direction.base();
    return new Tangent(
        exp(direction),
        Transport.along(
            algebra,
            metric().beta(),
            base.entries(),
            direction.entries(),
            tangent.entriesAt(base)));
  }

  public Frame retract(Tangent v, Retraction retraction) {
    return Frame.computed(algebra, retraction.apply(algebra, v.base().entries(), v.entries()));
  }

  /** Returns the tangent at x that retracts to y; only frames near enough to x have one. */
  public Tangent inverseRetract(Frame x, Frame y, Retraction retraction) {
    Checks.sameShape(x.entries(), y.entries());
    return new Tangent(x, retraction.invert(algebra, x.entries(), y.entries()));
  }

  /** Returns y with its signs, or its basis, brought nearest to the reference. */
  public Frame align(Frame reference, Frame y, Alignment alignment) {
    Checks.sameShape(reference.entries(), y.entries());
    return new Frame(alignment.apply(algebra, reference.entries(), y.entries()));
  }

  /** Returns the distance between the spans: the 2-norm of their principal angles. */
  public double grassmannDistance(Frame x, Frame y) {
    return logarithms.pair(x, y).span().grassmannDistance();
  }

  /** Draws a frame uniformly. A seed gives the same frame, up to rounding, on every backend. */
  public Frame randomFrame(int n, int p, long seed) {
    return randomFrame(n, p, Buffers.seeded(seed));
  }

  /** Draws a frame uniformly. */
  public Frame randomFrame(int n, int p, RandomGenerator random) {
    Checks.frameShape(n, p);
    return new Frame(Orthonormal.gramSchmidt(algebra, Buffers.gaussian(n, p, random)));
  }

  /** Draws a tangent of norm one, uniformly under the metric. */
  public Tangent randomTangent(Frame base, long seed) {
    // The seed that drew the frame would otherwise draw a matrix inside its span.
    return randomTangent(base, Buffers.seeded(~seed));
  }

  /** Draws a tangent of norm one, uniformly under the metric. */
  public Tangent randomTangent(Frame base, RandomGenerator random) {
    if (base.rows() == 1) {
      throw new IllegalArgumentException("St(1,1) is two points, so its only tangent is zero.");
    }
    MatrixBuffer draw =
        Tangents.project(
            algebra, base.entries(), Buffers.gaussian(base.rows(), base.columns(), random));
    return new Tangent(
        base,
        Tangents.scaleRotation(
            algebra, base.entries(), draw.scale(1 / draw.norm()), 1 / Math.sqrt(metric().beta())));
  }

  /** Returns the statistics and interpolation of collections, under these settings. */
  public Statistics statistics() {
    return new Statistics(this, null, (done, total) -> {});
  }

  Algebra algebra() {
    return algebra;
  }

  Logarithms logarithms() {
    return logarithms;
  }

  Flow flow(Tangent v) {
    return new Flow(algebra, metric().beta(), v.base().entries(), v.entries());
  }

  @Override
  public String toString() {
    return "Stiefel("
        + backend().name()
        + ", "
        + metric()
        + ", "
        + method()
        + ", tolerance "
        + tolerance()
        + ")";
  }
}
