package org.stiefel4j.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.accumulators.Accumulator;
import org.stiefel4j.internal.accumulators.Centrality;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.samples.Coordinates;
import org.stiefel4j.internal.samples.LogSum;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import scala.Tuple2;

/**
 * A table's frames as core's statistics see them. Each question is one pass, and the driver holds
 * only sums and a few frames.
 */
final class TableSamples implements Samples, AutoCloseable {
  /** Up to this many frames, and entries in all, are searched on the driver. */
  private static final int FEW_FRAMES = 200;

  private static final long FEW_ENTRIES = 1 << 21;

  private final SentSettings settings;
  private final JavaRDD<Member> members;
  private final Census census;
  private List<Member> fetched = List.of();
  private List<Member> ranked = List.of();

  private static final class Census implements Serializable {
    private static final long serialVersionUID = 1;

    final long count;
    final double weight;
    final long fingerprint;

    Census(long count, double weight, long fingerprint) {
      this.count = count;
      this.weight = weight;
      this.fingerprint = fingerprint;
    }

    Census merge(Census other) {
      return new Census(
          count + other.count, weight + other.weight, fingerprint + other.fingerprint);
    }
  }

  /** Takes rows of a frame and a weight, and keeps them, checked, until it is closed. */
  TableSamples(SentSettings settings, JavaRDD<Row> rows) {
    this.settings = settings;
    members =
        rows.map(row -> Member.of(settings, row))
            .filter(member -> member.weight > 0)
            .persist(StorageLevel.MEMORY_AND_DISK());
    boolean counted = false;
    try {
      census =
          members
              .map(member -> new Census(1, member.weight, member.fingerprint()))
              .treeAggregate(new Census(0, 0, 0), Census::merge, Census::merge);
      if (census.count == 0) {
        throw new IllegalArgumentException("The collection is empty, or every weight is zero.");
      }
      counted = true;
    } finally {
      if (!counted) {
        members.unpersist(false);
      }
    }
  }

  @Override
  public long count() {
    return census.count;
  }

  @Override
  public Space space() {
    return settings.space();
  }

  @Override
  public List<Matrix> some(int count) {
    if (fetched.size() < Math.min(count, census.count)) {
      fetched = lowest(count, member -> member.key);
      requireOneShape();
    }
    return fetched.stream().limit(count).map(Member::frame).toList();
  }

  /** Frames of other shapes than the first must fail here in words, and not in a sum. */
  private void requireOneShape() {
    MatrixBuffer first = fetched.get(0).frame().toBuffer();
    fetched.forEach(member -> Checks.sameShape(first, member.frame().toBuffer()));
  }

  @Override
  public List<Matrix> leading(int count) {
    if (ranked.size() < Math.min(count, census.count)) {
      Centrality sums = centrality().orElse(null);
      if (sums == null) {
        return some(count);
      }
      SentSettings sent = settings;
      ranked =
          lowest(count, member -> sums.keysOf(sent.space().algebra(), List.of(member.frame()))[0]);
    }
    return ranked.stream().limit(count).map(Member::frame).toList();
  }

  private List<Member> lowest(int count, Function<Member, Double> key) {
    return members
        .keyBy(key)
        .takeOrdered(
            count,
            (Comparator<Tuple2<Double, Member>> & Serializable)
                (a, b) -> Double.compare(a._1(), b._1()))
        .stream()
        .map(Tuple2::_2)
        .toList();
  }

  /** Few frames get many starts, for which a job at each update would be far too slow. */
  @Override
  public @Nullable Coordinates coordinates(boolean needed) {
    Matrix any = some(1).get(0);
    if (!needed
        || census.count > FEW_FRAMES
        || census.count * any.rows() * any.columns() > FEW_ENTRIES) {
      return null;
    }
    List<Matrix> all = some(FEW_FRAMES);
    return Coordinates.fetched(
        space(), all, fetched.stream().mapToDouble(member -> member.weight).toArray());
  }

  @Override
  public <T extends Accumulator<T>> T accumulate(Matrix center, Accumulator.Maker<T> maker) {
    SentSettings sent = settings;
    double total = census.weight;
    double[][] rows = center.toRows();
    return members
        .mapPartitions(
            each -> {
              Space space = sent.space().finer();
              Matrix own = Matrix.ofRows(rows);
              MatrixBuffer x = own.toBuffer();
              T sums = maker.make();
              each.forEachRemaining(
                  member -> {
                    Matrix frame = member.frame();
                    Checks.sameShape(x, frame.toBuffer());
                    sums.add(
                        space.algebra(),
                        x,
                        member.weight / total,
                        frame,
                        () -> space.log(own, frame));
                  });
              return List.of(sums).iterator();
            })
        .treeReduce((some, more) -> some.merge(sent.space().algebra(), more));
  }

  /** No solve here starts from an earlier one, so each searches fully, however roughly. */
  @Override
  public List<LogSum> logSums(List<Matrix> centers, Loss loss, Fidelity fidelity) {
    return List.of(sweep(centers, loss, fidelity.searching(), 0).pulls);
  }

  @Override
  public double cost(List<Matrix> centers) {
    return sweep(centers, null, Fidelity.after(1), 0).cost;
  }

  @Override
  public @Nullable Matrix draw(List<Matrix> centers, long seed) {
    Member drawn = sweep(centers, null, Fidelity.after(1), seed).drawn;
    return drawn == null ? null : drawn.frame();
  }

  double totalWeight() {
    return census.weight;
  }

  private TablePass sweep(List<Matrix> centers, @Nullable Loss loss, Fidelity fidelity, long seed) {
    Broadcast<double[][][]> shared =
        JavaSparkContext.fromSparkContext(members.context())
            .broadcast(centers.stream().map(Matrix::toRows).toArray(double[][][]::new));
    SentSettings sent = settings;
    double total = census.weight;
    TablePass all;
    try {
      all =
          members
              .mapPartitions(
                  each -> {
                    List<Matrix> own = Arrays.stream(shared.value()).map(Matrix::ofRows).toList();
                    Space space = sent.space().at(fidelity);
                    TablePass sweep = new TablePass(own.size(), loss, fidelity.isFull());
                    each.forEachRemaining(
                        member -> sweep.add(space, own, member, member.weight / total, seed));
                    return List.of(sweep).iterator();
                  })
              .treeReduce(TablePass::merge);
    } finally {
      shared.destroy();
    }
    if (all.fingerprint != census.fingerprint) {
      throw new IllegalStateException(
          "The table changed from one pass to the next. Write it out, or checkpoint it, first.");
    }
    Member unjoined = all.unjoined;
    if (unjoined != null) {
      // Solving it again here raises the failure, with its report, where the algorithm can handle
      // it.
      centers.forEach(center -> settings.space().finer().log(center, unjoined.frame()));
      throw new IllegalStateException(
          "An executor found no geodesic for a frame that the driver can join.");
    }
    return all;
  }

  @Override
  public void close() {
    members.unpersist(false);
  }
}
