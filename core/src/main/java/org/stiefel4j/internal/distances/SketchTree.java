package org.stiefel4j.internal.distances;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.iterative.PointTree;
import org.stiefel4j.internal.iterative.PointTree.Hit;
import org.stiefel4j.internal.samples.Sketch;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;

/**
 * A tree over the sketches of some frames. Those that came after it was built are scanned, until
 * they are enough to repay a new one.
 */
public final class SketchTree {
  final Sketch sketch;
  final PointTree tree;
  private final List<double[]> later = new ArrayList<>();

  private SketchTree(Sketch sketch, List<Matrix> frames) {
    this.sketch = sketch;
    tree = new PointTree(sketch.of(frames));
  }

  /** Returns null unless the frames are many and small. */
  public static @Nullable SketchTree of(Space space, List<Matrix> frames) {
    Sketch sketch = Sketch.of(space, frames);
    return sketch == null ? null : new SketchTree(sketch, frames);
  }

  /** Takes one more frame, and tells whether the tree is still worth keeping. */
  public boolean add(Matrix frame) {
    later.add(sketch.of(frame));
    return later.size() < 8 * Math.sqrt(tree.order().length);
  }

  /** Returns the nearest in the tree, and all the later ones that are no farther, nearest first. */
  List<Hit> nearest(double[] point, int count) {
    List<Hit> hits = tree.nearest(point, count);
    scan(hits, point, hits.get(hits.size() - 1).distance()).sort(Hit.NEARER);
    return hits;
  }

  List<Hit> within(double[] point, double radius) {
    return scan(tree.within(point, radius), point, radius);
  }

  private List<Hit> scan(List<Hit> hits, double[] point, double radius) {
    for (int i = 0; i < later.size(); i++) {
      double square = Vectors.squaredGap(point, later.get(i));
      if (square <= radius * radius * (1 + 1e-15)) {
        hits.add(new Hit(tree.order().length + i, Math.sqrt(square)));
      }
    }
    return hits;
  }
}
