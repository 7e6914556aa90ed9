package org.stiefel4j.bindings;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * A {@link Search} for a host that Java cannot call. It runs on a thread of its own, and the host
 * fetches each question and brings its answer.
 */
public final class ReverseCommunication {
  private final double[] memory;
  private final BlockingQueue<Integer> questions = new LinkedBlockingQueue<>();
  private final BlockingQueue<Integer> answers = new LinkedBlockingQueue<>();
  private final Thread thread;
  private volatile Reply reply = new Reply();

  /** Takes the number of doubles in the search's memory, and whether only to check the gradient. */
  public ReverseCommunication(Search search, double size, boolean check) {
    memory = new double[(int) size];
    search.connect(
        DoubleBuffer.wrap(memory),
        question -> {
          questions.add(question);
          return taken(answers);
        });
    thread =
        new Thread(
            () -> {
              try {
                reply = check ? search.check() : search.run();
              } finally {
                questions.add(0);
              }
            },
            "stiefel4j-search");
    thread.setDaemon(true);
    thread.start();
  }

  private static int taken(BlockingQueue<Integer> queue) {
    try {
      return queue.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The search was closed.");
    }
  }

  /** Returns the memory and then the next question, which is 0 once the {@link #reply} is ready. */
  public double[] question() {
    int question = taken(questions);
    double[] all = Arrays.copyOf(memory, memory.length + 1);
    all[memory.length] = question;
    return all;
  }

  /**
   * Takes the memory's second part, the cost and then the answer, and returns the next question.
   */
  public double[] answer(double[] given) {
    System.arraycopy(given, 0, memory, memory.length / 2, given.length - 1);
    answers.add((int) given[given.length - 1]);
    return question();
  }

  /** Returns the result. */
  public Reply reply() {
    return reply;
  }

  /** Ends the search, if the host leaves before it does. */
  public void close() {
    thread.interrupt();
  }
}
