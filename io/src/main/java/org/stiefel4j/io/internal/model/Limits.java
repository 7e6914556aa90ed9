package org.stiefel4j.io.internal.model;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** Refuses a declared size before anything is allocated for it. */
public final class Limits {
  public static final int DEEPEST = 32;
  public static final long LARGEST_ARRAY = Integer.MAX_VALUE - 1024;

  /** Compressed or sparse data may always expand to this size, and beyond it by this factor. */
  private static final double FREE_EXPANSION = 256 << 20;

  private static final double LARGEST_RATIO = 100;

  public static final String ADVICE = "Raise it with -Xmx (for the command, in STIEFEL_OPTS).";

  private Limits() {}

  public static void requireHeap(double bytes) {
    if (bytes > freeHeap() && bytes < (double) Runtime.getRuntime().maxMemory()) {
      // Much of what is in use may be garbage.
      System.gc();
    }
    if (bytes > freeHeap()) {
      throw new Unreadable(
          "needs %s of memory, but the Java heap has %s free. %s",
          size(bytes), size(freeHeap()), ADVICE);
    }
  }

  public static void requireDepth(int depth, int most) {
    if (depth > most) {
      throw new Unreadable("nests its variables more than " + most + " deep.");
    }
  }

  public static int requireArray(double length) {
    if (!(length >= 0 && length <= (double) LARGEST_ARRAY)) {
      throw new Unreadable(
          "declares an array of " + (long) length + " entries, but one holds fewer than 2³¹.");
    }
    return (int) length;
  }

  /** Returns an array of a declared length, if it fits. */
  public static double[] doubles(double length) {
    requireHeap(8.0 * requireArray(length));
    return new double[(int) length];
  }

  /** Returns an array with room for more entries, if it fits. */
  public static double[] grown(double[] full) {
    double[] larger = doubles(Math.max(16, 1.5 * full.length));
    System.arraycopy(full, 0, larger, 0, full.length);
    return larger;
  }

  public static void requireExpansion(double expanded, long stored) {
    if (expanded > FREE_EXPANSION && expanded > LARGEST_RATIO * (double) stored) {
      throw new Unreadable(
          "would expand from %s to %s, past the limit of 256 MiB or 100 times its size. If it is"
              + " genuine, save it dense and uncompressed.",
          size((double) stored), size(expanded));
    }
  }

  /** Fills the start of an array, and returns how much of it, or −1 at the end. */
  public interface Bytes {
    int read(byte[] into) throws IOException;
  }

  /** Copies a stream, and lets a check see the running total of its bytes before each write. */
  public static double copy(Bytes in, OutputStream out, DoubleConsumer check) throws IOException {
    byte[] chunk = new byte[1 << 16];
    double total = 0;
    for (int read = in.read(chunk); read >= 0; read = in.read(chunk)) {
      total += read;
      check.accept(total);
      out.write(chunk, 0, read);
    }
    return total;
  }

  public static String size(double bytes) {
    String format = bytes < 1e6 ? "%.0f bytes" : bytes < 1e9 ? "%.0f MB" : "%.3g GB";
    return String.format(Locale.ROOT, format, bytes / (bytes < 1e6 ? 1 : bytes < 1e9 ? 1e6 : 1e9));
  }

  /** Leaves a little over, since filling the last of a heap only makes the collector thrash. */
  private static double freeHeap() {
    Runtime runtime = Runtime.getRuntime();
    long used = runtime.totalMemory() - runtime.freeMemory();
    return (double) (runtime.maxMemory() - used - runtime.maxMemory() / 32);
  }
}
