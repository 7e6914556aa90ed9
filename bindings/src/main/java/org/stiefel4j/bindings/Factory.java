package org.stiefel4j.bindings;

/**
 * The constructors of this package, for MATLAB. It can call any object's methods, but constructs
 * only from its own class path, and changing that clears the user's variables.
 */
public final class Factory {
  private Reply last = new Reply();

  /** Makes the one object that needs reflection. */
  public Factory() {}

  /** Makes a {@link Session}. */
  public Session session() {
    return new Session();
  }

  /**
   * Runs an operation on single real matrices, which follow each other column by column, in one
   * crossing. If there is more to say than the result, it returns no numbers, and {@link #last} has
   * all of it.
   *
   * @param words the operation, its choice, the metric, the alignment and the name of each matrix,
   *     a line each
   */
  public double[] once(String words, double rows, double columns, double[] entries) {
    String[] each = words.split("\n", -1);
    Session session = session();
    if (!each[2].isEmpty()) {
      session.metric(each[2]);
    }
    if (!each[3].isEmpty()) {
      session.align(each[3]);
    }
    BatchCall call = batch(session, each[0], each[1]);
    for (int k = 4; k < each.length; k++) {
      call.add(
          stack(each[k], rows, columns, 1, false)
              .holding(entries, (k - 4) * (int) (rows * columns)));
    }
    last = call.run();
    return last.isOneValue() ? last.byColumns("x", false) : new double[0];
  }

  /** Returns the reply of the last call of {@link #once}. */
  public Reply last() {
    return last;
  }

  /** Makes a {@link BatchCall}. */
  public BatchCall batch(Session session, String operation, String choice) {
    return new BatchCall(session, operation, choice);
  }

  /** Makes a {@link Stack}. */
  public Stack stack(String name, double rows, double columns, double count, boolean complex) {
    return new Stack(name, rows, columns, count, complex);
  }

  /** Makes {@link Pairs}. */
  public Pairs pairs(Session session, Stack first, Stack second) {
    return new Pairs(session, first, second);
  }

  /** Makes {@link AtMean}. */
  public AtMean atMean(Session session, Stack mean) {
    return new AtMean(session, mean);
  }

  /** Makes a {@link Search}. */
  public Search search(Session session) {
    return new Search(session);
  }

  /** Starts a {@link ReverseCommunication}. */
  public ReverseCommunication dialogue(Search search, double size, boolean check) {
    return new ReverseCommunication(search, size, check);
  }

  /** Makes {@link Sets}. */
  public Sets sets(Session session, Stack frames) {
    return new Sets(session, frames);
  }
}
