package org.stiefel4j.io.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects numbers in nested brackets, and checks that they make a block. */
public final class NestedArray {
  private final long[] axes = {-1, -1, -1};
  private final long[] counts = new long[axes.length + 1];
  private final List<double[]> planes = new ArrayList<>(List.of(new double[0]));
  private int size;
  private int depth;
  private int rank;

  /** Each of these returns false if the array is not a block of up to three axes. */
  public boolean open() {
    if (depth == axes.length || (rank > 0 && depth == rank)) {
      return false;
    }
    counts[depth++]++;
    counts[depth] = 0;
    return true;
  }

  public boolean close() {
    if (depth == 0 || (axes[depth - 1] >= 0 && axes[depth - 1] != counts[depth])) {
      return false;
    }
    axes[depth - 1] = counts[depth];
    depth--;
    return true;
  }

  public boolean add(double... parts) {
    rank = rank == 0 ? depth : rank;
    if (depth == 0 || depth != rank) {
      return false;
    }
    if (size == planes.get(0).length) {
      planes.replaceAll(Limits::grown);
    }
    if (parts.length > planes.size()) {
      planes.add(Limits.doubles(planes.get(0).length));
    }
    for (int part = 0; part < parts.length; part++) {
      planes.get(part)[size] = parts[part];
    }
    size++;
    counts[depth]++;
    return true;
  }

  public boolean isClosed() {
    return depth == 0 && counts[0] > 0;
  }

  public Contents contents() {
    Extent extent = Extent.countFirst(Arrays.copyOf(axes, Math.max(1, rank)));
    if (extent.entries() != size) {
      throw new Unreadable("holds an array whose rows differ in length.");
    }
    return Filling.of(extent, false, planes);
  }
}
