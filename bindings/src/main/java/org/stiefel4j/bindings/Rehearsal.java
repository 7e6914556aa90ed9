package org.stiefel4j.bindings;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.stiefel4j.Frame;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;

/** Makes the usual calls once, so that Java can archive their classes for a quicker start. */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] arguments) {
    Stiefel stiefel = Stiefel.create();
    for (int[] shape : new int[][] {{3, 2}, {64, 5}, {2048, 24}}) {
      Frame x = stiefel.randomFrame(shape[0], shape[1], 1);
      Tangent v = stiefel.randomTangent(x, 2);
      Frame far = stiefel.randomFrame(shape[0], shape[1], 3);
      for (String align : List.of("", "signs", "basis")) {
        run("log", align, x.matrix(), stiefel.exp(v).matrix());
        run("log", align, x.matrix(), far.matrix());
        run("distance", align, x.matrix(), x.matrix().times(-1));
      }
      for (String operation : List.of("exp", "project", "norm", "qr", "polar")) {
        run(operation, "", x.matrix(), v.matrix());
      }
    }
  }

  private static void run(String operation, String align, Matrix first, Matrix second) {
    Session session = new Session(false);
    if (!align.isEmpty()) {
      session.align(align);
    }
    ByteBuffer memory =
        ByteBuffer.allocateDirect(3 * Double.BYTES * first.rows() * first.columns());
    memory
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer()
        .put(first.toRowMajor())
        .put(second.toRowMajor());
    Single single = new Single(session, operation, first.rows(), first.columns(), false);
    single.share(memory);
    single.run();
    single.notes();
  }
}
