package org.stiefel4j.internal.distances;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stiefel4j.linalg.MatrixBuffer;

/** Samples in groups, each given by its number from zero. */
final class Partitions {
  private Partitions() {}

  /** Returns each group's places, in the order of the groups' first members. */
  static List<int[]> members(int[] groups) {
    return IntStream.range(0, groups.length)
        .boxed()
        .collect(Collectors.groupingBy(i -> groups[i], LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(places -> places.stream().mapToInt(i -> i).toArray())
        .toList();
  }

  static int[] sizes(int[] groups) {
    int[] sizes = new int[Arrays.stream(groups).max().orElseThrow() + 1];
    Arrays.stream(groups).forEach(group -> sizes[group]++);
    return sizes;
  }

  static int[] at(int[] values, int[] places) {
    return Arrays.stream(places).map(i -> values[i]).toArray();
  }

  static MatrixBuffer rowsAt(MatrixBuffer table, int[] places) {
    MatrixBuffer rows = MatrixBuffer.zeros(places.length, table.columns());
    for (int i = 0; i < places.length; i++) {
      System.arraycopy(
          table.data(),
          places[i] * table.columns(),
          rows.data(),
          i * table.columns(),
          table.columns());
    }
    return rows;
  }

  /** Returns a row for each group, with the mean of its members' rows. */
  static MatrixBuffer means(MatrixBuffer table, List<int[]> groups) {
    int width = table.columns();
    MatrixBuffer means = MatrixBuffer.zeros(groups.size(), width);
    for (int g = 0; g < groups.size(); g++) {
      for (int i : groups.get(g)) {
        for (int j = 0; j < width; j++) {
          means.data()[g * width + j] += table.data()[i * width + j] / groups.get(g).length;
        }
      }
    }
    return means;
  }

  /** Returns each row less the mean of its group's. */
  static MatrixBuffer centred(MatrixBuffer table, int[] groups) {
    List<int[]> members = members(groups);
    int[] numbers = new int[groups.length];
    IntStream.range(0, members.size())
        .forEach(g -> Arrays.stream(members.get(g)).forEach(i -> numbers[i] = g));
    return rowsAt(means(table, members), numbers).scale(-1).add(1, table);
  }

  /** Does the same to the rows and the columns of a symmetric table. */
  static MatrixBuffer bothCentred(MatrixBuffer table, int[] groups) {
    return centred(centred(table, groups).transposed(), groups);
  }

  static MatrixBuffer indicators(int[] groups) {
    MatrixBuffer columns = MatrixBuffer.zeros(groups.length, sizes(groups).length);
    IntStream.range(0, groups.length).forEach(i -> columns.set(i, groups[i], 1));
    return columns;
  }
}
