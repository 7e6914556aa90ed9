package org.stiefel4j.conformance;

import java.util.List;
import org.stiefel4j.Accuracy;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;

/** Rules 6.x: the geometry, end to end, with every kernel on the backend. */
final class GeometryRules {
  static final List<Rule> ALL =
      List.of(
          new Rule(
              "6.1", "exp, auto and SSAF agree with a 50-digit geodesic", GeometryRules::precise),
          new Rule(
              "6.2",
              "Logarithms give back planted velocities at larger sizes",
              GeometryRules::planted),
          new Rule("6.3", "Flipped signs are reached by half turns", GeometryRules::flipped));

  private GeometryRules() {}

  private static void precise(Backend backend) {
    for (int[] shape : new int[][] {{3, 1}, {4, 4}, {5, 4}, {7, 4}, {8, 3}}) {
      int n = shape[0];
      int p = shape[1];
      MatrixBuffer dense = SampleMatrices.gaussian(n, n, 1);
      MatrixBuffer a =
          dense.transposed().add(-1, dense).setBlock(p, p, MatrixBuffer.zeros(n - p, n - p));
      a.scale(1.2 * Math.sqrt(2) / a.norm());
      MatrixBuffer basis = SampleMatrices.orthogonal(n, 3);
      Stiefel stiefel = Stiefel.create(Accuracy.onTrial(backend));
      Frame x = stiefel.frame(basis.block(0, 0, n, p).toMatrix());
      MatrixBuffer y = Truth.times(basis, Truth.exponential(a)).block(0, 0, n, p);
      Tangent v = stiefel.tangent(x, Truth.times(basis, a).block(0, 0, n, p).toMatrix());
      Truth.near(stiefel.exp(v).matrix().toBuffer(), y, 1e-13, "exp");
      recovers(stiefel, v, stiefel.frame(y.toMatrix()), 1.2);
    }
  }

  private static void planted(Backend backend) {
    Stiefel stiefel = Stiefel.create(Accuracy.onTrial(backend));
    for (int[] shape : new int[][] {{500, 9}, {150, 66}, {50, 36}}) {
      Tangent v = stiefel.randomTangent(stiefel.randomFrame(shape[0], shape[1], 1), 2).times(1.5);
      recovers(stiefel, v, stiefel.exp(v), 1.5);
    }
  }

  private static void recovers(Stiefel stiefel, Tangent v, Frame y, double length) {
    for (LogMethod method : List.of(LogMethod.auto(), LogMethod.ssaf())) {
      Geodesic geodesic = stiefel.withMethod(method).connect(v.base(), y);
      Truth.near(geodesic.length(), length, 1e-9, "the distance by " + method);
      Truth.near(
          geodesic.velocity().matrix().toBuffer(),
          v.matrix().toBuffer(),
          1e-8,
          "the velocity by " + method);
    }
  }

  private static void flipped(Backend backend) {
    Stiefel stiefel = Stiefel.create(Accuracy.onTrial(backend));
    MatrixBuffer x = SampleMatrices.orthogonal(10, 4).block(0, 0, 10, 4);
    MatrixBuffer y = Truth.times(x, Truth.diagonal(-1, -1, 1, -1));
    Geodesic geodesic = stiefel.connect(stiefel.frame(x.toMatrix()), stiefel.frame(y.toMatrix()));
    Truth.near(geodesic.length(), Math.sqrt(2) * Math.PI, 1e-8, "two half turns");
    Truth.near(stiefel.exp(geodesic.velocity()).matrix().toBuffer(), y, 1e-9, "their endpoint");
  }
}
