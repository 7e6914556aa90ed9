package org.stiefel4j.io.internal.model;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.Sheet;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.SparseMatrix;

/** What a file held. Its reader sets the fields, and nothing changes them once it has returned. */
public final class Contents implements Cloneable {
  /** The heading of the labels that a collection's names become. */
  public static final String NAME = "name";

  /** All are real, or all complex. */
  public List<DenseMatrix> matrices;

  public Labels labels;
  public List<String> rowNames = List.of();
  public List<String> headings = List.of();

  /** The axes of the grid that the numbers lie on, if that is known. */
  public List<Integer> grid = List.of();

  /** For each empty row that was skipped, how many matrices come before it. */
  public List<Integer> emptyRows = List.of();

  public List<String> notes = List.of();

  /** The options that were given, and that this file has no use for. */
  public List<String> unused = List.of();

  /** The other ways to read the numbers. */
  public Supplier<List<Layouts.Proposal>> layouts = List::of;

  /** Each of these stands in place of the matrices, if the options ask for it. */
  public @Nullable SparseMatrix sparse;

  public @Nullable Sheet sheet;

  /** Whether the name in the options was that of a variable. */
  public boolean isChosen;

  public Contents(List<? extends DenseMatrix> given, Labels labels) {
    boolean complex = given.stream().anyMatch(DenseMatrix::isComplex);
    matrices = given.stream().<DenseMatrix>map(one -> complex ? one.toComplex() : one).toList();
    this.labels = labels;
  }

  public Contents(List<? extends DenseMatrix> matrices) {
    this(matrices, Labels.none());
  }

  public Contents noting(List<String> more) {
    notes = Stream.concat(notes.stream(), more.stream()).distinct().toList();
    return this;
  }

  public Contents notUsing(List<String> options) {
    unused = Stream.concat(unused.stream(), options.stream()).distinct().toList();
    return this;
  }

  /** Returns a copy with other matrices, and no other layouts. */
  public Contents holding(List<DenseMatrix> others) {
    try {
      Contents copy = (Contents) clone();
      copy.matrices = others;
      copy.layouts = List::of;
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns a copy with each matrix changed, in this layout and in the others. */
  public Contents mapped(UnaryOperator<DenseMatrix> change) {
    Contents copy = holding(Lists.map(matrices, change));
    copy.layouts = () -> Lists.map(layouts.get(), layout -> layout.mapped(change));
    return copy;
  }

  public DenseMatrix single() {
    if (matrices.size() != 1) {
      String names = Unreadable.listed(labels.rows().stream().map(row -> row.get(0)));
      String way =
          labels.names().equals(List.of(NAME)) ? " Choose one with FILE:NAME: " + names + "." : "";
      throw new Unreadable(
          "holds a collection of %s matrices, where one matrix is needed.%s", matrices.size(), way);
    }
    return matrices.get(0);
  }
}
