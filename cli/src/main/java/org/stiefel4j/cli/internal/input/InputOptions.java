package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Mass;
import org.stiefel4j.Stiefel;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.GridCells;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How files are read, and how far their contents may be from frames. */
public final class InputOptions {
  @Option(
      names = "--shape",
      paramLabel = "NxP",
      description = "Read one frame from each row of a table; its other columns are labels.")
  private @Nullable String shape;

  @Option(
      names = "--columns",
      paramLabel = "FIRST:LAST",
      description =
          "The columns that hold the frame, by name or from 1; of a stack, the modes to keep.")
  private @Nullable String columns;

  @Option(
      names = "--by-columns",
      description = "Each row of a table holds its frame column by column.")
  private boolean byColumns;

  @Option(
      names = "--normalize",
      description = "Scale each column to unit length before anything else.")
  boolean normalize;

  @Option(
      names = "--skip-invalid",
      description = "Leave out the frames of a collection that are missing or not orthonormal.")
  private boolean skipInvalid;

  @Option(
      names = "--mass",
      paramLabel = "FILE",
      description = "Frames are orthonormal in the inner product of these weights, or this matrix.")
  private @Nullable String mass;

  @Option(
      names = "--transpose",
      description = "Take the vectors from the rows of each wide or square matrix.")
  boolean transpose;

  @Option(
      names = "--adjoint",
      description = "Transpose and conjugate each wide or square input, as for the Vh of an SVD.")
  boolean adjoint;

  @Option(
      names = "--rotations",
      paramLabel = "FORM",
      description = "Each row is a quaternion, xyzw or wxyz, or a 3x4 or 4x4 pose.")
  @Nullable String rotations;

  @Option(
      names = "--grid",
      description =
          "An array of modes x grid axes is one frame. Missing cells are left out, and put back in"
              + " outputs.")
  private boolean grid;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--orthonormalize",
      description = "Take the nearest frame, however far the input is from one.")
  boolean orthonormalize;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "The cell separator of text, or tab or space (default: detected).")
  private @Nullable String delimiter;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of text, such as cp1251 (default: detected).")
  private @Nullable Charset encoding;

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      description = "Skip N lines of text and read the rest as data (default: detected).")
  private @Nullable Integer skipLines;

  @Option(
      names = "--label-columns",
      paramLabel = "N",
      description = "The columns of row names in a text matrix (default: detected).")
  private @Nullable Integer labelColumns;

  @Option(
      names = "--ignore-row-names",
      description = "Pair the rows and columns of frames by position, whatever their names.")
  boolean ignoreRowNames;

  @Option(
      names = "--sheet",
      paramLabel = "FILE",
      description =
          "A table with a row for each frame, joined by label or file name, whose columns other"
              + " options may name.")
  @Nullable String sheet;

  /** Returns the options of a command that has no other. */
  public static InputOptions ofMass(@Nullable String mass) {
    InputOptions options = new InputOptions();
    options.mass = mass;
    return options;
  }

  public Inputs open(Console console, Stiefel stiefel) throws IOException {
    Sources sources = new Sources(console, encoded());
    if (grid && (rotations != null || shape != null || columns != null)) {
      throw new IllegalArgumentException(
          "--grid takes the whole array as one frame, and does not go with --rotations, --shape or"
              + " --columns.");
    }
    Mass weights = mass == null ? null : sources.mass(mass, grid ? firstCells(sources) : null);
    if (weights != null && !weights.isChecked()) {
      console.remark(
          "the mass matrix is too large and too ill conditioned to be checked. If it is"
              + " indefinite, the results mean nothing.");
    }
    Stiefel weighted = weights == null ? stiefel : stiefel.withMass(weights);
    return new Inputs(sources, new FrameCheck(console, weighted, this));
  }

  private ReadOptions encoded() {
    return encoding == null
        ? ReadOptions.defaults()
        : ReadOptions.defaults().withEncoding(encoding);
  }

  /** The mass comes before any frame, but its weights may lie on their grid. */
  private @Nullable GridCells firstCells(Sources sources) throws IOException {
    String first = command.positionalParameters().get(0).stringValues().get(0);
    MatrixSet set = sources.read(first, reading());
    sources.ahead.put(first, set);
    return set.cells().orElse(null);
  }

  /** Tells whether a matrix may become a frame with other columns than its own. */
  boolean changesBases() {
    return normalize || orthonormalize;
  }

  public boolean skipsInvalid() {
    return skipInvalid;
  }

  boolean hasShape() {
    return shape != null || rotations != null || grid;
  }

  ReadOptions reading() {
    ReadOptions options = encoded().allowingComplex();
    if (columns != null) {
      String[] ends = columns.split(":", -1);
      if (ends.length > 2 || ends[0].isBlank() || ends[ends.length - 1].isBlank()) {
        throw new IllegalArgumentException(
            "--columns takes the first and the last, as in 3:11 or V1:V9; got '" + columns + "'.");
      }
      options = options.withColumns(ends[0], ends[ends.length - 1]);
    }
    options = skipLines == null ? options : options.withSkippedLines(skipLines);
    options = labelColumns == null ? options : options.withLabelColumns(labelColumns);
    options = skipInvalid ? options.keepingGaps() : options;
    options = rotations == null ? options : options.withRotations(rotations);
    options = ignoreRowNames ? options.ignoringRowNames() : options;
    options = grid ? options.onGrid() : options;
    if (shape != null) {
      Shape size = Shape.parse(shape);
      options = options.withShape(size.rows(), size.columns());
    }
    // With --transpose, the user has already said which way the entries go.
    if (byColumns || transpose || adjoint) {
      options = options.withEntriesByColumns(byColumns);
    }
    if (delimiter != null) {
      String character =
          Map.of("tab", "\t", "\\t", "\t", "space", " ").getOrDefault(delimiter, delimiter);
      if (character.length() != 1) {
        throw new BadInput("--delimiter takes one character, tab or space; got '%s'.", delimiter);
      }
      options = options.withDelimiter(character.charAt(0));
    }

    return options;
  }

  public boolean hasMass() {
    return mass != null;
  }

  /** Returns the options for a table of observations, with the columns that hold no variable. */
  ReadOptions readingRows(List<String> labels) {
    if (hasShape() || changesBases() || transpose || adjoint || byColumns) {
      throw new IllegalArgumentException(
          "A table of observations has a row for each, and takes none of the options that shape or"
              + " correct frames.");
    }
    return reading().withTableShape(1, 0).withLabelsNamed(labels);
  }
}
