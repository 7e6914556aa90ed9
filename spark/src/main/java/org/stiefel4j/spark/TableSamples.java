package org.stiefel4j.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.statistics.Kernel;
import org.stiefel4j.internal.statistics.LogSum;
import org.stiefel4j.internal.statistics.Samples;
import org.stiefel4j.internal.statistics.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * A table's frames as core's statistics see them. Each question is one pass, and the driver holds
 * only sums.
 */
final class TableSamples implements Samples, AutoCloseable {
  private final SentSettings settings;
  private final JavaRDD<Member> members;
  private final Census census;

  private static final class Census implements Serializable {
    private static final long serialVersionUID = 1;

    final Sum sum;
    final double weight;
    final long fingerprint;

    Census(Sum sum, double weight, long fingerprint) {
      this.sum = sum;
      this.weight = weight;
      this.fingerprint = fingerprint;
    }

    Census merge(Census other) {
      return new Census(
          sum.merge(other.sum), weight + other.weight, fingerprint + other.fingerprint);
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
              .map(
                  member ->
                      new Census(
                          new Sum().add(member.frame().toBuffer().scale(member.weight), 1),
                          member.weight,
                          member.fingerprint()))
              .treeAggregate(new Census(new Sum(), 0, 0), Census::merge, Census::merge);
      if (census.sum.count() == 0) {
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
    return census.sum.count();
  }

  @Override
  public List<Matrix> leading(int count) {
    return members
        .takeOrdered(
            count, (Comparator<Member> & Serializable) (a, b) -> Double.compare(a.key, b.key))
        .stream()
        .map(Member::frame)
        .toList();
  }

  @Override
  public MatrixBuffer sum() {
    return census.sum.total().copy().scale(1 / census.weight);
  }

  @Override
  public List<LogSum> pulls(List<Matrix> centers, Kernel kernel) {
    return List.of(sweep(centers, kernel, 0).pulls);
  }

  @Override
  public double cost(List<Matrix> centers) {
    return sweep(centers, null, 0).cost;
  }

  @Override
  public @Nullable Matrix draw(List<Matrix> centers, long seed) {
    Member drawn = sweep(centers, null, seed).drawn;
    return drawn == null ? null : drawn.frame();
  }

  double totalWeight() {
    return census.weight;
  }

  private TablePass sweep(List<Matrix> centers, @Nullable Kernel kernel, long seed) {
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
                    Space space = sent.space();
                    TablePass sweep = new TablePass(own.size(), kernel);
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
