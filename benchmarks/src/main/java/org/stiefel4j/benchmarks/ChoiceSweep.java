package org.stiefel4j.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Report;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The search over signs or modes, against a geodesic to every choice. */
@Command(
    name = "choices",
    description =
        "Aligned distances of real pairs against enumeration; the status is 1 after a wrong proof.")
final class ChoiceSweep implements Callable<Integer> {
  /** Most choices are told from the best at this tolerance, and the rest are solved again. */
  private static final double ROUGH = 1e-3;

  @Parameters(index = "0", paramLabel = "ALIGN", description = "signs or modes.")
  private String alignment;

  @Parameters(index = "1", paramLabel = "PAIRS", description = "The pairs of each row.")
  private int pairs;

  @Parameters(
      index = "2..*",
      arity = "1..*",
      paramLabel = "KIND-P",
      description = "Such as wine-9.")
  private List<String> rows;

  @Override
  public Integer call() throws IOException {
    Stiefel plain = Stiefel.create().withThreads(1);
    Stiefel aligned = plain.withAlignment(Alignment.named(alignment));
    System.out.printf(
        "%-12s %6s %7s %6s %9s %6s%n", "row", "pairs", "proved", "short", "by", "wrong");
    long allWrong = 0;
    for (String row : rows) {
      List<Frame> frames = Baseline.realBases(row, pairs + 1);
      Report[] reports = new Report[pairs];
      double[] excesses = new double[pairs];
      boolean[] wrong = new boolean[pairs];
      IntStream.range(0, pairs)
          .parallel()
          .forEach(
              i -> {
                Geodesic found = aligned.connect(frames.get(i), frames.get(i + 1));
                double least = shortest(plain, found, alignment.equals("modes"));
                reports[i] = found.report();
                excesses[i] = found.length() - least < 1e-8 ? 0 : found.length() / least - 1;
                wrong[i] = reports[i].lowerBound() > least + 1e-8;
              });
      long wrongHere = IntStream.range(0, pairs).filter(i -> wrong[i]).count();
      allWrong += wrongHere;
      System.out.printf(
          Locale.ROOT,
          "%-12s %6d %7d %6d %8.3f%% %6d%n",
          row,
          pairs,
          Arrays.stream(reports).filter(Report::provedShortest).count(),
          Arrays.stream(excesses).filter(excess -> excess > 0).count(),
          100 * Arrays.stream(excesses).max().orElse(0),
          wrongHere);
    }
    return allWrong == 0 ? 0 : 1;
  }

  /** Returns the least canonical length over all the choices. */
  static double shortest(Stiefel plain, Geodesic found, boolean anyOrder) {
    Enumeration all = new Enumeration(plain, found, anyOrder);
    all.extend(0, Math.pow(plain.grassmannDistance(found.start(), found.end()), 2) / 2, 0);
    return all.least;
  }

  /**
   * Passes over only the choices that a textbook bound excludes: twice the squared distance is at
   * least the sum of the squared principal angles and the squared angles between the columns.
   */
  private static final class Enumeration {
    private final Stiefel plain;
    private final Geodesic found;
    private final boolean anyOrder;
    private final MatrixBuffer overlaps;
    private final MatrixBuffer choice;
    private double least;

    Enumeration(Stiefel plain, Geodesic found, boolean anyOrder) {
      this.plain = plain;
      this.found = found;
      this.anyOrder = anyOrder;
      overlaps =
          plain
              .backend()
              .multiply(
                  Transpose.LEFT,
                  found.start().matrix().toBuffer(),
                  found.end().matrix().toBuffer());
      choice = MatrixBuffer.zeros(overlaps.rows(), overlaps.rows());
      least = found.length();
    }

    void extend(int column, double bound, int used) {
      if (bound > least * least) {
        return;
      }
      if (column == choice.rows()) {
        Frame y =
            plain.frame(
                plain
                    .backend()
                    .multiply(Transpose.NEITHER, found.end().matrix().toBuffer(), choice)
                    .toMatrix());
        if (plain.withTolerance(ROUGH).distance(found.start(), y) < least + 3 * ROUGH) {
          least = Math.min(least, plain.distance(found.start(), y));
        }
        return;
      }
      for (int source = anyOrder ? 0 : column;
          source < (anyOrder ? choice.rows() : column + 1);
          source++) {
        for (int sign = 1; sign >= -1 && (used >> source & 1) == 0; sign -= 2) {
          choice.set(source, column, sign);
          double angle = Math.acos(Math.min(1, Math.max(-1, sign * overlaps.get(column, source))));
          extend(column + 1, bound + angle * angle / 2, used | 1 << source);
          choice.set(source, column, 0);
        }
      }
    }
  }
}
