package org.stiefel4j.linalg.internal;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Pairs the rows of two matrices by their names, for files and for every language alike. */
public final class RowMatching {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,40}\\.?\\d{0,40}|\\.\\d{1,40})([eE][-+]?\\d{1,3})?");
  private static final Pattern PUNCTUATION = Pattern.compile("[\\p{P}\\p{Z}\\s]+");
  private static final Pattern NOT_BETWEEN_DIGITS = Pattern.compile("(?<!\\d) | (?!\\d)");

  private RowMatching() {}

  /**
   * Returns the place of each wanted name among the own ones, or −1 where it is missing or
   * repeated. Names are compared as they are and, failing that, without regard to case and
   * punctuation. Rows that are only counted, from 0 or from 1, go by position unless the other side
   * has their numbers.
   */
  public static int[] places(List<String> own, List<String> wanted) {
    int[] places = exactPlaces(own, wanted);
    if (isComplete(places)) {
      return places;
    }
    List<String> ownKeys = own.stream().map(RowMatching::key).toList();
    List<String> wantedKeys = wanted.stream().map(RowMatching::key).toList();
    places = exactPlaces(ownKeys, wantedKeys);
    return !isComplete(places) && (isCount(ownKeys) || isCount(wantedKeys))
        ? IntStream.range(0, own.size()).toArray()
        : places;
  }

  private static int[] exactPlaces(List<String> own, List<String> wanted) {
    if (own.equals(wanted)) {
      return IntStream.range(0, own.size()).toArray();
    }
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, own.size()).forEach(i -> places.merge(own.get(i), i, (first, second) -> -1));
    // A name is taken once, so that a repeated one finds nothing the second time.
    return wanted.stream().mapToInt(name -> requireNonNullElse(places.remove(name), -1)).toArray();
  }

  private static boolean isComplete(int[] places) {
    return Arrays.stream(places).allMatch(place -> place >= 0);
  }

  /** Punctuation between digits is kept as a blank, so that x1.5 is not x15. */
  private static String key(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
    return NUMBER.matcher(plain).matches()
        ? new BigDecimal(plain).stripTrailingZeros().toPlainString()
        : NOT_BETWEEN_DIGITS
            .matcher(PUNCTUATION.matcher(plain.toUpperCase(Locale.ROOT)).replaceAll(" "))
            .replaceAll("");
  }

  private static boolean isCount(List<String> keys) {
    return IntStream.of(0, 1)
        .anyMatch(
            first ->
                IntStream.range(0, keys.size())
                    .allMatch(i -> keys.get(i).equals(Integer.toString(first + i))));
  }
}
