package org.stiefel4j.io.internal.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.stiefel4j.linalg.internal.Lists;

/** Finds what the user asked for among a file's variables. */
public final class Nodes {
  static final int DEEPEST = 32;

  /** What R's prcomp and princomp call the principal axes. */
  private static final List<String> AXES = List.of("rotation", "loadings");

  private static final Pattern ELEMENT = Pattern.compile("\\{([0-9]{1,9})\\}");

  private Nodes() {}

  /** Reads the chosen variable of a file, or the only one that can hold numbers. */
  public static Contents read(Node root, Hints hints) throws IOException {
    String path = hints.variable;
    List<Node.Child> all = root instanceof Node.Group group ? group.children().get() : List.of();
    // Of a sheet, a name that is no variable's may be a column's.
    if (path != null
        && !(hints.ofWords
            && longestStart(all, path) == null
            && !ELEMENT.matcher(path).lookingAt())) {
      Contents chosen = contents(find(root, path), path, hints);
      chosen.isChosen = true;
      return chosen;
    }
    if (!(root instanceof Node.Group variables) || variables.isList()) {
      return contents(root, "", hints);
    }
    List<Node.Child> numeric = Lists.filter(all, child -> !(child.node() instanceof Node.Other));
    List<Node.Child> candidates = numeric.isEmpty() ? all : numeric;
    String choice = namesOf(candidates, "") + ". Choose one with FILE:NAME.";
    boolean areSheets =
        hints.ofWords
            && numeric.size() > 1
            && numeric.stream()
                .allMatch(child -> child.node() instanceof Node.Leaf leaf && leaf.isTable());
    if (candidates.size() != 1 && !areSheets) {
      throw new Unreadable(
          all.isEmpty() ? "holds no variable." : "holds several variables: " + choice);
    }
    return contents(candidates.get(0).node(), candidates.get(0).name(), hints)
        .noting(areSheets ? List.of("The first of these tables was read: " + choice) : List.of());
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
        String wanted =
            rest.startsWith("/") || (!done.isEmpty() && ".$".indexOf(rest.charAt(0)) >= 0)
                ? rest.substring(1)
                : rest;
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
      found.add(
          new Node.Child(
              part.name(),
              part.node() instanceof Node.Other ? part.node() : find(part.node(), path)));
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
      throw new Unreadable(
          children.isEmpty()
              ? "holds nothing" + (name.isEmpty() ? "." : " in " + Unreadable.excerpt(name) + ".")
              : "holds several variables"
                  + (group.isList() ? ", which are not matrices of one shape: " : " in a struct: ")
                  + namesOf(children, name)
                  + ". Choose one with FILE:NAME."
                  + (group.isList()
                      ? " FILE:*.NAME takes one part of each, and --skip-invalid leaves out those"
                          + " that are empty."
                      : ""));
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
    boolean named = elements.stream().anyMatch(element -> !element.name().isEmpty());
    Labels labels =
        named
            ? Labels.of(
                List.of(Contents.NAME), Lists.map(elements, element -> List.of(element.name())))
            : Labels.none();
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
    return Unreadable.listed(
        IntStream.range(0, children.size())
            .mapToObj(
                i ->
                    parent
                        + (children.get(i).name().isEmpty()
                            ? "{" + (i + 1) + "}"
                            : (parent.isEmpty() ? "" : ".") + children.get(i).name())));
  }

  public static void requireShallow(int depth) {
    if (depth > DEEPEST) {
      throw new Unreadable("nests its variables more than " + DEEPEST + " deep.");
    }
  }
}
