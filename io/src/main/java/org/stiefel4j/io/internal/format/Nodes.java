package org.stiefel4j.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Members;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.model.Views;
import org.stiefel4j.io.internal.table.Shapes;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;

/** Finds what the user asked for among a file's variables. */
public final class Nodes {

  /** What R's prcomp and princomp call the principal axes. */
  private static final List<String> AXES = List.of("rotation", "loadings");

  private static final Pattern ELEMENT = Pattern.compile("\\{([0-9]{1,9})\\}");

  private static final String NO_COLLECTION =
      "holds several variables, which are not matrices of one shape: %s FILE:*.NAME takes one part"
          + " of each, and --skip-invalid leaves out those that are empty.";

  private Nodes() {}

  /** Reads a file that is one array. */
  public static Contents array(Node.Reading<Contents> reading, Hints hints) throws IOException {
    return read(Node.Leaf.array(reading), hints);
  }

  /** Reads the chosen variable of a file, or the only one that can hold numbers. */
  public static Contents read(Node root, Hints hints) throws IOException {
    String path = hints.variable;
    List<Node.Child> all = root instanceof Node.Group group ? group.children().get() : List.of();
    // Of a sheet, a name that is no variable's may be a column's.
    boolean isVariable =
        path != null && (longestStart(all, path) != null || ELEMENT.matcher(path).lookingAt());
    if (path != null && (isVariable || !hints.ofWords)) {
      Contents chosen = contents(find(root, path), path, hints);
      chosen.isChosen = true;
      return chosen;
    }
    if (!(root instanceof Node.Group variables) || variables.isList()) {
      return contents(root, "", hints);
    }
    List<Node.Child> numeric = Lists.filter(all, child -> !(child.node() instanceof Node.Other));
    List<Node.Child> candidates = numeric.isEmpty() ? all : numeric;
    if (candidates.size() != 1) {
      String choice = namesOf(candidates, "") + ". Choose one with FILE:NAME.";
      throw new Unreadable(
          all.isEmpty() ? "holds no variable." : "holds several variables: " + choice);
    }
    return contents(candidates.get(0).node(), candidates.get(0).name(), hints);
  }

  /**
   * Follows a path such as rom.U or C{2}. A name may itself hold dots, so the longest that fits is
   * taken.
   */
  private static Node find(Node root, String path) throws IOException {
    Node node = root;
    for (String rest = path; !rest.isEmpty(); ) {
      String done = path.substring(0, path.length() - rest.length());
      if (!(node instanceof Node.Group group)) {
        throw new Unreadable(
            done.isEmpty()
                ? "has no named variables, so :" + path + " does not apply."
                : "has no parts in " + done + ", so " + path + " does not apply.");
      }
      List<Node.Child> children = group.children().get();
      Matcher element = ELEMENT.matcher(rest);
      if (element.lookingAt()) {
        int index = Integer.parseInt(element.group(1));
        if (index < 1 || index > children.size()) {
          throw new Unreadable(
              "has no " + path + ": the elements there run from 1 to " + children.size() + ".");
        }
        node = children.get(index - 1).node();
        rest = rest.substring(element.end());
      } else {
        boolean marked = rest.startsWith("/") || (!done.isEmpty() && rest.matches("[.$].*"));
        String wanted = rest.substring(marked ? 1 : 0);
        if (wanted.startsWith("*")) {
          return each(children, wanted.substring(1).replaceFirst("^[./$]", ""));
        }
        Node.Child child = longestStart(children, wanted);
        if (child == null) {
          throw new Unreadable(
              "has no variable " + path + ". It holds: " + namesOf(children, done) + ".");
        }
        node = child.node();
        rest = wanted.substring(child.name().length());
      }
    }
    return node;
  }

  /** Returns the list of what one path leads to in each of the parts. */
  private static Node each(List<Node.Child> parts, String path) throws IOException {
    List<Node.Child> found = new ArrayList<>();
    for (Node.Child part : parts) {
      Node own = part.node() instanceof Node.Other ? part.node() : find(part.node(), path);
      found.add(new Node.Child(part.name(), own));
    }
    return Node.Group.of(found, true);
  }

  private static Node.@Nullable Child longestStart(List<Node.Child> children, String wanted) {
    Node.Child best = null;
    for (Node.Child child : children) {
      int length = child.name().length();
      boolean starts =
          length > 0
              && wanted.startsWith(child.name())
              && (length == wanted.length() || "./${".indexOf(wanted.charAt(length)) >= 0);
      best = starts && (best == null || length >= best.name().length()) ? child : best;
    }
    return best;
  }

  private static Contents contents(Node node, String name, Hints hints) throws IOException {
    if (node instanceof Node.Leaf leaf) {
      return leaf.isTable() ? leaf.reading().get() : Shapes.applied(leaf.reading().get(), hints);
    }
    if (node instanceof Node.Other other) {
      throw new Unreadable(
          "holds %s%s, not a numeric array.",
          name.isEmpty() ? "" : Unreadable.excerpt(name) + " as ", other.kind());
    }
    Node.Group group = (Node.Group) node;
    List<Node.Child> children = group.children().get();
    Contents collection = group.isList() ? collection(children, hints) : null;
    if (collection == null) {
      String choice = namesOf(children, name) + ". Choose one with FILE:NAME.";
      if (children.isEmpty()) {
        throw new Unreadable(
            "holds nothing%s.", name.isEmpty() ? "" : " in " + Unreadable.excerpt(name));
      }
      throw new Unreadable(
          group.isList() ? NO_COLLECTION : "holds several variables in a struct: %s", choice);
    }
    return collection;
  }

  /** Returns null unless every element is one matrix, all of one shape. */
  private static @Nullable Contents collection(List<Node.Child> elements, Hints hints)
      throws IOException {
    if (elements.size() == 1 && elements.get(0).node() instanceof Node.Leaf) {
      return contents(elements.get(0).node(), elements.get(0).name(), hints);
    }
    List<Optional<Contents>> parts = new ArrayList<>();
    DenseMatrix like = null;
    for (Node.Child element : elements) {
      Contents own = matrixIn(element.node());
      boolean fits =
          own == null
              ? hints.keepsGaps && element.node() instanceof Node.Other
              : own.matrices.size() == 1 && (like == null || Views.sameShape(own.single(), like));
      if (!fits) {
        return null;
      }
      like = own == null ? like : own.single();
      parts.add(Optional.ofNullable(own));
    }
    List<String> own = Lists.map(elements, Node.Child::name);
    Labels labels =
        String.join("", own).isEmpty() ? Labels.none() : Labels.ofColumn(Contents.NAME, own);
    List<String> names = Lists.tabulate(parts.size(), i -> "element " + (i + 1));
    return like == null ? null : Shapes.applied(Members.joined(parts, names, labels, hints), hints);
  }

  /**
   * Returns an element's numbers. Of a fit or a run, those are its axes, or else its only matrix.
   */
  private static @Nullable Contents matrixIn(Node element) throws IOException {

    if (!(element instanceof Node.Group group)) {
      return element instanceof Node.Leaf leaf ? leaf.reading().get() : null;
    }
    List<Contents> matrices = new ArrayList<>();
    for (Node.Child part : group.children().get()) {
      if (part.node() instanceof Node.Leaf leaf) {
        Contents own = leaf.reading().get();
        if (AXES.contains(part.name())) {
          return own;
        }
        if (own.matrices.stream().anyMatch(a -> a.rows() > 1 && a.columns() > 1)) {
          matrices.add(own);
        }
      }
    }
    return matrices.size() == 1 ? matrices.get(0) : null;
  }

  private static String namesOf(List<Node.Child> children, String parent) {
    String prefix = parent.isEmpty() ? "" : parent + ".";
    List<String> own = Lists.map(children, Node.Child::name);
    IntFunction<String> name =
        i -> own.get(i).isEmpty() ? parent + "{" + (i + 1) + "}" : prefix + own.get(i);
    return Unreadable.listed(IntStream.range(0, own.size()).mapToObj(name));
  }
}
