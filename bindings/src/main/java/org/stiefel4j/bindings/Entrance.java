package org.stiefel4j.bindings;

/**
 * The constructors of this package, for MATLAB. It can call any object's methods, but constructs
 * only from its own class path, and changing that clears the user's variables.
 */
public final class Entrance {
  /** Makes the one object that needs reflection. */
  public Entrance() {}

  /** Makes a {@link Session} whose messages count from one. */
  public Session session() {
    return new Session(true);
  }

  /**
   * Runs a {@link Single} operation on two real matrices, which follow each other column by column.
   * It returns no numbers if the call is long, or has a note or a fault, and so needs the usual
   * way.
   */
  public double[] once(
      String operation,
      String metric,
      String align,
      double rows,
      double columns,
      double[] entries) {
    Session session = session();
    if (!metric.isEmpty()) {
      session.metric(metric);
    }
    if (!align.isEmpty()) {
      session.align(align);
    }
    return new Single(session, operation, (int) rows, (int) columns, false).byColumns(entries);
  }

  /** Makes a {@link Stack}. */
  public Stack stack(String name, double rows, double columns, double count, boolean complex) {
    return new Stack(name, rows, columns, count, complex);
  }

  /** Makes {@link Pairs}. */
  public Pairs pairs(Session session, Stack first, Stack second) {
    return new Pairs(session, first, second);
  }

  /** Makes {@link AtFrames}. */
  public AtFrames atFrames(Session session, Stack bases) {
    return new AtFrames(session, bases);
  }

  /** Makes a {@link Search}. */
  public Search search(Session session) {
    return new Search(session);
  }

  /** Starts a {@link Dialogue}. */
  public Dialogue dialogue(Search search, double size, boolean check) {
    return new Dialogue(search, size, check);
  }

  /** Makes {@link Sets}. */
  public Sets sets(Session session, Stack frames) {
    return new Sets(session, frames);
  }
}
