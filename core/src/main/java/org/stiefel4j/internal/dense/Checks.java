package org.stiefel4j.internal.dense;

import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.stiefel4j.linalg.MatrixBuffer;

/** Argument checks, and the wording of figures in messages. */
public final class Checks {
  private Checks() {}

  /** Fills a template in the same way in every locale. */
  public static String worded(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  public static String figure(double value) {
    return worded("%.3g", value);
  }

  /** Returns the exception for bad input, with a value in place of each %s. */
  public static IllegalArgumentException refusal(String template, Object... values) {
    return new IllegalArgumentException(worded(template, values));
  }

  public static double finite(double value, String name) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(name + " must be finite; got " + value + ".");
    }
    return value;
  }

  public static double positive(double value, String name) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be positive and finite; got " + value + ".");
    }
    return value;
  }

  public static int between(int value, int least, int most, String name) {
    if (value < least || value > most) {
      String range = least == most ? Integer.toString(least) : "from " + least + " to " + most;
      throw refusal(
          "%s must be %s; got %s.",
          name, most == Integer.MAX_VALUE ? "at least " + least : range, value);
    }
    return value;
  }

  public static int atLeast(int value, int least, String name) {
    return between(value, least, Integer.MAX_VALUE, name);
  }

  public static void exactly(int value, int wanted, String name) {
    between(value, wanted, wanted, name);
  }

  public static <E extends Enum<E>> E named(E[] choices, String name, String kind) {
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(name)) {
        return choice;
      }
    }
    String known = Arrays.toString(choices).toLowerCase(Locale.ROOT);
    throw new IllegalArgumentException(
        "There is no " + kind + " '" + name + "'. Choose from " + known + ".");
  }

  public static MatrixBuffer finite(MatrixBuffer a) {
    return finite(a, Field.REAL);
  }

  public static MatrixBuffer finite(MatrixBuffer a, Field field) {
    double[] data = a.data();
    for (int i = 0; i < data.length; i++) {
      if (!Double.isFinite(data[i])) {
        throw refusal(
            "The entry in row %s, column %s is %s, but every entry must be finite.",
            i / a.columns() / field.width() + 1, i % a.columns() / field.width() + 1, data[i]);
      }
    }
    return a;
  }

  public static void frameShape(int n, int p) {
    if (p < 1 || p > n) {
      throw new IllegalArgumentException(noFrame(n, p));
    }
  }

  /** Returns the doubles that hold a matrix over a field, if one array can. */
  public static long storedEntries(int n, int p, Field field) {
    double stored = (double) n * p * field.width() * field.width();
    if (stored > Integer.MAX_VALUE - 8) {
      String limit =
          field == Field.REAL ? "a frame has fewer than 2³¹" : "a complex frame has fewer than 2²⁹";
      throw refusal("The shape is %s×%s, but %s entries.", n, p, limit);
    }
    return (long) stored;
  }

  /** Refuses at once frames that would only fail after filling the heap. */
  public static void room(long count, int n, int p, Field field) {
    double mebibytes =
        (double) count * (8.0 * (double) storedEntries(n, p, field) + 80) / (1 << 20);
    long heap = Runtime.getRuntime().maxMemory() >> 20;
    if (mebibytes > 0.9 * (double) heap) {
      String what = (count == 1 ? "A frame of " : count + " frames of ") + n + "×" + p;
      String text = "%s would take %s MiB, but the Java heap has %s MiB.";
      throw new IllegalArgumentException(
          text.formatted(what, Math.round(mebibytes), heap), new OutOfMemoryError());
    }
  }

  public static String noFrame(int n, int p) {
    String rule = "a frame needs at least one column, and at least as many rows as columns.";
    return "The shape is " + n + "×" + p + ", but " + rule;
  }

  public static void sameShape(MatrixBuffer a, MatrixBuffer b) {
    sameShape(a, b, Field.REAL);
  }

  public static void sameShape(MatrixBuffer a, MatrixBuffer b, Field field) {
    if (a.rows() != b.rows() || a.columns() != b.columns()) {
      throw new IllegalArgumentException(
          "The shapes differ: " + shape(a, field) + " and " + shape(b, field) + ".");
    }
  }

  public static String shape(MatrixBuffer a, Field field) {
    return a.rows() / field.width() + "×" + a.columns() / field.width();
  }

  /** Ends a long call if its thread was interrupted, leaving the flag set. */
  public static void notInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The thread was interrupted.");
    }
  }
}
