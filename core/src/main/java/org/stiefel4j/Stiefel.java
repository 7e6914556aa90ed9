package org.stiefel4j;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.auto.Grassmann;
import org.stiefel4j.internal.bridge.Bridge;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.BySize;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.geometry.ColumnMismatch;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;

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
 * <p>In the formulas a tangent at X is V = XΩ + X⊥K, with Ω skew and X⊥ orthogonal to X. For
 * complex frames each transpose is the conjugate one, and an inner product is the real part.
 */
public final class Stiefel {
  static {
    Bridge.register(new FaceBridge());
  }

  private static final String NOT_TANGENT = "Use project to remove it.";

  private final Settings settings;
  private final Space space;
  private final Frames frames;

  /** These settings over the complex numbers, once they have been needed. */
  private volatile @Nullable Stiefel complex;

  Stiefel(Backend backend, @Nullable Mass mass, Settings settings) {
    this(backend, mass, settings, Field.REAL);
  }

  private Stiefel(Backend backend, @Nullable Mass mass, Settings settings, Field field) {
    this.settings = settings;
    space = settings.space(requireNonNull(backend, "backend"), mass, field);
    frames = new Frames(space, mass);
  }

  private Stiefel with(Settings other) {
    return new Stiefel(backend(), frames.mass(), other);
  }

  /** Returns the defaults on {@link Backends#preferred}: canonical, auto, 1e-10, 2000 updates. */
  public static Stiefel create() {
    return create(Backends.preferred());
  }

  /**
   * Returns the defaults on the given backend, without looking for any other.
   *
   * @param backend the kernels to use
   */
  public static Stiefel create(Backend backend) {
    return new Stiefel(backend, null, Settings.defaults());
  }

  /**
   * Switches to the backend {@code ejml}, {@code ojalgo}, {@code netlib} or a third party's.
   *
   * @param name the backend's name
   */
  public Stiefel withBackend(String name) {
    return withBackend(Backends.named(name));
  }

  /**
   * Switches to a backend that the caller has.
   *
   * @param backend the kernels to use
   */
  public Stiefel withBackend(Backend backend) {
    return new Stiefel(backend, frames.mass(), settings);
  }

  /**
   * Sets the metric, which decides lengths and which curves are geodesics.
   *
   * @param metric a member of the family that β indexes
   */
  public Stiefel withMetric(Metric metric) {
    return with(settings.withMetric(requireNonNull(metric, "metric")));
  }

  /**
   * Makes frames that differ only in what the alignment names one point. Distances, logarithms and
   * statistics then use the shortest geodesic that a search over the choices finds.
   *
   * @param alignment what is arbitrary in a frame
   */
  public Stiefel withAlignment(Alignment alignment) {
    return with(settings.withSymmetry(requireNonNull(alignment, "alignment"), List.of()));
  }

  /**
   * Makes each group of consecutive columns count only by its span, in place of an alignment. The
   * sizes must add up to p. Groups of one are {@link Alignment#SIGNS}, and one group is {@link
   * Alignment#BASIS}.
   *
   * @param sizes the number of columns in each group, from the left
   */
  public Stiefel withBlocks(int... sizes) {
    Checks.atLeast(sizes.length, 1, "The number of blocks");
    Arrays.stream(sizes)
        .forEach(size -> Checks.between(size, 1, Short.MAX_VALUE, "A block's size"));
    return with(settings.withSymmetry(null, Arrays.stream(sizes).boxed().toList()));
  }

  /**
   * Takes an alignment by its name, or blocks by their sizes, as in {@code 2,2,1}.
   *
   * @param text such as {@code signs} or {@code 2,2,1}
   */
  public Stiefel withAlignmentNamed(String text) {
    return text.matches(" *-?\\d{1,9}( *, *-?\\d{1,9})*+ *")
        ? withBlocks(
            Arrays.stream(text.split(",")).map(String::strip).mapToInt(Integer::parseInt).toArray())
        : withAlignment(Alignment.named(text));
  }

  /**
   * Takes frames to be orthonormal in a mass matrix, so that XᵀY stands for XᵀBY in every formula.
   * Frames belong to the {@link Mass} object that they were made with.
   *
   * @param mass the matrix B
   */
  public Stiefel withMass(Mass mass) {
    return new Stiefel(backend(), requireNonNull(mass, "mass"), settings);
  }

  /**
   * Sets how logarithms are found.
   *
   * @param method the default, or one of the published ones
   */
  public Stiefel withMethod(LogMethod method) {
    return with(
        settings.withSolver(
            requireNonNull(method, "method"), tolerance(), maxIterations(), threads()));
  }

  /**
   * Sets the endpoint error that auto accepts, up to 0.1; a published method applies it to its own
   * test.
   *
   * @param tolerance a Frobenius norm
   */
  public Stiefel withTolerance(double tolerance) {
    if (!(tolerance > 0 && tolerance <= 0.1)) {
      throw new IllegalArgumentException(
          "The tolerance must be above 0 and at most 0.1; got " + tolerance + ".");
    }
    return with(settings.withSolver(method(), tolerance, maxIterations(), threads()));
  }

  /**
   * Caps the updates of one logarithm, and of one descent to a mean or median.
   *
   * @param maxIterations at least one
   */
  public Stiefel withMaxIterations(int maxIterations) {
    Checks.atLeast(maxIterations, 1, "The cap on iterations");
    return with(settings.withSolver(method(), tolerance(), maxIterations, threads()));
  }

  /**
   * Caps the threads that statistics use, all cores by default. One also keeps kernels on the
   * caller's.
   *
   * @param threads at least one
   */
  public Stiefel withThreads(int threads) {
    Checks.atLeast(threads, 1, "The number of threads");
    return with(settings.withSolver(method(), tolerance(), maxIterations(), threads));
  }

  /** Returns the cap on threads. */
  public int threads() {
    return settings.threads();
  }

  /** Returns the backend. */
  public Backend backend() {
    return BySize.within(algebra().backend());
  }

  /** Returns the metric. */
  public Metric metric() {
    return settings.metric();
  }

  /** Returns the alignment, if one was set. */
  public Optional<Alignment> alignment() {
    return Optional.ofNullable(settings.alignment());
  }

  /** Returns the sizes of the blocks, or nothing if none were set. */
  public List<Integer> blocks() {
    return settings.blocks();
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
   * If every entry is a float, the limit is 1e-4.
   *
   * @param matrix n×p entries with n ≥ p, whose columns are orthonormal
   */
  public Frame frame(DenseMatrix matrix) {
    return checking(matrix, Frames::checked);
  }

  /**
   * Returns the nearest frame to a matrix A of full column rank: its polar factor A(AᵀA)^(−1/2).
   *
   * @param matrix n×p entries with n ≥ p
   */
  public Frame nearestFrame(DenseMatrix matrix) {
    return nearestFrame(matrix, Determinant.ANY);
  }

  /**
   * Returns the nearest rotation, or the nearest reflection, to a square matrix of full rank.
   *
   * @param matrix n×n entries; with {@link Determinant#ANY}, n×p entries with n ≥ p
   * @param determinant the sign that the result must have
   */
  public Frame nearestFrame(DenseMatrix matrix, Determinant determinant) {
    return checking(matrix, (own, a) -> own.nearest(a, determinant));
  }

  /**
   * Takes rounded data to the nearest frame, and reports the correction. It returns nothing if an
   * entry of XᵀX − I is above the limit.
   *
   * @param matrix n×p entries with n ≥ p
   * @param limit the largest defect to forgive
   */
  public Optional<Correction> correct(DenseMatrix matrix, double limit) {
    return checking(matrix, (own, a) -> own.correct(a, limit));
  }

  /** Returns the rule by which rounded frames and tangents are taken or refused. */
  public Rounding rounding() {
    return new Rounding(this);
  }

  /**
   * Returns the largest absolute entry of XᵀX − I, for a finite matrix of a frame's shape.
   *
   * @param matrix n×p entries with n ≥ p
   */
  public double orthonormalityError(DenseMatrix matrix) {
    return checking(matrix, Frames::error);
  }

  /**
   * Checks that XᵀV is skew, and removes the rest. The limit, times the larger of one and ‖V‖, is
   * 1e-8, or what a geodesic's end can miss by if the tolerance is looser.
   *
   * @param base the frame X at which it is taken
   * @param matrix n×p entries of a velocity
   */
  public Tangent tangent(Frame base, DenseMatrix matrix) {
    return over(base).checking(matrix, (own, a) -> own.tangent(base, a, 0, NOT_TANGENT));
  }

  /**
   * Returns the tangent nearest to a matrix, A − X·sym(XᵀA), which is the same for every metric.
   * Under an alignment, it also leaves out what only changes the frame's form.
   *
   * @param base the frame X at which it is taken
   * @param matrix any n×p matrix A
   */
  public Tangent project(Frame base, DenseMatrix matrix) {
    return over(base).checking(matrix, (own, a) -> own.project(base, a));
  }

  /**
   * Turns a function's gradient among all n×p matrices into its gradient under the metric. Without
   * a mass that is the matrix G of partial derivatives; with one it is B⁻¹G. For complex frames G
   * is ∂f/∂Re + i·∂f/∂Im.
   *
   * @param base the frame X at which it is taken
   * @param euclideanGradient the n×p matrix G
   */
  public Tangent gradient(Frame base, DenseMatrix euclideanGradient) {
    return over(base).checking(euclideanGradient, (own, a) -> own.gradient(base, a));
  }

  /**
   * Returns the inner product β·trace(Ω₁ᵀΩ₂) + trace(K₁ᵀK₂) of two tangents at one frame.
   *
   * @param u one tangent
   * @param v another, at the same frame
   */
  public double inner(Tangent u, Tangent v) {
    return formula(u.base(), () -> derivatives(u, v).inner(u, v));
  }

  /**
   * Returns √(β‖Ω‖² + ‖K‖²), the length of the geodesic with this velocity.
   *
   * @param v a velocity, which knows its frame
   */
  public double norm(Tangent v) {
    Stiefel own = over(v.base());
    return formula(v.base(), () -> own.space.norm(own.frames.matrixOf(v.base()), v.entries()));
  }

  /**
   * Returns the end of the geodesic with this velocity: the first p columns of [X X⊥]·exp([2βΩ −Kᵀ;
   * K 0]), times exp((1 − 2β)Ω) (Zimmermann and Hüper, arXiv:2103.12046).
   *
   * @param v a velocity, which knows its frame
   */
  public Frame exp(Tangent v) {
    Stiefel own = over(v.base());
    return own.wrap(own.space.exp(own.frames.matrixOf(v.base()), v.entries()));
  }

  /**
   * Returns the velocity of the geodesic that {@link #connect} finds.
   *
   * @param x the frame to start from
   * @param y the frame to reach, of the same shape
   */
  public Tangent log(Frame x, Frame y) {
    Stiefel own = over(x, y);
    return new Tangent(
        own.frames.own(x), own.solving(() -> own.space.velocity(own.frames.pair(x, y))));
  }

  /**
   * Returns the length of the geodesic that {@link #connect} finds, without forming its velocity.
   *
   * @param x the frame to start from
   * @param y the frame to reach, of the same shape
   */
  public double distance(Frame x, Frame y) {
    Stiefel own = over(x, y);
    return own.solving(() -> own.space.length(own.frames.pair(x, y)));
  }

  /**
   * Finds a geodesic from x to y, with a report that says whether it is proved shortest.
   *
   * @param x the frame to start from
   * @param y the frame to reach, of the same shape
   * @throws GeodesicException if none exists, or the method found none
   */
  public Geodesic connect(Frame x, Frame y) {
    return Geodesic.between(over(x, y), x, y);
  }

  /**
   * Returns the gradient in x of the squared distance to y, which under the metric is −2·log. For
   * the gradient in y, swap them.
   *
   * @param x the frame that moves
   * @param y the frame that stays
   */
  public Gradient distanceGradient(Frame x, Frame y) {
    return partials(log(x, y).times(-2));
  }

  Gradient partials(Tangent gradient) {
    Stiefel own = over(gradient.base());
    Matrix x = own.frames.matrixOf(gradient.base());
    return new Gradient(
        gradient, formula(gradient.base(), () -> own.space.partials(x, gradient.entries())));
  }

  /**
   * Returns a tangent's coordinates in an orthonormal basis, under the metric, that depends only on
   * its frame. Directions that only change the frame's form have none. A mass is refused.
   *
   * @param v a velocity, which knows its frame
   */
  public double[] coordinates(Tangent v) {
    return formula(
        v.base(), () -> over(v.base()).frames.basisAt(v.base()).coordinatesOf(v.entries()));
  }

  /**
   * Returns the tangent that has these {@link #coordinates}.
   *
   * @param base the frame X at which it is taken
   * @param coordinates one number for each dimension
   */
  public Tangent tangentAt(Frame base, double... coordinates) {
    return new Tangent(
        base, formula(base, () -> over(base).frames.basisAt(base).tangentAt(coordinates)));
  }

  /**
   * Returns the derivative of exp(v + t·change) at t = 0, exactly, as a tangent at exp(v).
   *
   * @param v a velocity, which knows its frame
   * @param change a tangent at the same frame as v
   */
  public Tangent expDerivative(Tangent v, Tangent change) {
    return formula(v.base(), () -> derivatives(v, change).ofExp(v, change));
  }

  /**
   * Returns the derivative of a logarithm v as its target moves, exactly: the inverse of {@link
   * #expDerivative}. The move is a tangent at exp(v), or at any form of the frame that v was aimed
   * at. Up to basis, a move within the span changes nothing.
   *
   * @param v the logarithm
   * @param move the rate at which its target moves
   * @throws IllegalArgumentException if the two frames are conjugate, where there is no derivative
   */
  public Tangent logDerivative(Tangent v, Tangent move) {
    return formula(v.base(), () -> derivatives(v, move).ofLog(v, move));
  }

  /**
   * Carries a tangent to {@code exp(direction)} by parallel transport along that geodesic.
   *
   * @param tangent what to carry
   * @param direction the velocity of the geodesic, at the same frame
   */
  public Tangent transport(Tangent tangent, Tangent direction) {
    return formula(
        direction.base(), () -> derivatives(tangent, direction).transport(tangent, direction));
  }

  /**
   * Returns a frame that agrees with exp(v) to first order, and costs less.
   *
   * @param v a velocity, which knows its frame
   * @param retraction which formula to use
   */
  public Frame retract(Tangent v, Retraction retraction) {
    Stiefel own = over(v.base());
    MatrixBuffer x = own.frames.own(v.base()).entries();
    Supplier<MatrixBuffer> end = () -> retraction.apply(own.algebra(), x, v.entries());
    return own.wrap(formula(v.base(), () -> Orthonormal.computed(own.algebra(), end.get())));
  }

  /**
   * Returns the tangent at x that retracts to y; only frames near enough to x have one.
   *
   * @param x the frame to start from
   * @param y the frame to reach, of the same shape
   * @param retraction which formula to use
   */
  public Tangent inverseRetract(Frame x, Frame y, Retraction retraction) {
    Stiefel own = over(x, y);
    Pair pair = own.frames.pair(x, y);
    return new Tangent(
        own.frames.own(x), formula(x, () -> retraction.invert(own.algebra(), pair.x(), pair.y())));
  }

  /**
   * Returns the form of y that is nearest to the reference in the Frobenius norm.
   *
   * @param reference the frame to come near
   * @param y the frame to change
   * @param alignment what is arbitrary in a frame
   */
  public Frame align(Frame reference, Frame y, Alignment alignment) {
    return over(reference, y).frames.nearestRepresentative(reference, y, alignment.symmetry());
  }

  /**
   * Returns the form of y that is nearest to the reference, under this instance's own alignment or
   * blocks.
   *
   * @param reference the frame to come near
   * @param y the frame to change
   */
  public Frame align(Frame reference, Frame y) {
    Frames own = over(reference, y).frames;
    own.space().requireFit(own.matrixOf(y));
    return own.nearestRepresentative(reference, y, space.symmetry());
  }

  /**
   * Returns the p×p matrix G for which {@link #align(Frame, Frame)} gives Y·G, as a square frame
   * with no mass. An operator in the basis Y becomes GᵀAG, and coefficients become GᵀC.
   *
   * @param reference the frame to come near
   * @param y the frame to change
   */
  public Frame change(Frame reference, Frame y) {
    return over(reference, y).frames.change(reference, y);
  }

  /**
   * Spots the columns of x that y has with the other sign or in another place, as two SVDs leave
   * them.
   *
   * @param x the frame to go by
   * @param y the frame to judge, of the same shape
   */
  public Mismatch mismatch(Frame x, Frame y) {
    Stiefel own = over(x, y);
    Pair pair = own.frames.pair(x, y);
    ColumnMismatch seen =
        formula(x, () -> ColumnMismatch.of(own.frames.field(), pair.overlaps(own.algebra())));
    return new Mismatch(seen.flipped(), seen.crossed());
  }

  /**
   * Pairs up the columns of two frames, which need the same rows but not the same rank.
   *
   * @param x the frame whose columns seek partners
   * @param y the frame that supplies them
   */
  public Match match(Frame x, Frame y) {
    Frames own = over(x, y).frames;
    return own.match(own.matrixOf(x), own.matrixOf(y));
  }

  /**
   * Pairs up any columns as they are, such as measured mode shapes.
   *
   * @param x the columns that seek partners, of any length but zero
   * @param y the columns that supply them
   */
  public Match match(DenseMatrix x, DenseMatrix y) {
    Frames own = (x.isComplex() || y.isComplex() ? complex() : this).frames;
    return own.match(own.stored(x), own.stored(y));
  }

  /**
   * Returns a frame with the span of any independent columns, as for {@link #principalAngles}.
   *
   * @param columns n×p entries with n ≥ p, whose columns may differ in length by any factor
   */
  public Frame span(DenseMatrix columns) {
    return checking(columns, Frames::span);
  }

  /**
   * Returns the distance between the spans: the 2-norm of their principal angles.
   *
   * @param x a basis of one span
   * @param y a basis of the other, of the same shape
   */
  public double grassmannDistance(Frame x, Frame y) {
    Stiefel own = over(x, y);
    Request request =
        new Request(own.algebra(), metric().beta(), tolerance(), own.frames.pair(x, y), null);
    Supplier<Measure> work = () -> new Grassmann().measure(request, own.space.trace(), false);
    return x.equals(y) ? 0 : formula(x, work).length() / own.space.field().stretch();
  }

  /**
   * Returns the principal angles between the spans, ascending, in radians: the arccosines of the
   * singular values of XᵀY, with the small ones taken from their sines. The frames need the same
   * rows; there is one angle for each column of the narrower.
   *
   * @param x a basis of one span
   * @param y a basis of the other
   */
  public double[] principalAngles(Frame x, Frame y) {
    return over(x, y).frames.angles(x, y);
  }

  /**
   * Draws a frame uniformly. A seed gives the same frame, up to rounding, on every backend.
   *
   * @param n the number of rows
   * @param p the number of columns, at most n
   * @param seed any number; the same one gives the same result
   */
  public Frame randomFrame(int n, int p, long seed) {
    return randomFrame(n, p, Buffers.seeded(seed));
  }

  /**
   * Draws a frame uniformly; with a mass, orthonormal in it but not uniform.
   *
   * @param n the number of rows
   * @param p the number of columns, at most n
   * @param random the source of the draws
   */
  public Frame randomFrame(int n, int p, RandomGenerator random) {
    return frames.random(n, p, random);
  }

  /**
   * Draws a complex frame as {@link #randomFrame(int, int, RandomGenerator)} does a real one.
   *
   * @param n the number of rows
   * @param p the number of columns, at most n
   * @param random the source of the draws
   */
  public Frame randomComplexFrame(int n, int p, RandomGenerator random) {
    return complex().frames.random(n, p, random);
  }

  /**
   * Draws many frames, of which the first is that of {@link #randomFrame(int, int, long)}.
   *
   * @param n the number of rows
   * @param p the number of columns, at most n
   * @param count the number of frames
   * @param complex whether their entries are complex
   * @param seed any number; the same one gives the same result
   */
  public FrameArray randomFrames(int n, int p, int count, boolean complex, long seed) {
    return new Scatter(this, count, seed).uniform(n, p, complex);
  }

  /**
   * Draws frames around one: each is the end of a Gaussian tangent that favours no direction under
   * the metric, the alignment and the mass.
   *
   * @param around the frame at which the tangents are taken
   * @param spread the root of their mean squared length
   * @param count the number of frames
   * @param seed any number; the same one gives the same result
   * @throws IllegalArgumentException if the mass is singular, or has more than 2048 rows and is not
   *     diagonal
   */
  public FrameArray randomFrames(Frame around, double spread, int count, long seed) {
    return new Scatter(over(around), count, seed).around(around, spread);
  }

  /**
   * Draws a tangent of norm one, uniformly under the metric.
   *
   * @param base the frame X at which it is taken
   * @param seed any number; the same one gives the same result
   */
  public Tangent randomTangent(Frame base, long seed) {
    // The seed that drew the frame would otherwise draw a matrix inside its span.
    return randomTangent(base, Buffers.seeded(~seed));
  }

  /**
   * Draws a tangent of norm one, uniformly under the metric unless there is a mass.
   *
   * @param base the frame X at which it is taken
   * @param random the source of the draws
   */
  public Tangent randomTangent(Frame base, RandomGenerator random) {
    return formula(base, () -> over(base).frames.randomTangent(base, random));
  }

  /**
   * Finds a least value of a function of a frame, with the defaults of {@link #minimization}.
   *
   * @param objective gives the cost and its Euclidean gradient
   * @param start the frame to descend from
   */
  public Minimum minimize(Objective objective, Frame start) {
    return minimization().run(objective, start);
  }

  /**
   * Finds a least value of a function of several frames, of any shapes.
   *
   * @param objective gives the cost and its Euclidean gradient in each
   * @param start the frames to descend from
   */
  public Minimum minimize(Objective.OfSeveral objective, List<Frame> start) {
    return minimization().run(objective, start);
  }

  /** Returns the options of a minimisation, under these settings. */
  public Minimization minimization() {
    return new Minimization(this);
  }

  /** Returns the reverse-mode derivatives of the exponential, the logarithm and the mean. */
  public Pullbacks pullbacks() {
    return new Pullbacks(this);
  }

  /** Returns the statistics and interpolation of collections, under these settings. */
  public Statistics statistics() {
    return new Statistics(this, (done, total) -> {}, null);
  }

  /** Returns the operations on many pairs at once, under these settings. */
  public Batches batches() {
    return new Batches(this, (done, total) -> {});
  }

  /** Returns these settings over the field that holds all the frames. */
  Stiefel over(Frame x, Frame y) {
    return x.isComplex() || y.isComplex() ? complex() : this;
  }

  Stiefel over(Frame x) {
    return over(x, x);
  }

  Stiefel over(List<Frame> all) {
    boolean complex =
        all instanceof FrameArray array
            ? array.matrices().isComplex()
            : all.stream().anyMatch(Frame::isComplex);
    return complex ? complex() : this;
  }

  Stiefel complex() {
    Stiefel kept = frames.field() == Field.COMPLEX ? this : complex;
    if (kept == null) {
      kept = new Stiefel(backend(), frames.mass(), settings, Field.COMPLEX);
      complex = kept;
    }
    return kept;
  }

  private Derivatives derivatives(Tangent u, Tangent v) {
    return new Derivatives(over(u.base(), v.base()));
  }

  void requireMethod() {
    method().require(metric(), frames.field());
  }

  <T> T solving(Supplier<T> work) {
    requireMethod();
    try (var unused = Parallel.limit(threads())) {
      return new Failures(this).worded(work);
    }
  }

  /** Runs work that needs no search, within the cap on threads. */
  <T> T formula(Frame at, Supplier<T> work) {
    return space.formula(at.stored(), work);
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

  /** Runs a check, within the cap on threads, over a field that holds the matrix. */
  <T> T checking(DenseMatrix matrix, BiFunction<Frames, Matrix, T> check) {
    Frames own = (matrix.isComplex() ? complex() : this).frames;
    Matrix stored = own.stored(matrix);
    return space.formula(stored, () -> check.apply(own, stored));
  }

  Frame wrap(Matrix orthonormal) {
    return frames.wrap(orthonormal);
  }

  @Override
  public String toString() {
    return "Stiefel(%s, %s%s, %s, tolerance %s)"
        .formatted(backend().name(), metric(), settings.upTo(), method(), tolerance());
  }
}
