package org.stiefel4j.cli.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.Tangent;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.Matrix;

/** Frames, tangents and collections from the command's arguments. */
public final class Inputs {
  private final Sources sources;
  private final FrameCheck check;

  Inputs(Sources sources, FrameCheck check) {
    this.sources = sources;
    this.check = check;
  }

  public Frame frame(String argument) throws IOException {
    Frame frame = check.frame(sources.matrix(argument), Sources.nameOf(argument), "");
    check.noteCorrections(Sources.nameOf(argument), 1);
    return frame;
  }

  /** Reads two frames, which must have one shape. */
  public List<Frame> pair(String first, String second) throws IOException {
    Frame x = frame(first);
    Frame y = frame(second);
    requireSameShape(x, Sources.nameOf(first), y, Sources.nameOf(second));
    return List.of(x, y);
  }

  public Tangent tangent(Frame base, String argument) throws IOException {
    return check.tangent(base, sources.matrix(argument), Sources.nameOf(argument));
  }

  /** Reads one file with many frames, or several files with one or more each. */
  public FrameSet set(List<String> arguments, @Nullable String shapeText) throws IOException {
    Shape shape = shapeText == null ? null : Shape.parse(shapeText);
    List<Frame> frames = new ArrayList<>();
    List<String> names = new ArrayList<>();
    List<List<String>> labels = new ArrayList<>();
    Set<List<String>> headings = new HashSet<>();
    for (String argument : arguments) {
      MatrixSet set = sources.set(argument, shape);
      headings.add(set.labels().names());
      int count = set.matrices().size();
      for (int i = 0; i < count; i++) {
        List<String> row = set.labels().row(i);
        String source = Sources.nameOf(argument);
        String name =
            (count == 1
                    ? source
                    : (arguments.size() > 1 ? source + ", frame " : "frame ") + (i + 1))
                + (row.isEmpty() ? "" : " (" + String.join(", ", row) + ")");
        frames.add(
            check.frame(
                set.matrices().get(i),
                arguments.size() == 1 && count > 1 ? source + ", " + name + "," : name,
                shape == null && count == 1 && arguments.size() == 1
                    ? " If it is a table with one frame a row, pass --shape NxP."
                    : ""));
        names.add(name);
        labels.add(row);
        requireSameShape(frames.get(0), names.get(0), frames.get(frames.size() - 1), name);
      }
    }
    check.noteCorrections(names.get(0), frames.size());
    List<String> common = headings.iterator().next();
    if (headings.size() == 1 && !common.isEmpty()) {
      return new FrameSet(frames, names, Labels.of(common, labels), true);
    }
    return new FrameSet(
        frames,
        names,
        arguments.size() == 1
            ? Labels.none()
            : Labels.of(List.of("file"), names.stream().map(List::of).toList()),
        false);
  }

  /** Reads points written as 1,2,3 or, with several coordinates, as 1:10,2:20; or else a file. */
  public Matrix points(String option, String argument) throws IOException {
    if (new File(argument).exists()) {
      return MatrixFiles.read(Path.of(argument));
    }
    try {
      double[][] points =
          Arrays.stream(argument.strip().split("\\s*,\\s*|\\s+", -1))
              .map(
                  point ->
                      Arrays.stream(point.split(":", -1))
                          .mapToDouble(Double::parseDouble)
                          .toArray())
              .toArray(double[][]::new);
      return Matrix.ofRows(points);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          option
              + " takes numbers such as 0,0.5,1, points of one length such as 0:10,1:20, or a file"
              + " that exists; got '"
              + argument
              + "'.",
          e);
    }
  }

  private static void requireSameShape(Frame x, String first, Frame y, String second) {
    if (x.rows() != y.rows() || x.columns() != y.columns()) {
      throw new IllegalArgumentException(
          "The shapes differ: "
              + first
              + " is "
              + Shape.of(x.matrix())
              + ", and "
              + second
              + " is "
              + Shape.of(y.matrix())
              + "."
              + (x.columns() == y.columns() && Math.abs(x.rows() - y.rows()) == 1
                  ? " If one has a header of numbers, see --skip-lines."
                  : ""));
    }
  }
}
