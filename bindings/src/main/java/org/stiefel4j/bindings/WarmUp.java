package org.stiefel4j.bindings;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;

/** Makes the usual calls once, so that Java can archive their classes for a quicker start. */
final class WarmUp {
  private WarmUp() {}

  public static void main(String[] arguments) {
    Stiefel stiefel = Stiefel.create();
    for (int[] shape : new int[][] {{3, 2}, {64, 5}, {2048, 24}}) {
      Frame x = stiefel.randomFrame(shape[0], shape[1], 1);
      Tangent v = stiefel.randomTangent(x, 2);
      Frame far = stiefel.randomFrame(shape[0], shape[1], 3);
      for (String align : List.of("", "signs", "basis")) {
        run("log", "", align, x.matrix(), stiefel.exp(v).matrix());
        run("log", "", align, x.matrix(), far.matrix());
        run("distance", "", align, x.matrix(), x.matrix().times(-1));
      }
      for (String operation : List.of("exp", "project", "norm", "retract")) {
        run(operation, "qr", "", x.matrix(), v.matrix());
        run(operation, "polar", "", x.matrix(), v.matrix());
      }
    }
  }

  /** Runs one step, and then enough of them to go in tiles. */
  private static void run(String operation, String choice, String align, Matrix... matrices) {
    Session session = new Session();
    if (!align.isEmpty()) {
      session.align(align);
    }
    for (int steps : new int[] {1, matrices[0].rows() < 100 ? 20 : 1}) {
      BatchCall call = new BatchCall(session, operation, choice);
      for (Matrix matrix : matrices) {
        Stack stack = new Stack("x", matrix.rows(), matrix.columns(), steps, false);
        stack.share(ByteBuffer.allocateDirect(Double.BYTES * steps * stack.size()));
        IntStream.range(0, steps).forEach(i -> stack.set(i, matrix));
        call.add(stack);
      }
      boolean isNumber = operation.matches("distance|norm");
      int rows = isNumber ? 1 : matrices[0].rows();
      Stack result = new Stack("result", rows, isNumber ? 1 : matrices[0].columns(), steps, false);
      result.share(ByteBuffer.allocateDirect(Double.BYTES * steps * result.size()));
      call.into(result);
      call.layout();
      call.isBrief();
      call.runQuietly();
    }
  }
}
