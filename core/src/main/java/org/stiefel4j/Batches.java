package org.stiefel4j;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.stiefel4j.internal.alignment.Resemblance;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.log.Evidence;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Unjoined;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;

/**
 * Operations on many pairs at once, on all cores; get it from {@link Stiefel#batches}.
 *
 * <p>Two lists of equal length go pair by pair, and a list of one is paired with each of the other.
 * Any other lengths, or shapes that differ, get an {@link IllegalArgumentException}.
 */
public final class Batches {
  /** Small pairs are handed out this many at a time, so that threads seldom meet. */
  private static final int LONGEST_RUN = 64;

  private final Stiefel stiefel;
  private final Progress progress;

  /** One result, and whether it rests on a geodesic that is not proved shortest. */
  private record Answer<T>(T value, boolean unproved, List<Note> notes) {
    Answer(T value, boolean unproved) {
      this(value, unproved, List.of());
    }
  }

  /** Takes the settings over the field of the two frames. */
  private interface PairOperation<T> {
    Answer<T> apply(Stiefel own, Frame x, Frame y);
  }

  Batches(Stiefel stiefel, Progress progress) {
    this.stiefel = stiefel;
    this.progress = progress;
  }

  /**
   * Reports the pairs that are done.
   *
   * @param progress what hears the reports
   */
  public Batches withProgress(Progress progress) {
    return new Batches(stiefel, requireNonNull(progress));
  }

  /**
   * Returns {@link Stiefel#distance} for each pair.
   *
   * @param xs the first frame of each pair, or one for all
   * @param ys the second frame of each pair, or one for all
   */
  public Batch<Double> distance(List<Frame> xs, List<Frame> ys) {
    return overPairs(
        xs,
        ys,
        (own, x, y) -> {
          if (xs.size() == 1 && ys.size() == 1) {
            return judged(own, x, y, true, Solution::length);
          }
          Measure measure = own.space().measure(own.frames().pair(x, y));
          return new Answer<>(measure.length(), !measure.provedShortest());
        });
  }

  /**
   * Returns {@link Stiefel#log} for each pair.
   *
   * @param xs the first frame of each pair, or one for all
   * @param ys the second frame of each pair, or one for all
   */
  public Batch<Tangent> log(List<Frame> xs, List<Frame> ys) {
    boolean single = xs.size() == 1 && ys.size() == 1;
    return overPairs(
        xs, ys, (own, x, y) -> judged(own, x, y, single, log -> new Tangent(x, log.velocity())));
  }

  /** The default method misses by no more than the tolerance, which spares following it again. */
  private static double lowerBound(Stiefel own, Solution log) {
    double miss = own.space().execution().isAuto() ? own.tolerance() : log.residual();
    return Geodesic.lowerBound(own, new Evidence(miss, log.lowerBound(), false));
  }

  private static <T> Answer<T> judged(
      Stiefel own, Frame x, Frame y, boolean single, Function<Solution, T> part) {
    Solution log = own.space().log(own.frames().pair(x, y), null);
    boolean unproved = !log.provedShortest();
    return new Answer<>(
        part.apply(log),
        unproved,
        unproved && single ? Note.onBounds(lowerBound(own, log), log.length()) : List.of());
  }

  /**
   * Returns {@link Stiefel#connect} for each pair.
   *
   * @param xs the first frame of each pair, or one for all
   * @param ys the second frame of each pair, or one for all
   */
  public Batch<Geodesic> connect(List<Frame> xs, List<Frame> ys) {
    return overPairs(
        xs,
        ys,
        (own, x, y) -> {
          Geodesic geodesic = own.connect(x, y);
          return new Answer<>(geodesic, !geodesic.report().provedShortest());
        });
  }

  /**
   * Returns {@link Stiefel#align} for each pair.
   *
   * @param references the frame to come near in each pair, or one for all
   * @param ys the frame to change in each pair, or one for all
   * @param alignment what is arbitrary in a frame
   */
  public Batch<Frame> align(List<Frame> references, List<Frame> ys, Alignment alignment) {
    return overPairs(
        references, ys, (own, x, y) -> new Answer<>(own.align(x, y, alignment), false));
  }

  /**
   * Returns {@link Stiefel#align(Frame, Frame)} for each pair.
   *
   * @param references the frame to come near in each pair, or one for all
   * @param ys the frame to change in each pair, or one for all
   */
  public Batch<Frame> align(List<Frame> references, List<Frame> ys) {
    return overPairs(references, ys, (own, x, y) -> new Answer<>(own.align(x, y), false));
  }

  /**
   * Returns {@link Stiefel#change} for each pair.
   *
   * @param references the frame to come near in each pair, or one for all
   * @param ys the frame to change in each pair, or one for all
   */
  public Batch<Frame> change(List<Frame> references, List<Frame> ys) {
    return overPairs(references, ys, (own, x, y) -> new Answer<>(own.change(x, y), false));
  }

  /**
   * Returns {@link Stiefel#principalAngles} for each pair; the two lists may differ in rank.
   *
   * @param xs the first frame of each pair, or one for all
   * @param ys the second frame of each pair, or one for all
   */
  public Batch<double[]> principalAngles(List<Frame> xs, List<Frame> ys) {
    Frames frames = stiefel.over(xs).over(ys).frames();
    Matrix like = frames.ofAnyRank(xs).get(0);
    frames.ofAnyRank(ys);
    frames.sameRows(xs.get(0), ys.get(0));
    return run(
        like,
        pairCount(xs.size(), ys.size()),
        i -> new Answer<>(frames.angles(xs.get(i % xs.size()), ys.get(i % ys.size())), false));
  }

  /**
   * Returns {@link Stiefel#exp} for each tangent.
   *
   * @param velocities tangents, each at its own frame
   */
  public Batch<Frame> exp(List<Tangent> velocities) {
    List<Tangent> copy = List.copyOf(velocities);
    List<Frame> bases = copy.stream().map(Tangent::base).toList();
    Matrix like = stiefel.over(bases).frames().matricesOf(bases).get(0);
    return run(like, copy.size(), i -> new Answer<>(stiefel.exp(copy.get(i)), false));
  }

  /**
   * Returns the alignments that these pairs seem to need and that are not in use: {@code SIGNS} if
   * columns look flipped, and {@code MODES} if they look swapped. It looks at up to 300 pairs.
   *
   * @param xs the first frame of each pair, or one for all
   * @param ys the second frame of each pair, or one for all
   */
  public List<Alignment> missingAlignments(List<Frame> xs, List<Frame> ys) {
    Resemblance seen = stiefel.over(xs).over(ys).frames().resemblance(xs, ys);
    return Stream.of(Alignment.SIGNS, Alignment.MODES)
        .filter(one -> one == Alignment.SIGNS ? seen.lacksSigns() : seen.lacksModes())
        .toList();
  }

  /**
   * Returns the number of pairs that two lists of these lengths make.
   *
   * @param first the length of one list
   * @param second the length of the other, which is the same unless either is one
   */
  public static int pairCount(int first, int second) {
    if (first != second && first != 1 && second != 1) {
      throw new InputException(
          Symptom.UNEQUAL_COUNTS,
          "The collections have "
              + first
              + " and "
              + second
              + " frames, but they must be equally many, or one.",
          "For every distance between them, use pairwise.");
    }
    return Math.max(first, second);
  }

  private <T> Batch<T> overPairs(
      List<Frame> firsts, List<Frame> seconds, PairOperation<T> operation) {
    Stiefel own = stiefel.over(firsts).over(seconds);
    own.requireMethod();
    Frames frames = own.frames();
    if (firsts.size() == 1 && seconds.size() == 1) {
      return alone(own, frames.own(firsts.get(0)), frames.own(seconds.get(0)), operation);
    }
    List<Frame> xs = firsts.stream().map(frames::own).toList();
    List<Frame> ys = seconds.stream().map(frames::own).toList();
    Matrix like = frames.matricesOf(xs).get(0);
    frames.sameShape(like, frames.matricesOf(ys).get(0));
    return run(
        like,
        pairCount(xs.size(), ys.size()),
        i -> operation.apply(own, xs.get(i % xs.size()), ys.get(i % ys.size())));
  }

  /** A caller's loop brings one pair at a time, for which sharing out work would cost the most. */
  private <T> Batch<T> alone(Stiefel own, Frame x, Frame y, PairOperation<T> operation) {
    own.space().requireFit(x.stored());
    own.frames().sameShape(x.stored(), y.stored());
    Checks.notInterrupted();
    try {
      Answer<T> found = operation.apply(own, x, y);
      return new Batch<>(
          List.of(Optional.of(found.value)), List.of(), found.unproved ? 1 : 0, found.notes);
    } catch (Unjoined | GeodesicException | IllegalArgumentException e) {
      return new Batch<>(List.of(Optional.empty()), List.of(failure(0, e)), 0, List.of());
    } finally {
      progress.update(1, 1);
    }
  }

  private Batch.Failure failure(int index, RuntimeException cause) {
    return new Batch.Failure(
        index, cause instanceof Unjoined e ? new Failures(stiefel).of(e) : cause);
  }

  private <T> Batch<T> run(Matrix like, int count, IntFunction<Answer<T>> operation) {
    LongAdder unproved = new LongAdder();
    List<Optional<T>> results = new ArrayList<>(Collections.nCopies(count, Optional.empty()));
    Collection<Batch.Failure> failures = new ConcurrentLinkedQueue<>();
    int length = Math.max(1, Math.min(LONGEST_RUN, count / 16 / stiefel.threads()));
    Space.Run task =
        (from, to) -> {
          for (int i = from; i < to; i++) {
            try {
              Answer<T> outcome = operation.apply(i);
              results.set(i, Optional.of(outcome.value()));
              unproved.add(outcome.unproved() ? 1 : 0);
            } catch (Unjoined | GeodesicException | IllegalArgumentException e) {
              failures.add(failure(i, e));
            }
          }
        };
    stiefel.space().inRuns(like, count, length, done -> progress.update(done, count), task);
    return new Batch<>(
        Collections.unmodifiableList(results),
        failures.stream().sorted(Comparator.comparingInt(Batch.Failure::index)).toList(),
        unproved.sum(),
        List.of());
  }
}
