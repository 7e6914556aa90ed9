package org.stiefel4j.cli.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.stiefel4j.Batch;
import org.stiefel4j.Batches;
import org.stiefel4j.Frame;
import org.stiefel4j.Note;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.output.Notes;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/**
 * Two collections, pair by pair, or one frame against each of a collection.
 *
 * @param count the number of pairs
 * @param places the pairs of which no frame was left out
 * @param larger the collection that names the pairs
 */
public record Pairing(
    List<Frame> xs, List<Frame> ys, int count, List<Integer> places, FrameSet larger) {
  private static final int MOST_FAILURES_SHOWN = 20;

  public static Pairing of(FrameSet first, FrameSet second) {
    int count = Batches.pairCount(first.given(), second.given());
    List<Integer> places = places(first, count, i -> second.indexOf(i) >= 0, "that was left out");
    boolean names = second.given() == count && (second.hasOwnLabels() || first.given() < count);
    return new Pairing(
        framesAt(first, places), framesAt(second, places), count, places, names ? second : first);
  }

  /** Pairs frames with velocities, except missing ones; both lists then hold the frames. */
  public static Pairing of(FrameSet bases, List<DenseMatrix> velocities) {
    int count = Batches.pairCount(bases.given(), velocities.size());
    IntPredicate present = i -> !FrameFile.isMissing(velocities.get(i % velocities.size()));
    List<Integer> places = places(bases, count, present, "or a velocity that is missing");
    return new Pairing(framesAt(bases, places), framesAt(bases, places), count, places, bases);
  }

  private static List<Integer> places(FrameSet first, int count, IntPredicate second, String why) {
    List<Integer> places = Lists.where(count, second.and(i -> first.indexOf(i) >= 0));
    if (places.isEmpty()) {
      throw new IllegalArgumentException("Each pair has a frame " + why + ".");
    }
    return places;
  }

  private static List<Frame> framesAt(FrameSet set, List<Integer> places) {
    return Lists.map(places, place -> set.frames().get(set.indexOf(place)));
  }

  /** Returns a result for every pair in its place, with a stand-in where there is none. */
  public <T, R> List<R> spread(Batch<T> batch, Function<T, R> result, R missing) {
    List<R> all = new ArrayList<>(Collections.nCopies(count, missing));
    for (int i = 0; i < places.size(); i++) {
      all.set(places.get(i), batch.results().get(i).map(result).orElse(missing));
    }
    return all;
  }

  /** Returns a matrix for every pair, of NaN where there is none, with the pairs' labels. */
  public <T> MatrixSet matrices(Batch<T> batch, Function<T, DenseMatrix> result) {
    return matrices(batch, result, xs.get(0).rows());
  }

  /** Collects results of so many rows, with NaN for each pair that has none. */
  public <T> MatrixSet matrices(Batch<T> batch, Function<T, DenseMatrix> result, int rows) {
    double[] gaps = new double[rows * xs.get(0).columns()];
    Arrays.fill(gaps, Double.NaN);
    DenseMatrix missing = Matrix.ofRowMajor(rows, xs.get(0).columns(), gaps);
    return MatrixSet.of(
        spread(batch, result, missing),
        larger.frames().size() == count ? larger.labels() : Labels.none());
  }

  /** Returns the JSON keys that describe a batch. */
  public Map<String, Object> describe(Batch<?> batch) {
    List<Map<String, Object>> failures = new ArrayList<>();
    for (Batch.Failure one : batch.failures()) {
      String reason = String.valueOf(one.cause().getMessage());
      failures.add(Json.object("index", places.get(one.index()), "reason", reason));
    }
    List<Integer> skipped = Lists.where(count, i -> Collections.binarySearch(places, i) < 0);
    return Json.object(
        "unprovedPairs", batch.unprovedPairs(), "failures", failures, "skipped", skipped);
  }

  /** Names the pairs that failed, and returns the exit status. */
  public int explain(Console console, Batch<?> batch) {
    explain(console, batch.unprovedPairs(), Lists.map(batch.failures(), this::explained));
    return batch.failures().isEmpty() ? Action.SUCCESS : Action.NO_GEODESIC;
  }

  public static void explain(Console console, long unproved, List<String> failures) {
    Notes.print(console, Note.onUnprovedPairs(unproved));
    failures.stream()
        .limit(MOST_FAILURES_SHOWN)
        .forEach(failure -> console.note("stiefel: " + failure));
    if (failures.size() > MOST_FAILURES_SHOWN) {
      console.note("stiefel: " + failures.size() + " pairs failed in all; --json lists them.");
    }
  }

  private String explained(Batch.Failure failure) {
    int place = places.get(failure.index());
    String labels = FrameSet.inBrackets(larger.labels().row(larger.indexOf(place)));
    return "pair " + (place + 1) + labels + ": " + failure.cause().getMessage();
  }
}
