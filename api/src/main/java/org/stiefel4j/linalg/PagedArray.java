package org.stiefel4j.linalg;

import java.util.Arrays;
import org.stiefel4j.linalg.internal.Passes;

/**
 * Matrices on the heap, in pages. A large one has a page to itself, which is shared with its
 * readers and so never changed.
 */
final class PagedArray extends MatrixArray {
  private static final int LARGE = 1 << 9;
  private static final int PAGE = 1 << 15;

  private final int perPage;
  private final double[][] pages;

  PagedArray(int count, int rows, int columns, boolean complex) {
    super(count, rows, columns, complex);
    perPage = size() >= LARGE ? 1 : Math.max(1, Math.min(count, PAGE / Math.max(1, size())));
    pages = new double[(count + perPage - 1) / perPage][];
    // Pages of one matrix are replaced when they are written, so they can start as the same one.
    if (perPage == 1) {
      Arrays.fill(pages, new double[count == 0 ? 0 : size()]);
    } else {
      // The first touch of fresh memory is slow, and the cores can share it.
      Parallel.inRanges(
          pages.length,
          Math.min(pages.length, Passes.PARTS),
          (part, from, to) -> {
            for (int page = from; page < to; page++) {
              pages[page] = new double[perPage * size()];
            }
          });
    }
  }

  @Override
  public DenseMatrix get(int index) {
    return perPage == 1 ? over(pages[index]) : super.get(index);
  }

  @Override
  public void set(int index, DenseMatrix matrix) {
    if (perPage == 1) {
      pages[index] = partsOf(matrix);
    } else {
      super.set(index, matrix);
    }
  }

  @Override
  public void read(int first, int length, double[] into, int at) {
    for (int done = 0, run; done < length; done += run) {
      int skipped = (first + done) % perPage;
      run = Math.min(length - done, perPage - skipped);
      System.arraycopy(
          pages[(first + done) / perPage],
          skipped * size(),
          into,
          at + done * size(),
          run * size());
    }
  }

  @Override
  public void write(int first, int length, double[] from) {
    for (int done = 0, run; done < length; done += run) {
      int skipped = (first + done) % perPage;
      run = Math.min(length - done, perPage - skipped);
      if (perPage == 1) {
        pages[first + done] = Arrays.copyOfRange(from, done * size(), (done + 1) * size());
      } else {
        System.arraycopy(
            from, done * size(), pages[(first + done) / perPage], skipped * size(), run * size());
      }
    }
  }
}
