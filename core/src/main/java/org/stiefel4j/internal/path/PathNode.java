package org.stiefel4j.internal.path;

import java.util.function.Supplier;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** One frame of a {@link FramePath}, with its terms in the energy's derivatives. */
final class PathNode {
  private final Algebra algebra;
  private final int row;
  private final boolean inner;
  private final double weight;

  /** β − 1, the weight of the skew part beyond its share in the speed. */
  private final double extra;

  final MatrixBuffer frame;
  private final MatrixBuffer speed;
  private final MatrixBuffer skewPart;

  /** The symmetric part of Zᵀ·∂E/∂Z, the force that holds the frame on the manifold. */
  private final MatrixBuffer tension;

  private double energy;

  /** One thread's buffers: three of a frame's shape, and a square. */
  record NodeBuffers(
      MatrixBuffer first, MatrixBuffer second, MatrixBuffer third, MatrixBuffer square) {
    static NodeBuffers of(Algebra algebra, MatrixBuffer like) {
      MatrixBuffer square = algebra.buffer(like.columns(), like.columns());
      Supplier<MatrixBuffer> frame = () -> algebra.bufferLike(like);
      return new NodeBuffers(frame.get(), frame.get(), frame.get(), square);
    }
  }

  PathNode(Algebra algebra, ReducedPair pair, Lobatto rule, int row) {
    this.algebra = algebra;
    this.row = row;
    inner = row > 0 && row + 1 < rule.count();
    weight = rule.weights[row];
    extra = pair.beta() - 1;
    frame = algebra.bufferLike(pair.target());
    speed = algebra.bufferLike(frame);
    skewPart = algebra.buffer(pair.p(), pair.p());
    tension = algebra.bufferLike(skewPart);
  }

  double energy() {
    return energy;
  }

  /** Takes the frame nearest to its row of a field into the points; the ends keep theirs. */
  boolean moveTo(MatrixBuffer field, MatrixBuffer points, NodeBuffers own) {
    algebra.restricted(read(inner ? field : points, row, frame));
    boolean found = !inner || Orthonormal.polish(algebra, frame, own.first(), own.square());
    write(frame, row, points);
    return found;
  }

  /** Replaces Ż in its row by the weighted momentum w(Ż + (β − 1)ZA). */
  void takeSpeed(MatrixBuffer field, NodeBuffers own) {
    MatrixBuffer momentum = Buffers.assign(own.first(), read(field, row, speed));
    if (extra != 0) {
      algebra.multiply(Transpose.LEFT, 1, frame, speed, 0, skewPart);
      algebra.accumulate(momentum, extra, frame, Buffers.mix(1, 0, skewPart, skewPart));
    }
    energy = momentum.scale(weight).dot(speed) / 2;
    write(momentum, row, field);
  }

  /** Adds its own term to the force in its row, and keeps the tangent part there. */
  void takeForce(MatrixBuffer field, NodeBuffers own) {
    MatrixBuffer force = read(field, row, own.first());
    if (extra != 0) {
      algebra.accumulate(force, -extra * weight, speed, skewPart);
    }
    write(tangent(force, 1, tension), row, field);
  }

  /** Given a change ξ, replaces ξ̇ by the change of momentum, and writes that of its own force. */
  void varySpin(
      MatrixBuffer direction, MatrixBuffer momenta, MatrixBuffer forces, NodeBuffers own) {
    MatrixBuffer change = read(direction, row, own.first());
    MatrixBuffer rate = read(momenta, row, own.second());
    MatrixBuffer turn = algebra.multiply(Transpose.LEFT, 1, frame, rate, 0, own.square());
    Buffers.mix(1, 0, algebra.multiply(Transpose.LEFT, 1, change, speed, 1, turn), turn);
    MatrixBuffer force =
        algebra.multiply(Transpose.NEITHER, -extra * weight, rate, skewPart, 0, own.third());
    write(algebra.accumulate(force, -extra * weight, speed, turn), row, forces);
    algebra.accumulate(algebra.accumulate(rate, extra, change, skewPart), extra, frame, turn);
    write(rate.scale(weight), row, momenta);
  }

  /** Adds the tension's share to the change of force in its row, and keeps the tangent part. */
  void constrain(MatrixBuffer direction, MatrixBuffer forces, NodeBuffers own) {
    MatrixBuffer force = read(forces, row, own.first());
    algebra.accumulate(force, -1, read(direction, row, own.second()), tension);
    write(tangent(force, 1, own.square()), row, forces);
  }

  /** Makes its row of a field tangent, and scales the part in the span. */
  void project(MatrixBuffer field, double spinFactor, NodeBuffers own) {
    write(tangent(read(field, row, own.first()), spinFactor, own.square()), row, field);
  }

  private MatrixBuffer tangent(MatrixBuffer a, double spinFactor, MatrixBuffer removed) {
    algebra.multiply(Transpose.LEFT, 1, frame, a, 0, removed);
    return algebra.restricted(
        algebra.accumulate(a, -1, frame, Buffers.mix(1 - spinFactor, 1, removed, removed)));
  }

  static MatrixBuffer read(MatrixBuffer field, int row, MatrixBuffer into) {
    System.arraycopy(field.data(), row * field.columns(), into.data(), 0, field.columns());
    return into;
  }

  static void write(MatrixBuffer from, int row, MatrixBuffer field) {
    System.arraycopy(from.data(), 0, field.data(), row * field.columns(), field.columns());
  }
}
