package org.stiefel4j.cli.internal.input;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Batch;
import org.stiefel4j.Batches;
import org.stiefel4j.Conventions;
import org.stiefel4j.Correction;
import org.stiefel4j.Frame;
import org.stiefel4j.Statistics;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.output.OutputOptions;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixFormatException;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;

/** Frames, tangents and collections from the command's arguments. */
public final class Inputs {
  private static final int MOST_NAMED = 20;

  /** A 4×4 pose, with a few columns for times and the like. */
  private static final int MOST_POSE_COLUMNS = 20;

  final Console console;
  final Sources sources;
  private final FrameCheck check;
  private final InputOptions options;
  private final FrameFiles files;
  private final Columns columns;
  private boolean takesSpans;

  Inputs(Sources sources, FrameCheck check) {
    console = check.console();
    this.sources = sources;
    this.check = check;
    options = check.options();
    files = new FrameFiles(sources, check);
    columns = new Columns(console, sources, options.sheet, new HashSet<>());
  }

  /** Returns the instance to compute with, which knows of {@code --mass}. */
  public Stiefel stiefel() {
    return check.stiefel();
  }

  /** Has the output follow any grid that the input comes on. */
  public Inputs followedBy(OutputOptions output) {
    files.onGrid = output::useGrid;
    return this;
  }

  /** Takes matrices that are no frames by their spans from now on. */
  public Inputs takingSpans() {
    takesSpans = !options.skipsInvalid();
    return this;
  }

  /** Runs a statistic under a progress bar. */
  public <T> T statistics(String task, Function<Statistics, T> work) {
    return console.withProgress(
        task, progress -> work.apply(stiefel().statistics().withProgress(progress)));
  }

  public <T> Batch<T> batch(Function<Batches, Batch<T>> work) {
    return console.withProgress(
        "pairs", progress -> work.apply(stiefel().batches().withProgress(progress)));
  }

  /** Reads a frame, where a collection will not do. */
  public Frame frame(String argument) throws IOException {
    FrameSet set = set(List.of(argument));
    requireOne(set.given(), argument);
    return set.frames().get(0);
  }

  /** Reads one matrix, whose columns need not be orthonormal. */
  public DenseMatrix columns(String argument) throws IOException {
    List<DenseMatrix> all = files.read(argument).set().dense();
    requireOne(all.size(), argument);
    return check.columns(all.get(0), Sources.nameOf(argument));
  }

  private static void requireOne(int count, String argument) {
    if (count > 1) {
      throw new BadInput(
          "%s holds a collection of %s matrices, where one is needed. For their distances, use"
              + " pairwise.",
          Sources.nameOf(argument), count);
    }
  }

  /** Reads the operators or coefficients of a collection's frames. */
  public List<DenseMatrix> companions(FrameSet set, String option, List<String> arguments)
      throws IOException {
    if (options.changesBases()) {
      throw new BadInput(
          "%s must be in the frames' own bases, which --normalize and --orthonormalize would"
              + " change.",
          option);
    }
    return columns.matrices(set, option, arguments);
  }

  /** Reads two frames, which must have one shape. */
  public List<Frame> pair(String first, String second) throws IOException {
    Frame x = frame(first);
    Frame y = frame(second);
    requireSameShape(x, Sources.nameOf(first), y, Sources.nameOf(second));
    noteUnusedOptions();
    return List.of(x, y);
  }

  /**
   * Reads a table of observations as a matrix for each row, without the columns that some options
   * name.
   */
  public MatrixSet rows(String argument, @Nullable String... labels) throws IOException {
    String named = String.join(",", Lists.filter(Arrays.asList(labels), Objects::nonNull));
    MatrixSet rows = sources.read(argument, options.readingRows(Values.between(named)));
    rows.notes().forEach(console::remark);
    return rows;
  }

  /** Reads matrices that are no frames, such as velocities. */
  public List<DenseMatrix> matrices(String argument) throws IOException {
    return files.matrices(argument).dense();
  }

  /** Takes each matrix as a tangent at its frame, and notes the largest correction. */
  public List<Tangent> tangents(List<Frame> bases, List<DenseMatrix> matrices, String argument) {
    String name = Sources.nameOf(argument);
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    List<Tangent> tangents = new ArrayList<>();
    for (int i = 0; i < bases.size(); i++) {
      String own = bases.size() == 1 ? name : name + ", velocity " + (i + 1) + ",";
      tangents.add(check.tangent(bases.get(i), matrices.get(i), own, gaps));
    }
    if (gaps.getCount() > 0) {
      console.remark(
          "%s is tangent only to %s; using its projection.",
          name, Conventions.figure(gaps.getMax()));
    }
    return tangents;
  }

  /** Reads one file with many frames, or several files with one or more each. */
  public FrameSet set(List<String> arguments) throws IOException {
    List<Correction> corrections = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<String> skipped = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    List<List<String>> labels = new ArrayList<>();
    Set<List<String>> headings = new HashSet<>();
    for (String argument : arguments) {
      FrameFile file = readOrSkip(argument, arguments.size() > 1);
      if (file == null) {
        skipped.add(Sources.nameOf(argument));
        continue;
      }
      headings.add(file.set().labels().names());
      int count = file.frames().size();
      String source = Sources.nameOf(argument);
      for (int i = 0; i < count; i++) {
        List<String> row = file.set().labels().row(i);
        String number = (arguments.size() > 1 ? source + ", frame " : "frame ") + (i + 1);
        String name = (count == 1 ? source : number) + FrameSet.inBrackets(row);
        Optional<Correction> frame = file.frames().get(i);
        if (frame.isPresent()) {
          places.add(names.size() + skipped.size());
          corrections.add(frame.get());
          names.add(name);
          labels.add(row);
          requireSameShape(corrections.get(0).frame(), names.get(0), frame.get().frame(), name);
        } else if (options.skipsInvalid() && (count > 1 || arguments.size() > 1)) {
          skipped.add(name);
        } else {
          String whole = arguments.size() == 1 && count > 1 ? source + ", " + name + "," : name;
          throw refusal(file, i, whole, arguments.size());
        }
      }
    }
    noteSkipped(skipped, names.size());
    check.noteCorrections(names.get(0), corrections);
    List<String> common = headings.iterator().next();
    boolean own = headings.size() == 1 && !common.isEmpty();
    Labels byFile = arguments.size() == 1 ? Labels.none() : Labels.ofColumn("file", names);
    List<Frame> frames = Lists.map(corrections, Correction::frame);
    int given = names.size() + skipped.size();
    List<Integer> empty = files.emptyRows(arguments.get(0));
    return new FrameSet(
        frames, names, own ? Labels.of(common, labels) : byFile, own, places, given, empty);
  }

  /** Returns null for one of several files that cannot be read and may be left out. */
  private @Nullable FrameFile readOrSkip(String argument, boolean oneOfMany) throws IOException {
    try {
      FrameFile file = files.read(argument);
      return takesSpans ? file.withSpans(check, Sources.nameOf(argument)) : file;
    } catch (MatrixFormatException e) {
      if (!oneOfMany || !options.skipsInvalid()) {
        throw e;
      }
      console.remark(String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** Refuses two tables whose rows are to be paired, if their empty rows would shift the pairs. */
  public void requireSameEmptyRows(String first, String second) {
    List<Integer> own = files.emptyRows(first);
    List<Integer> other = files.emptyRows(second);
    FrameFiles.requireSameEmptyRows(Sources.nameOf(first), own, Sources.nameOf(second), other);
  }

  /** Notes each option that none of the files that were read had a use for. */
  public void noteUnusedOptions() {
    files.noteUnusedOptions();
  }

  private IllegalArgumentException refusal(FrameFile file, int index, String name, int arguments) {
    String advice = file.advice();
    if (file.frames().size() > 1 && file.frames().stream().anyMatch(Optional::isPresent)) {
      advice += " To leave out such frames, pass --skip-invalid.";
    } else if (file.frames().size() == 1 && arguments == 1 && !options.hasShape()) {
      advice += " If it is a table with one frame a row, pass --shape NxP.";
    }
    DenseMatrix matrix = file.set().dense().get(index);
    if (options.rotations != null) {
      return new BadInput(
          "%s is no rotation: a quaternion must have unit length, and a pose orthonormal axes."
              + " Check --rotations and --columns.%s",
          name, advice);
    }
    boolean noFrame = file.frames().stream().allMatch(Optional::isEmpty);
    if (FrameFile.isMissing(matrix) && file.frames().size() > 1 && noFrame) {
      return new BadInput(
          "%s has missing entries. If the array holds modes on a masked grid, pass --grid.", name);
    }
    String last = file.set().rowNames().stream().reduce("", (earlier, later) -> later);
    if (last.matches("(?i)(grand )?totals?|sum|mean|average")) {
      advice = " Its last row is named '" + last + "'; delete it if it is a summary.";
    }
    int width = matrix.columns();
    if (file.frames().size() == 1
        ? width >= 4 && width <= MOST_POSE_COLUMNS
        : matrix.rows() <= 4 && width <= 4 && width != 2) {
      advice += " If it holds quaternions or poses, pass --rotations xyzw, wxyz or pose.";
    }
    return check.refusal(matrix, name, advice);
  }

  private void noteSkipped(List<String> skipped, int kept) {
    if (kept == 0) {
      throw new BadInput(
          "None of the %s matrices is a frame. Without --skip-invalid, the message says why.",
          skipped.size());
    }
    if (!skipped.isEmpty()) {
      String end = skipped.size() > MOST_NAMED ? "; and more, which --json lists." : ".";
      console.remark(
          "left out %s of %s frames, as missing or not orthonormal: %s%s",
          skipped.size(), kept + skipped.size(), some(skipped), end);
    }
  }

  /**
   * Takes options with their arguments, which may be null, and refuses a frame for which one has no
   * value, or under --skip-invalid leaves it out.
   */
  public FrameSet complete(FrameSet set, @Nullable String... optionsAndArguments)
      throws IOException {
    Set<Integer> lacking = new TreeSet<>();
    for (int at = 0; at < optionsAndArguments.length; at += 2) {
      String option = requireNonNull(optionsAndArguments[at]);
      String argument = optionsAndArguments[at + 1];
      List<Groups> found = argument == null ? List.of() : columns.of(set, option, argument);
      for (Groups column : found) {
        for (int i : IntStream.range(0, set.places().size()).filter(column::isMissing).toArray()) {
          String cell = column.labels().get(i);
          if (!options.skipsInvalid()) {
            throw new BadInput(
                "%s has no label for %s%s. To leave out such frames, pass --skip-invalid.",
                option, set.names().get(i), cell.isEmpty() ? "" : ", only '" + cell + "'");
          }
          lacking.add(i);
        }
      }
    }
    if (lacking.isEmpty()) {
      return set;
    }
    console.remark("left out for a missing label: %s.", some(Lists.map(lacking, set.names()::get)));
    return set.without(lacking);
  }

  private static String some(List<String> names) {
    return String.join("; ", names.subList(0, Math.min(names.size(), MOST_NAMED)));
  }

  public double[] weights(FrameSet set, String argument) throws IOException {
    Groups column = Values.settled(Groups.crossed(columns.of(set, "--weights", argument)));
    Covariates.Term numbers =
        new Covariates.Term(column.name(), List.of(), Covariates.Kind.PLAIN, 0);
    return column.labels().stream()
        .flatMapToDouble(cell -> numbers.coded(cell, "--weights"))
        .toArray();
  }

  public Covariates covariates(FrameSet set, String option, String argument) throws IOException {
    return covariates(set, option, argument, false);
  }

  /** Time stamps that count from their own first day keep the digits that a velocity needs. */
  public Covariates covariates(FrameSet set, String option, String argument, boolean fromFirstDay)
      throws IOException {
    return Covariates.of(columns.of(set, option, argument), option, fromFirstDay);
  }

  public Groups groups(FrameSet set, String option, String argument) throws IOException {
    Groups found = Groups.crossed(columns.of(set, option, argument));
    return found.name().isEmpty() ? new Groups("group", found.labels()) : found;
  }

  public static void requireSameShape(Frame x, String first, Frame y, String second) {
    if (x.rows() != y.rows() || x.columns() != y.columns()) {
      boolean byOneRow = x.columns() == y.columns() && Math.abs(x.rows() - y.rows()) == 1;
      String advice = byOneRow ? " If one has a header of numbers, see --skip-lines." : "";
      throw new BadInput(
          "The shapes differ: %s is %s×%s, and %s is %s×%s.%s",
          first, x.rows(), x.columns(), second, y.rows(), y.columns(), advice);
    }
  }
}
