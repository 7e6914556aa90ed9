package org.stiefel4j;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.bridge.Bridge;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;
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
 * <p>Instances are immutable and safe to share, and serve frames of every shape. Bad input, such as
 * shapes that differ, gets an {@link IllegalArgumentException}. A logarithm that does not exist or
 * is not found gets a {@link GeodesicException}. An interrupted solve throws {@code
 * CancellationException}, and leaves the flag set; other calls ignore it.
 *
 * <p>In the formulas a tangent at X is V = XΩ + X⊥K, with Ω skew and X⊥ orthogonal to X.
 */
public final class Stiefel {
  static {
    Bridge.register(new FaceBridge());
  }

  private final Settings settings;
  private final Space space;
  private final Frames frames;

  Stiefel(Backend backend, @Nullable Mass mass, Settings settings) {
    this.settings = settings;
    space = settings.space(requireNonNull(backend, "backend"), mass);
    frames = new Frames(space, mass);
  }

  private Stiefel with(Settings other) {
    return new Stiefel(backend(), frames.mass(), other);
  }

  /** Returns the defaults on {@link Backends#preferred}: canonical, auto, 1e-10, 2000 updates. */
  public static Stiefel create() {
    return create(Backends.preferred());
  }

  /** Returns the defaults on the given backend, without looking for any other. */
  public static Stiefel create(Backend backend) {
    return new Stiefel(backend, null, Settings.defaults());
  }

  /** Switches to the backend {@code ejml}, {@code ojalgo}, {@code netlib} or a third party's. */
  public Stiefel withBackend(String name) {
    return withBackend(Backends.named(name));
  }

  /** Switches to a backend that the caller has. */
  public Stiefel withBackend(Backend backend) {
    return new Stiefel(backend, frames.mass(), settings);
  }

  /** Sets the metric, which decides lengths and which curves are geodesics. */
  public Stiefel withMetric(Metric metric) {
    return with(settings.withGeometry(requireNonNull(metric, "metric"), settings.alignment()));
  }

  /**
   * Makes frames that differ only in what the alignment names one point. Distances, logarithms and
   * statistics then use the shortest geodesic that a search over the choices finds.
   */
  public Stiefel withAlignment(Alignment alignment) {
    return with(settings.withGeometry(metric(), requireNonNull(alignment, "alignment")));
  }

  /**
   * Takes frames to be orthonormal in a mass matrix, so that XᵀY stands for XᵀBY in every formula.
   * Frames belong to the {@link Mass} object that they were made with.
   */
  public Stiefel withMass(Mass mass) {
    return new Stiefel(backend(), requireNonNull(mass, "mass"), settings);
  }

  /** Sets how logarithms are found. */
  public Stiefel withMethod(LogMethod method) {
    return with(
        settings.withSolver(
            requireNonNull(method, "method"), tolerance(), maxIterations(), threads()));
  }

  /**
   * Sets the endpoint error that auto accepts, up to 0.1; a published method applies it to its own
   * test.
   */
  public Stiefel withTolerance(double tolerance) {
    if (!(tolerance > 0 && tolerance <= 0.1)) {
      throw new IllegalArgumentException(
          "The tolerance must be above 0 and at most 0.1; got " + tolerance + ".");
    }
    return with(settings.withSolver(method(), tolerance, maxIterations(), threads()));
  }

  /** Caps the updates of one logarithm, and of one descent to a mean or median. */
  public Stiefel withMaxIterations(int maxIterations) {
    Checks.between(maxIterations, 1, Integer.MAX_VALUE, "The cap on iterations");
    return with(settings.withSolver(method(), tolerance(), maxIterations, threads()));
  }

  /**
   * Caps the threads that statistics use, all cores by default. One also keeps kernels on the
   * caller's.
   */
  public Stiefel withThreads(int threads) {
    Checks.between(threads, 1, Integer.MAX_VALUE, "The number of threads");
    return with(settings.withSolver(method(), tolerance(), maxIterations(), threads));
  }

  /** Returns the cap on threads. */
  public int threads() {
    return settings.threads();
  }

  /** Returns the backend. */
  public Backend backend() {
    return algebra().backend();
  }

  /** Returns the metric. */
  public Metric metric() {
    return settings.metric();
  }

  /** Returns the alignment, if one was set. */
  public Optional<Alignment> alignment() {
    return Optional.ofNullable(settings.alignment());
  }

  /** Returns the method for logarithms. */
  public LogMethod method() {
    return settings.method();
  }

  /** Returns the tolerance. */
  public double tolerance() {
    return settings.tolerance();
  }

  /** Returns the cap on updates. */
  public int maxIterations() {
    return settings.maxIterations();
  }

  /**
   * Checks that no entry of XᵀX − I exceeds 1e-8, and corrects a defect between rounding and that.
   */
  public Frame frame(Matrix matrix) {
    return frames.checked(matrix);
  }

  /**
   * Returns the nearest frame to a matrix A of full column rank: its polar factor A(AᵀA)^(−1/2).
   */
  public Frame nearestFrame(Matrix matrix) {
    return frames.correct(matrix, Double.POSITIVE_INFINITY).orElseThrow().frame();
  }

  /**
   * Takes rounded data to the nearest frame, and reports the correction. It returns nothing if an
   * entry of XᵀX − I is above the limit.
   */
  public Optional<Correction> correct(Matrix matrix, double limit) {
    return frames.correct(matrix, limit);
  }

  /** Returns the rule by which rounded frames and tangents are taken or refused. */
  public Rounding rounding() {
    return new Rounding(this);
  }

  /** Returns the largest absolute entry of XᵀX − I, for a finite matrix of a frame's shape. */
  public double orthonormalityError(Matrix matrix) {
    return frames.error(matrix);
  }

  /**
   * Checks that XᵀV is skew, and removes the rest. The limit, times the larger of one and ‖V‖, is
   * 1e-8, or what a geodesic's end can miss by if the tolerance is looser.
   */
  public Tangent tangent(Frame base, Matrix matrix) {
    return frames.tangent(base, matrix, 0, "Use project to remove it.");
  }

  /**
   * Returns the tangent nearest to a matrix, A − X·sym(XᵀA), which is the same for every metric.
   */
  public Tangent project(Frame base, Matrix matrix) {
    return frames.project(base, matrix);
  }

  /**
   * Turns a function's gradient among all n×p matrices into its gradient under the metric. Without
   * a mass that is the matrix G of partial derivatives; with one it is B⁻¹G.
   */
  public Tangent gradient(Frame base, Matrix euclideanGradient) {
    MatrixBuffer tangent = project(base, euclideanGradient).entries();
    return new Tangent(
        base,
        formula(
            base,
            () -> Tangents.scaleRotation(algebra(), base.entries(), tangent, 1 / metric().beta())));
  }

  /** Returns the inner product β·trace(Ω₁ᵀΩ₂) + trace(K₁ᵀK₂) of two tangents at one frame. */
  public double inner(Tangent u, Tangent v) {
    return formula(
        u.base(), () -> space.inner(frames.matrixOf(u.base()), u.entries(), v.entriesAt(u)));
  }

  /** Returns √(β‖Ω‖² + ‖K‖²), the length of the geodesic with this velocity. */
  public double norm(Tangent v) {
    return formula(v.base(), () -> space.norm(frames.matrixOf(v.base()), v.entries()));
  }

  /**
   * Returns the end of the geodesic with this velocity: the first p columns of [X X⊥]·exp([2βΩ −Kᵀ;
   * K 0]), times exp((1 − 2β)Ω) (Zimmermann and Hüper, arXiv:2103.12046).
   */
  public Frame exp(Tangent v) {
    return wrap(space.exp(frames.matrixOf(v.base()), v.entries()));
  }

  /** Returns the velocity of the geodesic that {@link #connect} finds. */
  public Tangent log(Frame x, Frame y) {
    return new Tangent(x, solving(() -> space.velocity(frames.pair(x, y))));
  }

  /**
   * Returns the length of the geodesic that {@link #connect} finds, without forming its velocity.
   */
  public double distance(Frame x, Frame y) {
    return solving(() -> space.length(frames.pair(x, y)));
  }

  /**
   * Finds a geodesic from x to y, with a report that says whether it is proved shortest.
   *
   * @throws GeodesicException if none exists, or the method found none
   */
  public Geodesic connect(Frame x, Frame y) {
    Trace trace = new Trace(maxIterations());
    return solving(
        () ->
            space.solve(
                x.matrix(),
                () -> new Geodesic(this, x, y, space.log(frames.pair(x, y), null, trace), trace)));
  }

  /** Returns the derivative of exp(v + t·change) at t = 0, exactly, as a tangent at exp(v). */
  public Tangent expDerivative(Tangent v, Tangent change) {
    return formula(v.base(), () -> new Derivatives(this).ofExp(v, change));
  }

  /**
   * Returns the derivative of a logarithm v as its target moves, exactly: the inverse of {@link
   * #expDerivative}. The move is a tangent at exp(v), or at any form of the frame that v was aimed
   * at. Up to basis, a move within the span changes nothing.
   *
   * @throws IllegalArgumentException if the two frames are conjugate, where there is no derivative
   */
  public Tangent logDerivative(Tangent v, Tangent move) {
    return formula(v.base(), () -> new Derivatives(this).ofLog(v, move));
  }

  /** Carries a tangent to {@code exp(direction)} by parallel transport along that geodesic. */
  public Tangent transport(Tangent tangent, Tangent direction) {
    return formula(
        direction.base(),
        () ->
            new Tangent(exp(direction), new Derivatives(this).carried(tangent, direction), space));
  }

  /** Returns a frame that agrees with exp(v) to first order, and costs less. */
  public Frame retract(Tangent v, Retraction retraction) {
    MatrixBuffer x = Sharing.view(frames.matrixOf(v.base()));
    return formula(v.base(), () -> computed(retraction.apply(algebra(), x, v.entries())));
  }

  /** Returns the tangent at x that retracts to y; only frames near enough to x have one. */
  public Tangent inverseRetract(Frame x, Frame y, Retraction retraction) {
    Pair pair = frames.pair(x, y);
    return new Tangent(x, formula(x, () -> retraction.invert(algebra(), pair.x(), pair.y())));
  }

  /** Returns the form of y that is nearest to the reference in the Frobenius norm. */
  public Frame align(Frame reference, Frame y, Alignment alignment) {
    Pair pair = frames.pair(reference, y);
    return wrap(formula(y, () -> alignment.symmetry().nearest(algebra(), pair.from(), pair.to())));
  }

  /**
   * Spots the columns of x that y has with the other sign or in another place, as two SVDs leave
   * them.
   */
  public Mismatch mismatch(Frame x, Frame y) {
    Pair pair = frames.pair(x, y);
    return formula(x, () -> Mismatch.of(algebra().overlap(pair.x(), pair.y())));
  }

  /** Returns the distance between the spans: the 2-norm of their principal angles. */
  public double grassmannDistance(Frame x, Frame y) {
    Checks.sameShape(x.entries(), y.entries());
    return formula(x, () -> frames.span(x, y).grassmannDistance());
  }

  /**
   * Returns the principal angles between the spans, ascending, in radians: the arccosines of the
   * singular values of XᵀY, with the small ones taken from their sines. The frames need the same
   * rows; there is one angle for each column of the narrower.
   */
  public double[] principalAngles(Frame x, Frame y) {
    return formula(x, () -> frames.span(x, y).principalAngles());
  }

  /** Draws a frame uniformly. A seed gives the same frame, up to rounding, on every backend. */
  public Frame randomFrame(int n, int p, long seed) {
    return randomFrame(n, p, Buffers.seeded(seed));
  }

  /** Draws a frame uniformly; with a mass, orthonormal in it but not uniform. */
  public Frame randomFrame(int n, int p, RandomGenerator random) {
    return frames.random(n, p, random);
  }

  /** Draws a tangent of norm one, uniformly under the metric. */
  public Tangent randomTangent(Frame base, long seed) {
    // The seed that drew the frame would otherwise draw a matrix inside its span.
    return randomTangent(base, Buffers.seeded(~seed));
  }

  /** Draws a tangent of norm one, uniformly under the metric unless there is a mass. */
  public Tangent randomTangent(Frame base, RandomGenerator random) {
    return formula(base, () -> frames.randomTangent(base, random));
  }

  /** Returns the statistics and interpolation of collections, under these settings. */
  public Statistics statistics() {
    return new Statistics(this, (done, total) -> {});
  }

  /** Returns the operations on many pairs at once, under these settings. */
  public Batches batches() {
    return new Batches(this, (done, total) -> {});
  }

  <T> T solving(Supplier<T> work) {
    method().require(metric());
    try (var unused = threads() == 1 ? Parallel.keepToCaller() : null) {
      return new Failures(this).worded(work);
    }
  }

  /** Runs work that needs no search, within the cap on threads. */
  <T> T formula(Frame at, Supplier<T> work) {
    return space.formula(at.matrix(), work);
  }

  Settings settings() {
    return settings;
  }

  Algebra algebra() {
    return space.algebra();
  }

  Space space() {
    return space;
  }

  Frames frames() {
    return frames;
  }

  Frame wrap(Matrix orthonormal) {
    return new Frame(orthonormal, frames.mass());
  }

  Frame computed(MatrixBuffer entries) {
    return wrap(Orthonormal.computed(algebra(), entries));
  }

  @Override
  public String toString() {
    String aligned =
        alignment().map(chosen -> ", up to " + chosen.name().toLowerCase(Locale.ROOT)).orElse("");
    return "Stiefel("
        + backend().name()
        + ", "
        + metric()
        + aligned
        + ", "
        + method()
        + ", tolerance "
        + tolerance()
        + ")";
  }
}
