package org.stiefel4j.io.internal.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.NestedArray;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Nodes;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.text.Grid;

/** A JSON object with arrays of numbers in it, such as the command prints. */
public final class JsonFormat {
  /** The keys under which the command puts its result. */
  private static final List<String> RESULTS =
      List.of(
          "frame",
          "frames",
          "velocity",
          "velocities",
          "scores",
          "centers",
          "operators",
          "coefficients");

  private static final Pattern START = Pattern.compile("(\\xef\\xbb\\xbf)?\\s*(\\[\\s*)?\\{\\s*\"");
  private static final Pattern BARE = Pattern.compile("\\s*\\[\\s*\\[");

  private JsonFormat() {}

  /** Judges by a file's first bytes, since its one line may be far too long to hold as text. */
  public static boolean matches(String head) {
    return START.matcher(head).lookingAt();
  }

  /** Returns a bare list of lists of numbers, or null if the file is anything else. */
  public static @Nullable Contents bareArray(Path file, String head, Hints hints)
      throws IOException {
    if (!BARE.matcher(head).lookingAt()) {
      return null;
    }
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      json.nextToken();
      return real(array(json), hints) instanceof Node.Leaf leaf && json.nextToken() == null
          ? Nodes.read(leaf, hints)
          : null;
    } catch (JsonProcessingException | CharConversionException e) {
      // NumPy's printing is no JSON, and its own reader has the better words for a fault.
      return null;
    }
  }

  private static @Nullable Grid dataFrame(Path file, Hints hints) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      return hints.variable == null ? PandasJson.read(json, hints) : null;
    }
  }

  public static Contents read(Path file, Hints hints) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      Grid table = dataFrame(file, hints);
      if (table != null) {
        return DelimitedFormat.readCells(table, hints);
      }
      if (json.nextToken() != JsonToken.START_OBJECT) {
        throw new Unreadable(
            "holds a list of JSON objects that do not all have the same plain fields.");
      }
      Node whole = object(json, 0, hints);
      if (json.nextToken() != null) {
        throw new Unreadable("holds more than one JSON object.");
      }
      if (!(whole instanceof Node.Group group)) {
        return Nodes.read(whole, hints);
      }
      List<Node.Child> fields = group.children().get();
      List<Node.Child> results =
          fields.stream().filter(field -> RESULTS.contains(field.name())).toList();
      return Nodes.read(
          Node.Group.of(hints.variable == null && results.size() == 1 ? results : fields, false),
          hints);
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      throw new Unreadable(
          "is not valid JSON" + (place == null ? "." : ", on line " + place.getLineNr() + "."), e);
    } catch (CharConversionException e) {
      throw new Unreadable("is not valid JSON: its encoding is damaged.", e);
    }
  }

  /** An object of just re and im is one complex array, unless one of those two is asked for. */
  private static Node object(JsonParser json, int depth, Hints hints) throws IOException {
    Nodes.requireShallow(depth);
    List<Node.Child> fields = new ArrayList<>();
    Map<String, Node> parts = new HashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      JsonToken token = json.nextToken();
      Limits.requireHeap(1000.0 + 4 * fields.size());
      Node node =
          token == JsonToken.START_OBJECT
              ? object(json, depth + 1, hints)
              : token == JsonToken.START_ARRAY ? array(json) : new Node.Other("a single value");
      fields.add(new Node.Child(name, token == JsonToken.START_ARRAY ? real(node, hints) : node));
      parts.put(name, node);
    }

    if (fields.size() == 2
        && parts.get("re") instanceof Node.Leaf re
        && parts.get("im") instanceof Node.Leaf im
        && !String.valueOf(hints.variable).matches("(.*[./$])?(re|im)")) {
      return hints.part.complexLeaf(() -> (hints.part.index() == 0 ? re : im).reading().get());
    }
    return Node.Group.of(fields, false);
  }

  private static Node real(Node array, Hints hints) {
    return array instanceof Node.Leaf leaf
        ? Node.Leaf.array(() -> hints.part.of(leaf.reading().get()))
        : array;
  }

  private static Node array(JsonParser json) throws IOException {
    NestedArray array = new NestedArray();
    boolean block = array.open();
    boolean empty = true;
    for (int depth = 1; depth > 0; ) {
      JsonToken token = json.nextToken();
      depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      empty &= !token.isNumeric();
      block =
          block
              && switch (token) {
                case START_ARRAY -> array.open();
                case END_ARRAY -> array.close();
                case VALUE_NULL -> array.add(Double.NaN);
                default -> token.isNumeric() && array.add(json.getDoubleValue());
              };
    }
    return block && !empty
        ? Node.Leaf.array(array::contents)
        : new Node.Other("a list of other things");
  }
}
