package org.stiefel4j.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.model.Unreadable;
import org.stiefel4j.linalg.Lists;

/**
 * R's serialisation in XDR, versions 2 and 3. Code in it is passed over, and nothing is evaluated.
 */
final class RStream {
  static final int PAIRS = 2;
  static final int LOGICALS = 10;
  static final int INTEGERS = 13;
  static final int REALS = 14;
  static final int COMPLEX = 15;
  static final int STRINGS = 16;
  static final int LIST = 19;
  static final int S4 = 25;

  private static final int SYMBOL = 1;
  private static final int ENVIRONMENT = 4;
  private static final int CHARACTERS = 9;
  private static final int BYTECODE = 21;
  private static final int COMPACT = 238;
  private static final int NIL = 254;
  private static final int REFERENCE = 255;

  /**
   * Pair lists, closures, promises, calls and dots, which are all chains of a tag, a head and a
   * rest.
   */
  private static final Set<Integer> CHAINS = Set.of(PAIRS, 3, 5, 6, 17);

  private static final int ATTRIBUTES_FLAG = 1 << 9;
  private static final int TAG_FLAG = 1 << 10;
  private static final int LATIN1_FLAG = 1 << 14;

  /** The functions in a saved workspace nest deeper than data does. */
  private static final int DEEPEST = 400;

  private static final int VALUE_BYTES = 120;

  private final Binary in;
  private final long size;
  private final List<RValue> references = new ArrayList<>();
  private double generated;
  private long values;

  RStream(Binary in) throws IOException {
    this.in = in;
    size = in.left();
    int version = in.integer();
    if (version != 2 && version != 3) {
      throw new Unreadable(
          "is an R file of version " + version + ". Save it again with saveRDS(x, FILE).");
    }
    in.skip(8);
    in.skip(version == 3 ? in.integer() : 0);
  }

  RValue value(int depth) throws IOException {
    return value(in.integer(), depth);
  }

  private RValue value(int flags, int depth) throws IOException {
    requireRoom(depth);
    int type = flags & 0xff;
    if (CHAINS.contains(type)) {
      return chain(flags, depth + 1);
    }
    if (type >= COMPACT || type == SYMBOL || type == ENVIRONMENT) {
      return special(flags, depth + 1);
    }
    RValue value = new RValue(type);
    fill(value, flags, depth + 1);
    if ((flags & ATTRIBUTES_FLAG) != 0) {
      value.attributes = value(depth + 1);
    }
    return value;
  }

  private void requireRoom(int depth) {
    Limits.requireDepth(depth, DEEPEST);
    if (++values % 4096 == 0) {
      Limits.requireHeap(4096.0 * VALUE_BYTES + 8.0 * (double) values);
    }
  }

  private void fill(RValue value, int flags, int depth) throws IOException {
    switch (value.type) {
      case CHARACTERS -> {
        int length = in.integer();
        Charset charset = (flags & LATIN1_FLAG) != 0 ? ISO_8859_1 : UTF_8;
        value.strings = List.of(length == -1 ? "NA" : charset.decode(in.take(length)).toString());
      }
      case LOGICALS, INTEGERS -> {
        double[] numbers = in.numbers("i4", length());
        Arrays.setAll(numbers, i -> numbers[i] == Integer.MIN_VALUE ? Double.NaN : numbers[i]);
        value.numbers = numbers;
      }
      case REALS -> value.numbers = in.numbers("f8", length());
      case COMPLEX -> value.numbers = in.numbers("f8", 2 * length());
      case STRINGS -> value.strings = Lists.map(items(depth), RStream::textOf);
      case LIST, 20 -> value.items = items(depth);
      case 7, 8, 24 -> in.skip((long) length());
      case BYTECODE -> {
        in.integer();
        bytecode(depth);
      }
      case 22 -> {
        references.add(value);
        value(depth);
        value(depth);
      }
      case 23 -> references.add(value);
      case S4 -> {}
      default -> throw damaged();
    }
  }

  private static String textOf(RValue value) {
    return value.strings.isEmpty() ? "" : value.strings.get(0);
  }

  private double length() throws IOException {
    int length = in.integer();
    return Limits.requireArray(length == -1 ? (double) in.take(8).getLong() : length);
  }

  private List<RValue> items(int depth) throws IOException {
    double count = length();
    in.require(4 * count);
    List<RValue> items = new ArrayList<>();
    while (items.size() < count) {
      items.add(value(depth));
    }
    return items;
  }

  private RValue chain(int firstFlags, int depth) throws IOException {
    RValue chain = new RValue(firstFlags & 0xff);
    chain.items = new ArrayList<>();
    chain.strings = new ArrayList<>();
    int flags = firstFlags;
    for (; CHAINS.contains(flags & 0xff); flags = in.integer()) {
      if ((flags & ATTRIBUTES_FLAG) != 0) {
        value(depth);
      }
      chain.strings.add((flags & TAG_FLAG) != 0 ? textOf(value(depth)) : "");
      chain.items.add(value(depth));
    }
    if ((flags & 0xff) != NIL) {
      chain.strings.add("");
      chain.items.add(value(flags, depth));
    }
    return chain;
  }

  private RValue special(int flags, int depth) throws IOException {
    RValue value = new RValue(flags & 0xff);
    switch (value.type) {
      case REFERENCE -> {
        int index = flags >>> 8 == 0 ? in.integer() : flags >>> 8;
        if (index < 1 || index > references.size()) {
          throw damaged();
        }
        return references.get(index - 1);
      }
      case SYMBOL -> {
        value.strings = List.of(textOf(value(depth)));
        references.add(value);
      }
      case ENVIRONMENT -> {
        references.add(value);
        in.integer();
        for (int part = 0; part < 4; part++) {
          value(depth);
        }
      }
      case 247, 248, 249 -> {
        // A package or a namespace, by its name.
        in.integer();
        items(depth);
        references.add(value);
      }
      case COMPACT -> {
        return compact(value(depth), value(depth), value(depth));
      }
      default -> {
        // Null, and the environments that every session has, take no more bytes.
      }
    }
    return value;
  }

  /**
   * Expands the forms that R keeps short: 1:n, a wrapped vector, and numbers still to become text.
   */
  private RValue compact(RValue kind, RValue state, RValue attributes) {
    String name = kind.items.isEmpty() ? "" : textOf(kind.items.get(0));
    RValue inner = state.items.isEmpty() ? RValue.NULL : state.items.get(0);
    int other =
        name.equals("deferred_string") ? STRINGS : name.startsWith("wrap_") ? inner.type : COMPACT;
    RValue value = new RValue(name.startsWith("compact_") ? REALS : other);
    value.attributes = attributes;
    if (name.startsWith("compact_") && state.numbers.length == 3) {
      generated += 8 * Math.abs(state.numbers[0]);
      Limits.requireExpansion(generated, size);
      value.numbers = Limits.doubles(state.numbers[0]);
      Arrays.setAll(value.numbers, i -> state.numbers[1] + i * state.numbers[2]);
    } else if (name.equals("deferred_string")) {
      Limits.requireHeap(60.0 * inner.numbers.length);
      value.strings = Arrays.stream(inner.numbers).mapToObj(Numbers::label).toList();
    } else {
      value.numbers = inner.numbers;
      value.strings = inner.strings;
      value.items = inner.items;
    }
    return value;
  }

  private void bytecode(int depth) throws IOException {
    value(depth + 1);
    for (int constants = in.integer(); constants > 0; constants--) {
      int type = in.integer();
      if (type == BYTECODE) {
        bytecode(depth + 1);
      } else {
        compiledCall(type, depth + 1);
      }
    }
  }

  /** Passes over a call among the constants of compiled code, which has a format of its own. */
  private void compiledCall(int firstType, int depth) throws IOException {
    requireRoom(depth);
    int type = firstType;
    for (; Set.of(PAIRS, 6, 239, 240, 244).contains(type); type = in.integer()) {
      if (type == 244) {
        in.integer();
        type = in.integer();
      }
      if (type == 239 || type == 240) {
        value(depth + 1);
      }
      value(depth + 1);
      compiledCall(in.integer(), depth + 1);
    }
    if (type == 243) {
      in.integer();
    } else {
      value(depth + 1);
    }
  }

  static Unreadable damaged() {
    return new Unreadable("is a damaged R file: it holds a value of no known type.");
  }
}
