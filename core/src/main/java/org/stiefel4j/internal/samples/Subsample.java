package org.stiefel4j.internal.samples;

import java.util.ArrayList;
import java.util.List;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Views;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The frames that have a say in the representative of their centre. Of many, they are spread evenly
 * over the order of their hashes, so that neither the order that they came in nor repeats bias the
 * choice. They are chosen when first read, since without a symmetry nobody asks.
 */
final class Subsample {
  private static final int BUCKET_BITS = 12;
  private static final int HASHED_ENTRIES = 16;

  private Subsample() {}

  static List<Matrix> of(List<Matrix> frames) {
    Lazy<List<Matrix>> chosen = new Lazy<>(() -> choose(frames));
    return frames.size() <= Space.SUBSAMPLE
        ? frames
        : Views.of(Space.SUBSAMPLE, i -> chosen.get().get(i));
  }

  private static List<Matrix> choose(List<Matrix> frames) {
    int[] counts = new int[1 << BUCKET_BITS];
    long[] least = new long[counts.length];
    Matrix[] heads = new Matrix[counts.length];
    for (Matrix frame : frames) {
      long hash = hash(Sharing.view(frame).data());
      int bucket = (int) (hash >>> -BUCKET_BITS);
      if (counts[bucket]++ == 0 || hash < least[bucket]) {
        least[bucket] = hash;
        heads[bucket] = frame;
      }
    }
    List<Matrix> subsample = new ArrayList<>();
    long passed = 0;
    for (int bucket = 0; bucket < counts.length; bucket++) {
      passed += counts[bucket];
      while ((long) subsample.size() * frames.size() < passed * Space.SUBSAMPLE) {
        subsample.add(heads[bucket]);
      }
    }
    return subsample;
  }

  private static long hash(double[] entries) {
    long hash = 0;
    for (int i = 0; i < entries.length; i += 1 + entries.length / HASHED_ENTRIES) {
      hash =
          (Long.rotateLeft(hash, 29) ^ Double.doubleToRawLongBits(entries[i]))
              * 0x9E3779B97F4A7C15L;
    }
    return hash;
  }
}
