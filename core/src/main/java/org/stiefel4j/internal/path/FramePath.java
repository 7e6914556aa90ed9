package org.stiefel4j.internal.path;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.iterative.ConjugateGradients;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.Transpose;

/**
 * A path in St(p + r, p) by its frames Zₖ at Lobatto times, with its energy ½·Σ wₖ(‖Żₖ‖² + (β −
 * 1)‖Aₖ‖²), where Ż = DZ and A = skew(ZᵀŻ), and that energy's derivatives for fixed ends.
 *
 * <p>A field along the path is one matrix with a row for each time, so that D acts by one product.
 */
final class FramePath implements ConjugateGradients.Model {
  /** The terms in one node's product from which the nodes are shared among threads. */
  private static final long PARALLEL_WORK = 20_000;

  private static final int MOST_THREADS = 5;

  final Lobatto rule;
  final MatrixBuffer points;
  final MatrixBuffer gradient;

  /** [Ω; K] at the start, which is accurate once the gradient vanishes. */
  final MatrixBuffer velocity;

  /** The gradient of the energy in the last frame. */
  final MatrixBuffer endMomentum;

  private final Algebra algebra;

  private final double beta;

  private final List<PathNode> nodes;
  private final List<PathNode.NodeBuffers> scratch;
  private double energy;
  private double gradientNorm;

  FramePath(Algebra algebra, ReducedPair pair, Lobatto rule, List<PathNode.NodeBuffers> scratch) {
    this.algebra = algebra;
    this.rule = rule;
    this.scratch = scratch;
    beta = pair.beta();
    MatrixBuffer target = pair.target();
    points = algebra.buffer(rule.count(), target.data().length);
    gradient = algebra.bufferLike(points);
    velocity = algebra.zeros(target.rows(), target.columns());
    endMomentum = algebra.bufferLike(target);
    nodes = Lists.tabulate(rule.count(), k -> new PathNode(algebra, pair, rule, k));
    PathNode.write(velocity.addToDiagonal(1), 0, points);
    PathNode.write(target, rule.count() - 1, points);
  }

  /** Returns scratch space for each thread that the nodes of this pair repay. */
  static List<PathNode.NodeBuffers> scratchFor(Algebra algebra, ReducedPair pair) {
    boolean large = (long) pair.target().data().length * pair.p() >= PARALLEL_WORK;
    return Stream.generate(() -> PathNode.NodeBuffers.of(algebra, pair.target()))
        .limit(large ? Math.min(MOST_THREADS, Parallel.threads()) : 1)
        .toList();
  }

  /** Visits the nodes that are at least a margin from the ends. */
  private void forEach(int margin, BiConsumer<PathNode, PathNode.NodeBuffers> visit) {
    Parallel.Task task =
        (part, from, to) -> {
          for (int k = from; k < to; k++) {
            visit.accept(nodes.get(margin + k), scratch.get(part));
          }
        };
    if (scratch.size() == 1) {
      task.run(0, 0, nodes.size() - 2 * margin);
    } else {
      Parallel.inRanges(nodes.size() - 2 * margin, scratch.size(), task);
    }
  }

  /** Moves to the frames nearest to the inner rows of a field, and tells whether there were any. */
  boolean moveTo(MatrixBuffer field) {
    AtomicBoolean singular = new AtomicBoolean();
    forEach(0, (node, own) -> singular.compareAndSet(false, !node.moveTo(field, points, own)));
    if (singular.get()) {
      return false;
    }
    try (var unused = algebra.scope()) {
      MatrixBuffer momenta = algebra.times(rule.derivative, points);
      forEach(0, (node, own) -> node.takeSpeed(momenta, own));
      algebra.multiply(Transpose.LEFT, 1, rule.derivative, momenta, 0, gradient);
      forEach(0, (node, own) -> node.takeForce(gradient, own));
    }
    energy = nodes.stream().mapToDouble(PathNode::energy).sum();
    velocityFrom(gradient, velocity);
    PathNode.read(gradient, rule.count() - 1, endMomentum);
    gradientNorm = clearEnds(gradient).norm();
    return true;
  }

  /** The pull on the first frame is minus the momentum [βΩ; K], to twice the degree in order. */
  private MatrixBuffer velocityFrom(MatrixBuffer forces, MatrixBuffer into) {
    return algebra.restricted(
        Buffers.mix(1 / beta, 0, PathNode.read(forces, 0, into).scale(-1), into));
  }

  double energy() {
    return energy;
  }

  /** Returns the gradient's norm. */
  double gradientNorm() {
    return gradientNorm;
  }

  /** Returns a tangent field that grows evenly from nothing to a move of the last frame. */
  MatrixBuffer spread(MatrixBuffer move) {
    MatrixBuffer field = algebra.cross(Buffers.row(rule.times), Buffers.row(move.data()));
    forEach(0, (node, own) -> node.project(field, 1, own));
    return field;
  }

  /** Returns how the velocity changes as the path moves by a field that keeps it straight. */
  MatrixBuffer velocityChange(MatrixBuffer field) {
    return velocityFrom(vary(field, algebra.bufferLike(field)), algebra.bufferLike(velocity));
  }

  @Override
  public void hessian(MatrixBuffer direction, MatrixBuffer into) {
    clearEnds(vary(direction, into));
  }

  /** Writes how the forces change with the frames. Only the inner ones are made tangent. */
  private MatrixBuffer vary(MatrixBuffer direction, MatrixBuffer forces) {
    if (beta == 1) {
      algebra.multiply(Transpose.NEITHER, 1, rule.stiffness, direction, 0, forces);
    } else {
      try (var unused = algebra.scope()) {
        MatrixBuffer momenta = algebra.times(rule.derivative, direction);
        forEach(0, (node, own) -> node.varySpin(direction, momenta, forces, own));
        algebra.multiply(Transpose.LEFT, 1, rule.derivative, momenta, 1, forces);
      }
    }
    forEach(1, (node, own) -> node.constrain(direction, forces, own));
    return forces;
  }

  /** Inverts the Hessian of a flat space, between two square roots of the inverse metric. */
  @Override
  public void precondition(MatrixBuffer force, MatrixBuffer into) {
    try (var unused = algebra.scope()) {
      double root = 1 / Math.sqrt(beta);
      MatrixBuffer scaled = beta == 1 ? force : project(algebra.copy(force), root);
      algebra.multiply(Transpose.NEITHER, 1, rule.smoothing, scaled, 0, into);
      project(into, root);
    }
  }

  private MatrixBuffer project(MatrixBuffer field, double spinFactor) {
    forEach(1, (node, own) -> node.project(field, spinFactor, own));
    return clearEnds(field);
  }

  private static MatrixBuffer clearEnds(MatrixBuffer field) {
    Arrays.fill(field.data(), 0, field.columns(), 0);
    Arrays.fill(field.data(), field.data().length - field.columns(), field.data().length, 0);
    return field;
  }
}
