package org.stiefel4j.cli;

import java.util.List;
import java.util.concurrent.FutureTask;
import org.stiefel4j.bindings.Session;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.Dispatcher;
import org.stiefel4j.linalg.Backends;

/** Starts the {@code stiefel} command. */
public final class Main {
  private Main() {}

  /** Runs the command, and exits with its status. */
  public static void main(String[] arguments) throws InterruptedException {
    Session.useExtraJars();
    System.setProperty("java.awt.headless", "true");
    // Loading the native library takes as long as parsing the arguments, so do both at once.
    Thread preload = new Thread(new FutureTask<>(Backends::preferred), "stiefel-preload");
    if (arguments.length > 1 && !List.of(arguments).contains("--backend")) {
      preload.start();
    }
    int status = Dispatcher.run(Console.system(), arguments);
    preload.join();
    System.exit(status);
  }
}
