package org.stiefel4j.io.internal.format;

import com.fasterxml.jackson.core.JsonFactory;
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
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.io.internal.model.Views;
import org.stiefel4j.io.internal.text.Grid;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;

/** A JSON object with arrays of numbers in it, such as the command prints. */
public final class JsonFormat {
  /** The keys under which the command puts its result. */
  private static final String RESULTS =
      "frames?|velocity|velocities|scores|centers|operators|coefficients";

  private static final Pattern START = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*\"");

  private JsonFormat() {}

  /** Judges by a file's first bytes, since its one line may be far too long to hold as text. */
  public static boolean matches(String head) {
    return START.matcher(head).lookingAt();
  }

  private static @Nullable Grid dataFrame(Path file, Hints hints) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      return hints.variable == null || hints.ofWords ? PandasJson.read(json, hints) : null;
    }
  }

  public static Contents read(Path file, Hints hints) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      Grid table = dataFrame(file, hints);
      if (table != null) {
        return Nodes.read(new Node.Leaf(() -> TableFormat.readCells(table, hints), true), hints);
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
      List<Node.Child> results = Lists.filter(fields, field -> field.name().matches(RESULTS));
      return Nodes.read(
          Node.Group.of(hints.variable == null && results.size() == 1 ? results : fields, false),
          hints);
    } catch (JsonProcessingException e) {
      String place = e.getLocation() == null ? "" : ", on line " + e.getLocation().getLineNr();
      throw new Unreadable("is not valid JSON" + place + ".", e);
    } catch (CharConversionException e) {
      throw new Unreadable("is not valid JSON: its encoding is damaged.", e);
    }
  }

  /** An object of just re and im is one complex array, unless one of those two is asked for. */
  private static Node object(JsonParser json, int depth, Hints hints) throws IOException {
    Limits.requireDepth(depth, Limits.DEEPEST);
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
      fields.add(new Node.Child(name, node));
      parts.put(name, node);
    }

    if (fields.size() == 2
        && parts.get("re") instanceof Node.Leaf re
        && parts.get("im") instanceof Node.Leaf im
        && !String.valueOf(hints.variable).matches("(.*[./$])?(re|im)")) {
      return Node.Leaf.array(
          () -> complex(re.reading().get().matrices, im.reading().get().matrices));
    }
    return Node.Group.of(fields, false);
  }

  private static Contents complex(List<DenseMatrix> real, List<DenseMatrix> imaginary) {
    if (real.size() != imaginary.size()
        || !Views.sameShape(real.get(0), imaginary.get(0))
        || real.get(0).isComplex()
        || imaginary.get(0).isComplex()) {
      throw new Unreadable("has real and imaginary parts of different shapes.");
    }
    return new Contents(
        Lists.tabulate(
            real.size(), k -> ComplexMatrix.of(real.get(k).parts(), imaginary.get(k).parts())));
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
