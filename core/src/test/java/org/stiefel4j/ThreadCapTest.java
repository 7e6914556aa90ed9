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
    assertThat(helpers.subList(0, 2)).containsExactly("0", "1");
    assertThat(Integer.parseInt(helpers.get(2))).isBetween(2, 7);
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
    Frame tall = stiefel.randomFrame(20_000, 40, random);
    stiefel.log(tall, stiefel.exp(stiefel.randomTangent(tall, random)));
  }
}
