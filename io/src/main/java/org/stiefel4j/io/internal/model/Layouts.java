package org.stiefel4j.io.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stiefel4j.io.Labels;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** The other ways in which the numbers of a file may have been meant. */
public final class Layouts {
  /** So many columns at either side of a frame may be something else. */
  private static final int MOST_COLUMNS = 3;

  private static final int MOST_TRAILING = 12;
  private static final int[][] AXIS_ORDERS = {{1, 2, 0}, {2, 0, 1}, {1, 0, 2}, {2, 1, 0}};

  /**
   * One layout.
   *
   * @param reading gives up to so many matrices
   */
  public record Proposal(Departure departure, boolean safe, IntFunction<Contents> reading) {
    Proposal mapped(UnaryOperator<DenseMatrix> change) {
      return new Proposal(departure, safe, count -> reading.apply(count).mapped(change));
    }
  }

  /** How a layout differs from the usual one, what asks for it, and in how many ways it differs. */
  public record Departure(String description, String advice, int count) {}

  private Layouts() {}

  /** Returns the ways to leave out a header of numbers, or columns at either side. */
  public static List<Proposal> ofMatrix(DenseMatrix a, int skippedColumns) {
    List<Proposal> candidates = new ArrayList<>();
    for (int top = 0; top < Math.min(2, a.rows()); top++) {
      for (int left = 0; left <= MOST_COLUMNS; left++) {
        for (int right = 0; right <= MOST_COLUMNS && left + right < a.columns(); right++) {
          if (top + left + right > 0) {
            candidates.add(trimmed(a, top, left, a.columns() - right, skippedColumns));
          }
        }
      }
    }
    return candidates;
  }

  private static Proposal trimmed(DenseMatrix a, int top, int first, int end, int skippedColumns) {
    List<String> parts = new ArrayList<>();
    List<String> options = new ArrayList<>();
    boolean safe = true;
    if (top > 0) {
      parts.add("its first row of numbers as a header");
      options.add("--skip-lines for that row");
      safe =
          isForeign(
              IntStream.range(first, end).mapToDouble(j -> Views.realPart(a, 0, j)).toArray());
    }
    if (end - first < a.columns()) {
      String span = (skippedColumns + first + 1) + ":" + (skippedColumns + end);
      parts.add("only its columns " + span.replace(":", " to "));
      options.add("--columns " + span);
    }
    for (int j : Lists.where(a.columns(), j -> j < first || j >= end)) {
      double[] column = columnOf(a, top, j);
      IntPredicate isOrthogonal = kept -> areOrthogonal(column, columnOf(a, top, kept));
      safe &= isForeign(column) && !IntStream.range(first, end).allMatch(isOrthogonal);
    }
    String description = "with " + String.join(" and ", parts);
    int ways = top + a.columns() - (end - first);
    Departure departure = new Departure(description, "pass " + String.join(" and ", options), ways);
    return new Proposal(
        departure, safe, count -> new Contents(List.of(Views.block(a, top, first, end))));
  }

  private static double[] columnOf(DenseMatrix a, int top, int column) {
    return IntStream.range(top, a.rows()).mapToDouble(i -> Views.realPart(a, i, column)).toArray();
  }

  /** A column that is orthogonal to the rest may be one of the frame's, on another scale. */
  private static boolean areOrthogonal(double[] first, double[] second) {
    MatrixBuffer a = MatrixBuffer.wrap(1, first.length, first);
    MatrixBuffer b = MatrixBuffer.wrap(1, second.length, second);
    return Math.abs(a.dot(b)) <= 0.01 * a.norm() * b.norm();
  }

  /** No entry of a frame is above one, and a typing error changes only a few. */
  private static boolean isForeign(double[] line) {
    long large = Arrays.stream(line).filter(entry -> Math.abs(entry) > 1.05).count();
    IntPredicate isStep = i -> Math.abs((line[i] - line[i - 1]) / (line[1] - line[0]) - 1) < 1e-2;
    boolean steady = line.length > 3 && IntStream.range(2, line.length).allMatch(isStep);
    boolean oneSign = Arrays.stream(line).allMatch(entry -> entry >= 0);
    return (2 * large > line.length && oneSign)
        || (steady && Math.abs(MatrixBuffer.wrap(1, line.length, line).norm() - 1) > 0.05);
  }

  /** Returns the layouts that all the files of a folder could have. */
  public static List<Proposal> ofEach(List<Contents> files, Labels names) {
    List<List<Proposal>> each = Lists.map(files, file -> file.layouts.get());
    List<Proposal> candidates = new ArrayList<>();
    for (int i = 0; i < each.stream().mapToInt(List::size).min().orElse(0); i++) {
      int index = i;
      List<Proposal> all = Lists.map(each, own -> own.get(index));
      Departure shared = all.get(0).departure;
      IntFunction<Contents> reading =
          count -> {
            List<Proposal> some = all.subList(0, Math.min(count, all.size()));
            List<DenseMatrix> matrices = Lists.map(some, own -> own.reading.apply(1).single());
            return new Contents(matrices, count < all.size() ? Labels.none() : names);
          };
      if (all.stream().allMatch(own -> own.departure.description.equals(shared.description))) {
        candidates.add(new Proposal(shared, all.stream().allMatch(Proposal::safe), reading));
      }
    }
    return candidates;
  }

  /** Returns the other orders of an array's three axes whose matrices fit, the likeliest first. */
  public static List<Proposal> ofStack(
      List<DenseMatrix> stack, BiPredicate<Integer, Integer> fits) {
    int[] sizes = {stack.size(), stack.get(0).rows(), stack.get(0).columns()};
    long[] strides = {(long) sizes[1] * sizes[2], sizes[2], 1};
    List<Proposal> candidates = new ArrayList<>();
    for (int[] order : AXIS_ORDERS) {
      int count = sizes[order[0]];
      int rows = sizes[order[1]];
      int columns = sizes[order[2]];
      long[] steps = {strides[order[0]], strides[order[1]], strides[order[2]]};
      IntFunction<Views.Source> source = k -> (i, j) -> k * steps[0] + i * steps[1] + j * steps[2];
      IntFunction<DenseMatrix> matrix = k -> Views.picked(stack, rows, columns, source.apply(k));
      String how =
          "with its axes in another order, as %s frames of %s×%s".formatted(count, rows, columns);
      String way = "pass --shape %sx%s, or save it as k×n×p from NumPy or n×p×k from MATLAB or R";
      // The other language's order is the likeliest.
      int ways = order[2] == (order[1] + 1) % 3 ? 1 : 2;
      IntFunction<Contents> reading =
          most -> new Contents(Lists.tabulate(Math.min(most, count), matrix));
      if (fits.test(rows, columns)) {
        candidates.add(
            new Proposal(new Departure(how, way.formatted(rows, columns), ways), true, reading));
      }
    }
    return candidates;
  }

  /**
   * Returns the ways to take a table's rows column by column, or from further left among its
   * labels.
   */
  public static List<Proposal> ofTable(Contents table, int movable) {
    DenseMatrix first = table.matrices.get(0);
    List<Proposal> candidates = new ArrayList<>();
    for (int shift : Lists.indices(first.isComplex() ? 1 : Math.min(MOST_TRAILING, movable) + 1)) {
      int start = table.labels.names().size() - shift;
      String span = (start + 1) + ":" + (start + first.rows() * first.columns());
      String from = "from its columns " + span.replace(":", " to ");
      if (shift > 0) {
        Departure left = new Departure(from, "pass --columns " + span, 1);
        candidates.add(new Proposal(left, true, count -> shifted(table, shift, false, count)));
      }
      if (first.rows() > 1 && first.columns() > 1) {
        String how = "column by column" + (shift == 0 ? "" : ", " + from);
        String way = "pass --by-columns" + (shift == 0 ? "" : " --columns " + span);
        Departure down = new Departure(how, way, shift == 0 ? 1 : 2);
        candidates.add(new Proposal(down, true, count -> shifted(table, shift, true, count)));
      }
    }
    return candidates;
  }

  private static Contents shifted(Contents table, int shift, boolean byColumns, int count) {
    int rows = table.matrices.get(0).rows();
    int columns = table.matrices.get(0).columns();
    int kept = table.labels.names().size() - shift;
    Views.Source source = (i, j) -> byColumns ? j * rows + i : i * columns + j;
    List<DenseMatrix> matrices = new ArrayList<>();
    List<List<String>> labels = new ArrayList<>();
    for (DenseMatrix own : table.matrices.subList(0, Math.min(count, table.matrices.size()))) {
      List<String> cells = table.labels.row(labels.size());
      DoubleStream moved = cells.stream().skip(kept).mapToDouble(Numbers::parse);
      double[] all = DoubleStream.concat(moved, Arrays.stream(Views.numbers(own))).toArray();
      DenseMatrix line = shift == 0 ? own : Matrix.ofRowMajor(1, all.length, all);
      matrices.add(Views.picked(List.of(line), rows, columns, source));
      List<String> rest = Lists.tabulate(shift, j -> Numbers.label(all[all.length - shift + j]));
      labels.add(Lists.concat(cells.subList(0, kept), rest));
    }
    Contents other = table.holding(matrices);
    List<String> added = Lists.tabulate(shift, j -> "label" + (kept + j + 1));
    other.labels = Labels.of(Lists.concat(table.labels.names().subList(0, kept), added), labels);
    return other;
  }
}
