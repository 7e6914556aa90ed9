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

  /** Makes {@link Sets}. */
  public Sets sets(Session session, Stack frames) {
    return new Sets(session, frames);
  }
}
