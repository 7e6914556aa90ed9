package org.stiefel4j.io.internal.model;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.Labels;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/** Rotations that a file holds as quaternions or as poses. */
public final class RotationTables {
  /** A part's letter stands alone, or after a q, as in qx, q_x, orientation.x and q_RS_x []. */
  private static final Pattern PART =
      Pattern.compile("(?i)((?:.*[^a-z])?(?:q|quat|rot)?)([wxyz])([^a-z].*)?");

  /** Reads the file with other options. */
  public interface Rereading {
    Contents with(Hints hints) throws IOException;
  }

  private RotationTables() {}

  public static Contents read(Hints hints, Rereading file) throws IOException {
    Contents plain = attempt(file, shaped(hints, hints.rows, hints.columns));
    if (plain != null
        && plain.matrices().get(0).rows() == 3
        && plain.matrices().get(0).columns() == 3) {
      return plain.withNotes(List.of("--rotations does not apply to a file that is 3×3 matrices."));
    }
    String form = String.valueOf(hints.rotations);
    return form.equals("pose")
        ? poses(hints, file)
        : quaternions(table(hints, file, 1, 4), form, hints.span.isEmpty());
  }

  private static Hints shaped(Hints hints, int rows, int columns) {
    Hints own = hints.copy();
    own.rows = rows;
    own.columns = columns;
    own.part = Part.WHOLE;
    return own;
  }

  private static @Nullable Contents attempt(Rereading file, Hints hints) throws IOException {
    try {
      return file.with(hints);
    } catch (Unreadable e) {
      return null;
    }
  }

  private static Contents table(Hints hints, Rereading file, int rows, int columns)
      throws IOException {
    try {
      return file.with(shaped(hints, rows, columns));
    } catch (Unreadable e) {
      String reason = String.valueOf(e.getMessage());
      throw new Unreadable(
          reason.replaceFirst("--shape( \\dx4)?", "--rotations " + hints.rotations), e);
    }
  }

  private static Contents poses(Hints hints, Rereading file) throws IOException {
    Contents square = attempt(file, shaped(hints, 4, 4));
    Contents poses =
        square != null && square.matrices().stream().allMatch(RotationTables::isHomogeneous)
            ? square
            : table(hints, file, 3, 4);
    return poses
        .mapped(pose -> Sharing.freeze(Sharing.view(pose).block(0, 0, 3, 3)))
        .withLayouts(List::of);
  }

  /** A row that is missing passes too. */
  private static boolean isHomogeneous(Matrix pose) {
    return !(Math.abs(pose.get(3, 0))
            + Math.abs(pose.get(3, 1))
            + Math.abs(pose.get(3, 2))
            + Math.abs(pose.get(3, 3) - 1)
        > 1e-6);
  }

  private static Contents quaternions(Contents table, String given, boolean mayMove) {
    int labels = table.labels().names().size();
    List<String> headings =
        Stream.concat(table.labels().names().stream(), table.headings().stream()).toList();
    List<List<Integer>> named = namedParts(headings, mayMove ? 0 : labels);
    if (named.size() > 1) {
      throw new Unreadable(
          "has more than one set of columns that could be a quaternion. Choose one with"
              + " --columns.");
    }
    List<Integer> parts =
        named.isEmpty() ? IntStream.range(labels, labels + 4).boxed().toList() : named.get(0);
    String order = named.isEmpty() ? given : lettersOf(headings, parts);
    List<Matrix> rotations = new ArrayList<>();
    List<List<String>> others = new ArrayList<>();
    for (int i = 0; i < table.matrices().size(); i++) {
      Stream<String> entries =
          Arrays.stream(table.matrices().get(i).toRowMajor()).mapToObj(Numbers::label);
      List<String> cells = Stream.concat(table.labels().row(i).stream(), entries).toList();
      rotations.add(
          rotation(
              "wxyz"
                  .chars()
                  .mapToDouble(part -> Numbers.parse(cells.get(parts.get(order.indexOf(part)))))
                  .toArray()));
      others.add(without(cells, parts));
    }
    return Contents.of(
            rotations,
            Labels.of(named.isEmpty() ? table.labels().names() : without(headings, parts), others))
        .withEmptyRows(table.emptyRows())
        .withNotes(table.notes())
        .withNotes(
            order.equals(given)
                ? List.of()
                : List.of(
                    "The header gives the parts in the order "
                        + order
                        + ", so they were read so."));
  }

  private static List<String> without(List<String> cells, List<Integer> parts) {
    return IntStream.range(0, cells.size())
        .filter(j -> !parts.contains(j))
        .mapToObj(cells::get)
        .toList();
  }

  /** Returns each four columns whose headings share a stem and name all the parts, in any order. */
  private static List<List<Integer>> namedParts(List<String> headings, int from) {
    Map<String, List<Integer>> byStem = new HashMap<>();
    List<List<Integer>> found = new ArrayList<>();
    for (int j = from; j < headings.size(); j++) {
      Matcher part = PART.matcher(headings.get(j));
      if (part.matches()) {
        List<Integer> same =
            byStem.computeIfAbsent(
                part.group(1).toLowerCase(Locale.ROOT), stem -> new ArrayList<>());
        same.add(j);
        List<Integer> last = List.copyOf(same.subList(Math.max(0, same.size() - 4), same.size()));
        if (lettersOf(headings, last).chars().distinct().count() == 4) {
          found.add(last);
        }
      }
    }
    return found;
  }

  private static String lettersOf(List<String> headings, List<Integer> parts) {
    return parts.stream()
        .map(j -> PART.matcher(headings.get(j)).replaceFirst("$2").toLowerCase(Locale.ROOT))
        .collect(Collectors.joining());
  }

  /** The result is as far from orthonormal as the quaternion is from unit length, so that shows. */
  private static Matrix rotation(double[] parts) {
    double w = parts[0];
    double x = parts[1];
    double y = parts[2];
    double z = parts[3];
    return Matrix.ofRows(
        new double[] {w * w + x * x - y * y - z * z, 2 * (x * y - w * z), 2 * (x * z + w * y)},
        new double[] {2 * (x * y + w * z), w * w - x * x + y * y - z * z, 2 * (y * z - w * x)},
        new double[] {2 * (x * z - w * y), 2 * (y * z + w * x), w * w - x * x - y * y + z * z});
  }
}
