package org.stiefel4j.internal.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.minimize.Domain;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Frames, or several together, as a minimiser sees them. A step holds a horizontal tangent for
 * each, with its skew part scaled so that the metric needs no frame.
 *
 * @param like a frame of each shape
 */
public record FrameDomain(Space space, List<Matrix> like) implements Domain {
  @Override
  public List<Matrix> moved(List<Matrix> point, MatrixBuffer step) {
    return each(
        step, (j, own) -> space.stepFrom(point.get(j), space.unflattened(point.get(j), own)));
  }

  @Override
  public MatrixBuffer tangent(List<Matrix> point, MatrixBuffer step) {
    return joined(each(step, (j, own) -> space.tangent(point.get(j), own)));
  }

  @Override
  public double inner(MatrixBuffer a, MatrixBuffer b) {
    Algebra algebra = space.algebra();
    MatrixBuffer weighted =
        algebra.mass() == null ? b : joined(each(b, (j, own) -> algebra.weighted(own)));
    return a.dot(weighted) / space.field().width();
  }

  /** Maps the part of a step that belongs to each frame, which must not be written. */
  public <T> List<T> each(MatrixBuffer step, BiFunction<Integer, MatrixBuffer, T> map) {
    List<T> all = new ArrayList<>();
    for (int j = 0, at = 0; j < like.size(); j++) {
      int end = at + like.get(j).rows() * like.get(j).columns();
      double[] own = like.size() == 1 ? step.data() : Arrays.copyOfRange(step.data(), at, end);
      all.add(map.apply(j, MatrixBuffer.wrap(like.get(j).rows(), like.get(j).columns(), own)));
      at = end;
    }
    return all;
  }

  public static MatrixBuffer joined(List<MatrixBuffer> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    double[] all = new double[parts.stream().mapToInt(part -> part.data().length).sum()];
    for (int j = 0, at = 0; j < parts.size(); at += parts.get(j++).data().length) {
      System.arraycopy(parts.get(j).data(), 0, all, at, parts.get(j).data().length);
    }
    return Buffers.row(all);
  }
}
