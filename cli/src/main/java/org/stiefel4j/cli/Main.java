package org.stiefel4j.cli;

import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.Dispatcher;

/** Starts the {@code stiefel} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    System.exit(Dispatcher.run(Console.system(), arguments));
  }
}
