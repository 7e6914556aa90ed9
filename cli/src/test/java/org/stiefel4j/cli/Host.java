package org.stiefel4j.cli;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Stiefel;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.linalg.Matrix;

/** Someone else's program, which {@link HostTest} runs in a JVM of its own. */
public final class Host {
  /** Threads that native code starts take the name of their creator. */
  private static final String NAME = "host";

  private Host() {}

  public static void main(String[] arguments) throws Exception {
    FutureTask<Object> task =
        new FutureTask<>(
            () ->
                switch (arguments[0]) {
                  case "small" -> nativeThreadsWokenBy(Host::smallWork);
                  case "large" -> nativeThreadsWokenBy(Host::largeWork);
                  case "factorisation" -> nativeThreadsWokenBy(Host::largeFactorisation);
                  case "redeploy" ->
                      List.of(
                          deployed(),
                          deployed(),
                          System.getProperty(
                              "dev.ludovic.netlib.blas.nativeLibPath", "no property"));
                  case "alone" -> threadsStartedUnderALimitOfOne(arguments[1]);
                  default -> rowsReadAfterASolve(Path.of(arguments[1]));
                });
    new Thread(task, NAME).start();
    System.out.print(task.get());
  }

  private static List<Frame> cluster(Stiefel stiefel, int n, int p) {
    Frame center = stiefel.frame(Matrix.identity(n, p));
    return IntStream.range(0, 2)
        .mapToObj(seed -> stiefel.randomTangent(center, seed).matrix().times(0.5))
        .map(step -> stiefel.nearestFrame(center.matrix().plus(step)))
        .toList();
  }

  private static void smallWork(Stiefel stiefel) {
    for (int p : List.of(5, 40, 70)) {
      stiefel.log(stiefel.randomFrame(200, p, 1), stiefel.randomFrame(200, p, 2));
    }
  }

  private static void largeWork(Stiefel stiefel) {
    stiefel.orthonormalityError(stiefel.randomFrame(2000, 500, 1).matrix());
  }

  private static void largeFactorisation(Stiefel stiefel) {
    stiefel.backend().qr(Matrix.identity(2000, 500).toBuffer());
  }

  /** Runs small work in a copy of the library with a class loader of its own, as a server does. */
  private static Object deployed() throws Exception {
    List<URL> entries = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      entries.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(entries.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Thread.currentThread().setContextClassLoader(loader);
      return loader.loadClass(Host.class.getName()).getMethod("inDeployment").invoke(null);
    }
  }

  public static String inDeployment() throws Exception {
    return nativeThreadsWokenBy(Host::smallWork);
  }

  private static String nativeThreadsWokenBy(Consumer<Stiefel> work) throws Exception {
    Stiefel stiefel = Stiefel.create();
    work.accept(stiefel);
    Map<Path, String> before = restingNativeThreads();
    work.accept(stiefel);
    Map<Path, String> after = restingNativeThreads();
    after.entrySet().removeAll(before.entrySet());
    return stiefel.backend().description() + ": " + after.size() + " woken";
  }

  /** Waits until OpenBLAS's threads sleep, and returns how often each has left its core. */
  private static Map<Path, String> restingNativeThreads() throws IOException, InterruptedException {
    Path own = Path.of("/proc/thread-self").toRealPath().getFileName();
    while (true) {
      Map<Path, String> switches = new HashMap<>();
      boolean resting = true;
      try (Stream<Path> tasks = Files.list(Path.of("/proc/self/task"))) {
        for (Path task : tasks.filter(path -> !path.endsWith(own)).toList()) {
          String status = statusOf(task);
          if (status.startsWith("Name:\t" + NAME + "\n")) {
            resting &= status.contains("(sleeping)");
            switches.put(task, status.substring(status.indexOf("voluntary_ctxt_switches")));
          }
        }
      }
      if (resting) {
        return switches;
      }
      Thread.sleep(20);
    }
  }

  /** A compiler thread may end between the listing and the reading. */
  private static String statusOf(Path task) {
    try {
      return Files.readString(task.resolve("status"));
    } catch (IOException e) {
      return "";
    }
  }

  private static List<String> threadsStartedUnderALimitOfOne(String backend) {
    Stiefel stiefel = Stiefel.create().withBackend(backend).withThreads(1);
    Set<Thread> before = new HashSet<>(Thread.getAllStackTraces().keySet());
    // Only a native backend is quick enough for the order at which the solver itself shares work.
    int p = stiefel.backend().isNative() ? 256 : 90;
    List<Frame> frames = cluster(stiefel, 3 * p, p);
    Geodesic geodesic = stiefel.connect(frames.get(0), frames.get(1));
    stiefel.norm(geodesic.velocityAt(0.5));
    stiefel.grassmannDistance(frames.get(0), frames.get(1));
    stiefel.statistics().pairwise(frames);
    stiefel.statistics().pca(frames, 1);
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> !before.contains(thread))
        .map(Thread::getName)
        // This one lends its deep stack while the caller waits.
        .filter(name -> !name.equals("stiefel4j-library"))
        .toList();
  }

  private static int rowsReadAfterASolve(Path file) throws IOException {
    solve(Stiefel.create());
    return MatrixFiles.read(file).rows();
  }

  /**
   * Its frames must be garbage afterwards, since G1 cannot move them out of a large array's way.
   */
  private static void solve(Stiefel stiefel) {
    List<Frame> pair = cluster(stiefel, 900, 440);
    stiefel.log(pair.get(0), pair.get(1));
  }
}
