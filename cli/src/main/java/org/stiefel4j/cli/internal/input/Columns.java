package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Conventions;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.io.Sheet;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;

/** Finds what an option says of each frame: in the frames' labels, the sheet, a file or a list. */
record Columns(
    Console console, Sources sources, @Nullable String sheetArgument, Set<String> noted) {
  List<Groups> of(FrameSet set, String option, String argument) throws IOException {
    boolean numeric = option.matches("--times|--weights|--adjust|--angular-velocities");
    Optional<Sheet> typed = numeric ? Values.points(argument).map(Values::sheet) : Optional.empty();
    if (typed.isPresent()) {
      return byPosition(set, option, typed.get());
    }
    String names = Conventions.label(argument);
    List<Integer> own = Values.sheet(set.labels().names(), List.of()).columns(names);
    if (!own.isEmpty()) {
      return Lists.map(own, column -> Groups.ofColumn(set, column));
    }
    if (Sources.exists(argument)) {
      return inFile(set, option, argument, numeric);
    }
    List<String> each = Values.between(names);
    List<String> known = new ArrayList<>(set.labels().names());
    if (sheetArgument != null) {
      Sheet sheet = sources.sheet(sheetArgument).sheet().splitAtBlanks();
      known.addAll(sheet.header());
      if (!sheet.columns(names).isEmpty()) {
        Optional<Join> join = Join.of(set, sheetArgument, sheet, List.of());
        return named(set, sheetArgument, sheet, sheet.columns(names), join);
      }
    }
    if (each.size() > 1 && !Values.sheet(known, List.of()).columns(names).isEmpty()) {
      List<Groups> all = new ArrayList<>();
      for (String name : each) {
        all.addAll(of(set, option, name));
      }
      return all;
    }
    if (numeric || each.size() == 1 || (sheetArgument != null && each.size() != set.given())) {
      String list = numeric ? "0,0.5,1, or with several coordinates as 0:10,1:20." : "a,a,b.";
      throw new BadInput(
          "%s names no column and no file that exists: got '%s', and the columns are %s. A list is"
              + " written as %s",
          option, argument, known, list);
    }
    return byPosition(set, option, Values.sheet(List.of("group"), Lists.map(each, List::of)));
  }

  private List<Groups> inFile(FrameSet set, String option, String argument, boolean numeric)
      throws IOException {
    String file = Sources.fileOf(argument);
    Sheet.Reading read = sources.sheet(argument);
    Sheet whole = read.sheet();
    if (read.columns().isPresent()) {
      // A label may have blanks in it, so the column that is asked for comes first.
      String names = Conventions.label(read.columns().get());
      Sheet sheet = whole.columns(names).isEmpty() ? whole.splitAtBlanks() : whole;
      List<Integer> columns = sheet.columns(names);
      if (columns.isEmpty()) {
        throw new BadInput(
            "%s has no variable or column '%s'. Its columns are %s.", file, names, sheet.header());
      }
      return named(set, file, sheet, columns, Join.of(set, file, sheet, columns));
    }
    Sheet split = Values.split(whole);
    boolean isData = Values.startsWithData(split) || namesAFrame(set, split.header().get(0));
    Sheet sheet = isData ? split.headless() : split;
    Optional<Join> join = Join.of(set, file, sheet, List.of());
    if (join.isPresent()) {
      List<Integer> rest = Lists.where(sheet.header().size(), j -> !join.get().keys().contains(j));
      List<Integer> clusters = sheet.columns("cluster");
      return named(set, file, sheet, clusters.isEmpty() ? rest : clusters, join);
    }
    Sheet list = numeric ? split : whole;
    // Among words, only the number of rows can show a header, which is then no label.
    int rows = list.rows().size();
    boolean fits = rows == set.given() || rows + list.emptyRows().size() == set.given();
    boolean isHeaded = list.isHeaded() || (fits && !list.rows().contains(list.header()));
    return byPosition(
        set, option, isHeaded && !Values.startsWithData(list) ? list : list.headless());
  }

  private static boolean namesAFrame(FrameSet set, String cell) {
    Pattern file = Pattern.compile("(.*/)?" + Pattern.quote(cell) + "(\\.\\w+)?");
    return !cell.isEmpty()
        && set.labelRows().stream().flatMap(List::stream).anyMatch(file.asMatchPredicate());
  }

  private List<Groups> byPosition(FrameSet set, String option, Sheet given) {
    if (noted.add(option)) {
      set.noteOrder(console, option);
    }
    Sheet list = set.given() > 1 ? Values.upright(given) : given;
    boolean isOneLabel = option.matches("--groups|--strata|--color-by");
    return Groups.of(list, Values.columns(list, isOneLabel, option), inOrder(set, list, option));
  }

  private List<Groups> named(
      FrameSet set, String source, Sheet sheet, List<Integer> columns, Optional<Join> join) {
    boolean first = noted.add(source);
    if (first && join.filter(Join::reorders).isPresent()) {
      console.remark("the rows of " + source + " were matched to the frames by name.");
    } else if (first && join.isEmpty() && !set.labels().names().isEmpty()) {
      console.remark("no column of " + source + " names the frames, so its rows go by position.");
    }
    return Groups.of(
        sheet, columns, join.map(Join::rows).orElseGet(() -> inOrder(set, sheet, source)));
  }

  /** Reads a matrix for each frame, whose rows go with that frame's columns. */
  List<DenseMatrix> matrices(FrameSet set, String option, List<String> arguments)
      throws IOException {
    ReadOptions reading = sources.plain.asList().allowingComplex();
    if (arguments.size() == 1 && set.given() > 1) {
      // A table has one matrix in each row, after any labels.
      int rows = set.frames().get(0).columns();
      reading = reading.withTableShape(rows, option.equals("--operators") ? rows : 0);
    }
    List<DenseMatrix> all = new ArrayList<>();
    for (String argument : arguments) {
      MatrixSet own = sources.read(argument, reading);
      all.addAll(own.dense());
      if (arguments.size() == 1
          && !set.labels().names().isEmpty()
          && !own.labels().names().isEmpty()) {
        return Lists.map(byName(set, option, own.labels()), all::get);
      }
    }
    set.noteOrder(console, option);
    return set.oneEach(all, option);
  }

  /** Files and variables are named for what they hold, so those may have no name in common. */
  private List<Integer> byName(FrameSet set, String option, Labels labels) {
    List<String> header = Lists.map(labels.names(), name -> name.matches("file|name") ? "" : name);
    UnaryOperator<List<String>> line =
        cells -> Lists.concat(Lists.map(cells, Conventions::label), List.of(""));
    Sheet sheet = Values.sheet(line.apply(header), Lists.map(labels.rows(), line));
    Optional<Join> join = Join.of(set, option, sheet, List.of(header.size()));
    if (join.isEmpty()) {
      console.remark(option + " names none of the frames, so it goes by position.");
    } else if (join.get().reorders()) {
      console.remark(option + " was matched to the frames by name.");
    }
    return join.map(Join::rows).orElseGet(() -> inOrder(set, sheet, option));
  }

  /** Returns each frame's row, or −1 for an empty row that only its place can make a frame's. */
  private static List<Integer> inOrder(FrameSet set, Sheet sheet, String source) {
    List<Integer> rows = new ArrayList<>(Lists.indices(sheet.rows().size()));
    List<Integer> empty = sheet.emptyRows();
    if (rows.size() + empty.size() == set.given()) {
      IntStream.range(0, empty.size()).forEach(k -> rows.add(empty.get(k) + k, -1));
    } else {
      FrameFiles.requireSameEmptyRows("The frames", set.emptyRows(), source, empty);
    }
    return set.oneEach(rows, source);
  }
}
