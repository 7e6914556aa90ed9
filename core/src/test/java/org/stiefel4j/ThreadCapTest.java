package org.stiefel4j;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.stiefel4j.linalg.Matrix;

/** Runs in a Java that believes it has eight cores, since on two a cap of two shows nothing. */
class ThreadCapTest {
  @Test
  void everyKindOfLoopKeepsToTheCap() throws IOException, InterruptedException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:ActiveProcessorCount=8",
                "-cp",
                System.getProperty("java.class.path"),
                ThreadCapTest.class.getName())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> helpers =
        new String(child.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertThat(child.waitFor()).isZero();
    assertThat(helpers.subList(0, 3)).containsExactly("0", "never started", "1");
    assertThat(Integer.parseInt(helpers.get(3))).isBetween(2, 7);
  }

  /** Prints the most helpers that were at work at once, under each cap. */
  public static void main(String[] arguments) throws InterruptedException {
    for (int cap : new int[] {1, 2, 8}) {
      Stiefel stiefel = Stiefel.create().withThreads(cap);
      Thread caller = new Thread(() -> work(stiefel));
      caller.start();
      long most = 0;
      for (; caller.isAlive(); Thread.sleep(1)) {
        most =
            Math.max(
                most,
                Stream.of(ManagementFactory.getThreadMXBean().dumpAllThreads(false, false))
                    .filter(ThreadCapTest::isHelping)
                    .count());
      }
      System.out.println(most);
      if (cap == 1) {
        // Idle helpers live on, so this also sees loops that are too brief to be sampled.
        boolean started =
            Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().equals("stiefel4j-worker"));
        System.out.println(started ? "started" : "never started");
      }
    }
  }

  private static boolean isHelping(ThreadInfo thread) {
    return thread.getThreadName().equals("stiefel4j-worker")
        && Stream.of(thread.getStackTrace())
            .anyMatch(frame -> frame.getMethodName().equals("work"));
  }

  private static void work(Stiefel stiefel) {
    RandomGenerator random = new Random(1);
    List<Frame> turns =
        Stream.generate(() -> stiefel.randomFrame(3, 2, random)).limit(40_000).toList();
    stiefel.statistics().mean(turns);
    stiefel.batches().distance(turns, turns.subList(0, 1));
    stiefel.statistics().pairwise(turns.subList(0, 1000));
    FrameArray drawn = stiefel.randomFrames(turns.get(0), 0.1, 40_000, 1);
    stiefel.rounding().frames(stiefel.randomFrames(3, 2, 40_000, true, 1).matrices());
    stiefel.withAlignment(Alignment.BASIS).statistics().track(drawn);
    Interpolant curve = stiefel.statistics().spline(new double[] {0, 1, 2}, drawn.subList(0, 3));
    curve.atEach(Matrix.ofRowMajor(40_000, 1, random.doubles(40_000).toArray()));
    stiefel
        .statistics()
        .pairwise(drawn.subList(0, 1000), drawn.subList(0, 1000), SpanMeasure.CHORDAL);
    Frame tall = stiefel.randomFrame(20_000, 40, random);
    Tangent v = stiefel.randomTangent(tall, random);
    Frame end = stiefel.exp(v);
    stiefel.log(tall, end);
    stiefel.connect(tall, end).report();
    stiefel.frame(end.matrix());
    stiefel.tangent(tall, v.times(2).plus(v).matrix());
    stiefel.transport(v, v);
  }
}
