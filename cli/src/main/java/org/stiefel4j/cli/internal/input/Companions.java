package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.Conventions;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.io.Sheet;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.internal.Lists;

/** Reads a matrix for each frame, whose rows go with that frame's columns. */
final class Companions {
  private static final ReadOptions READING = ReadOptions.defaults().asList().allowingComplex();

  private Companions() {}

  static List<DenseMatrix> read(
      Console console, Sources sources, FrameSet set, String option, List<String> arguments)
      throws IOException {
    List<DenseMatrix> all = new ArrayList<>();
    for (String argument : arguments) {
      // A table has one matrix in each row, after any labels.
      int rows = set.frames().get(0).columns();
      MatrixSet own =
          sources.read(
              argument,
              arguments.size() > 1 || set.given() == 1
                  ? READING
                  : READING.withTableShape(rows, option.equals("--operators") ? rows : 0));
      all.addAll(own.dense());
      if (arguments.size() == 1
          && !set.labels().names().isEmpty()
          && !own.labels().names().isEmpty()) {
        return byName(console, set, all, own.labels(), option);
      }
    }
    set.noteOrder(console, option);
    return set.oneEach(all, option);
  }

  /** Files and variables are named for what they hold, so those may have no name in common. */
  private static List<DenseMatrix> byName(
      Console console, FrameSet set, List<DenseMatrix> all, Labels labels, String option) {
    UnaryOperator<List<String>> line =
        cells -> Stream.concat(cells.stream().map(Conventions::label), Stream.of("")).toList();
    List<String> header = Lists.map(labels.names(), name -> name.matches("file|name") ? "" : name);
    Sheet sheet =
        Values.sheet(
            line.apply(header),
            IntStream.range(0, all.size()).mapToObj(labels::row).map(line).toList());
    Optional<Join> join = Join.of(set, option, sheet, List.of(header.size()));
    if (join.isEmpty() || join.get().reorders()) {
      console.remark(
          "%s%s",
          option,
          join.isEmpty()
              ? " names none of the frames, so it goes by position."
              : " was matched to the frames by name.");
    }
    return join.map(found -> Lists.map(found.rows(), all::get))
        .orElseGet(() -> set.oneEach(all, option));
  }
}
