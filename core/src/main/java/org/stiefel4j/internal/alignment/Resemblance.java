package org.stiefel4j.internal.alignment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Determinants;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.ColumnMismatch;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixBuffer;

/** Judges whether pairs of frames differ mostly in the signs, or the order, of their columns. */
public final class Resemblance {
  /** The most pairs that are worth a look. */
  public static final int MOST_PAIRS = 300;

  /** With so few rows, any two frames match fairly well in some order, so more is asked of them. */
  private static final int FEW_ROWS = 8;

  /** The share of such pairs that must show the symptom, and their mean cosines once aligned. */
  private static final double LEAST_SHARE = 0.1;

  private static final double FAIR = 0.7;
  private static final double CLOSE = 0.93;
  private static final double EXACT = 0.99;

  /** Columns mix across a cut if their squared cosines with those beyond it sum to this. */
  private static final double CROSSING = 0.1;

  /**
   * A group keeps its span if it loses less than this share, and mixes if no pairing keeps more.
   */
  private static final double MOST_LOST = 0.1;

  private static final double LEAST_MIXED = 0.04;

  private final Algebra algebra;
  private final Symmetry symmetry;
  private final List<ColumnMismatch> pairs = new ArrayList<>();
  private final boolean fewRows;
  private final boolean spatial;

  public Resemblance(Algebra algebra, Symmetry symmetry, List<Pair> given) {
    this.algebra = algebra;
    this.symmetry = symmetry;
    boolean suspect = false;
    for (int i = 0; i < given.size() && !suspect && !symmetry.moves; i++) {
      Pair pair = given.get(i);
      suspect = algebra.mass() != null || !columnsStay(pair.x(), pair.y());
    }
    for (int i = 0; i < given.size() && suspect; i++) {
      pairs.add(ColumnMismatch.of(algebra.field(), given.get(i).overlaps(algebra)));
    }
    spatial =
        suspect && algebra.field() == Field.REAL && given.get(0).r() == 0 && given.get(0).p() <= 3;
    fewRows = !suspect || given.get(0).from().rows() <= FEW_ROWS * algebra.field().width();
  }

  /** Tells, for far less than XᵀY costs, that no column has moved enough to show any symptom. */
  private static boolean columnsStay(MatrixBuffer first, MatrixBuffer second) {
    double[] cosines = Buffers.columnDots(first, second);
    Arrays.sort(cosines);
    return cosines[0] > Math.sqrt(1 - LEAST_MIXED);
  }

  public boolean lacksSigns() {
    double cosine = areRotations() ? EXACT : pairs.size() == 1 ? FAIR : CLOSE;
    return !symmetry.flips && shows(Symmetries.SIGNS, ColumnMismatch::flipped, cosine);
  }

  public boolean lacksModes() {
    return !areRotations() && shows(Symmetries.MODES, ColumnMismatch::crossed, EXACT);
  }

  /**
   * Orientations may turn by any angle; it is a change of handedness that shows an arbitrary
   * representative.
   */
  private boolean areRotations() {
    return spatial && pairs.stream().noneMatch(pair -> Determinants.isNegative(pair.overlaps()));
  }

  /**
   * Cuts the columns wherever they do not mix across the cut, and judges the groups that are left.
   */
  public List<Integer> missingBlocks() {
    if (fewRows) {
      return List.of();
    }
    int p = pairs.get(0).partners().length;
    MatrixBuffer shares = MatrixBuffer.zeros(p, p);
    double[] unmatched = new double[p];
    for (ColumnMismatch pair : pairs) {
      double[] moduli = pair.moduli().data();
      for (int at = 0; at < moduli.length; at++) {
        shares.data()[at] += moduli[at] * moduli[at] / pairs.size();
      }
      for (int j = 0; j < p; j++) {
        unmatched[j] += (1 - Math.pow(moduli[j * p + pair.partners()[j]], 2)) / pairs.size();
      }
    }
    List<Integer> sizes = new ArrayList<>();
    boolean mixed = false;
    double crossing = 0;
    for (int start = 0, end = 1; end <= p; end++) {
      int size = end - start;
      for (int j = 0; j < p; j++) {
        crossing +=
            Integer.signum(j - (end - 1)) * (shares.get(end - 1, j) + shares.get(j, end - 1));
      }
      if (crossing < CROSSING) {
        double lost = 1 - Vectors.sum(shares.block(start, start, size, size).data()) / size;
        boolean turned = size > 1 && lost < MOST_LOST;
        mixed |=
            turned && Arrays.stream(unmatched, start, end).sum() / size > LEAST_MIXED + 2 * lost;
        sizes.addAll(turned ? List.of(size) : Collections.nCopies(size, 1));
        start = end;
      }
    }
    return mixed && sizes.size() > 1 ? sizes : List.of();
  }

  private boolean shows(
      Symmetry cure, Function<ColumnMismatch, List<Integer>> symptom, double cosine) {
    List<ColumnMismatch> hit = Lists.filter(pairs, pair -> !symptom.apply(pair).isEmpty());
    if (hit.isEmpty() || !fewRows) {
      return !hit.isEmpty();
    }
    Symmetry own = cure.over(algebra.field());
    ToDoubleFunction<MatrixBuffer> fit =
        m -> Buffers.trace(algebra.times(m, own.nearestChange(algebra, m))) / m.rows();
    double matching = Vectors.sum(hit.size(), i -> fit.applyAsDouble(hit.get(i).overlaps()));
    return hit.size() >= LEAST_SHARE * pairs.size() && matching > cosine * hit.size();
  }
}
