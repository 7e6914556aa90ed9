package org.stiefel4j.cli.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stiefel4j.linalg.Lists;

/**
 * One side of a heat map.
 *
 * @param order the index that is shown at each place
 * @param names what each place is called
 * @param isGrouped whether equal names stand together, and are written once
 */
public record MapAxis(String title, List<Integer> order, List<String> names, boolean isGrouped) {
  /** A name, with the places from one up to another that it stands for. */
  record Stretch(String name, int from, int to) {}

  public static MapAxis plain(String title, List<String> names) {
    return new MapAxis(title, Lists.indices(names.size()), names, false);
  }

  /** Whole numbers go in their own order, and other labels in that of their first use. */
  public static MapAxis grouped(String title, List<String> labels) {
    Map<String, Long> ranks = new HashMap<>();
    boolean numbers = labels.stream().allMatch(label -> label.matches("-?[0-9]{1,18}"));
    labels.forEach(
        label -> ranks.putIfAbsent(label, numbers ? Long.parseLong(label) : ranks.size()));
    List<Integer> order =
        IntStream.range(0, labels.size())
            .boxed()
            .sorted(Comparator.comparing(i -> ranks.get(labels.get(i))))
            .toList();
    return new MapAxis(title, order, Lists.map(order, labels::get), true);
  }

  int count() {
    return order.size();
  }

  boolean isShort() {
    return widest() <= 4;
  }

  int widest() {
    return names.stream().mapToInt(name -> Pictures.label(name).length()).max().orElse(0);
  }

  /** Returns the groups, or else every so many places. */
  List<Stretch> stretches(int every) {
    List<Stretch> all = new ArrayList<>();
    for (int from = 0, to = 1; to <= count(); to++) {
      if (isGrouped ? to == count() || !names.get(to).equals(names.get(from)) : to % every == 0) {
        all.add(new Stretch(Pictures.label(names.get(to - 1)), isGrouped ? from : to - 1, to));
        from = to;
      }
    }
    return all;
  }
}
