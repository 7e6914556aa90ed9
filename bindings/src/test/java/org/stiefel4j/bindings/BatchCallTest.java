package org.stiefel4j.bindings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BatchCallTest {
  private static ByteBuffer doubles(double... numbers) {
    ByteBuffer buffer = ByteBuffer.allocate(8 * numbers.length).order(ByteOrder.nativeOrder());
    buffer.asDoubleBuffer().put(numbers);
    return buffer;
  }

  /** Pairs the identity of order two with each of two matrices, which come in uneven pieces. */
  private static BatchCall against(String operation, double... entries) {
    Stack x = new Stack("x", 2, 2, 1, false);
    x.hold(new double[] {1, 0, 0, 1, 9}, new double[0]);
    Stack y = new Stack("y", 2, 2, 2, false);
    y.share(doubles(Arrays.copyOf(entries, 5)));
    y.share(doubles(Arrays.copyOfRange(entries, 5, 8)));
    BatchCall call = new BatchCall(new Session(), operation, "");
    call.add(x);
    call.add(y);
    return call;
  }

  @Test
  void aPairThatFailsIsNanAndIsNamed() {
    Reply reply = against("distance", 1, 0, 0, -1, 0, -1.001, 1, 0).run();
    assertThat(reply.manifest())
        .contains("failure\t0\tNo geodesic", "note\tCORRECTED", "value\tx\treal\t2")
        .doesNotContain("failure\t1");
    assertThat(reply.byColumns("x", false)[0]).isNaN();
    assertThat(reply.byColumns("x", false)[1]).isCloseTo(Math.PI / 2, within(1e-14));
  }

  @Test
  void aValueCanBeWrittenInPiecesOrByColumns() {
    Reply reply = against("log", 1, 0, 0, 1, 0, -1, 1, 0).run();
    ByteBuffer piece = doubles(9, 9, 9);
    Stack room = reply.roomFor("x");
    Stream.of(doubles(9, 9, 9), piece, doubles(9, 9)).forEach(room::share);
    reply.write("x", room);
    assertThat(piece.getDouble(0)).isZero();
    assertThat(piece.getDouble(16)).isCloseTo(-Math.PI / 2, within(1e-14));
    assertThat(reply.byColumns("x", false)[5]).isCloseTo(Math.PI / 2, within(1e-14));
  }

  @Test
  void aMatrixThatIsNoFrameIsNamedWithTheLimitThatApplies() {
    assertThat(against("distance", 1, 0, 0, 1, 2, 0, 0, 1).run().manifest())
        .startsWith("fault\tinput\tNOT_ORTHONORMAL")
        .contains("y[1]", "3.00", "0.01");
  }
}
