package org.stiefel4j;

/** What a {@link Note} is about. Each front end has its own words for the remedy. */
public enum Symptom {
  /** Columns look sign-flipped; the remedy is the alignment {@code signs}. */
  FLIPPED_SIGNS,
  /** Complex columns differ mostly in phase; the remedy is the alignment {@code phases}. */
  ARBITRARY_PHASES,
  /** Columns look swapped; the remedy is the alignment {@code modes} or {@code basis}. */
  SWAPPED_COLUMNS,
  /** Columns are rotations of each other in groups; the note's value gives the blocks. */
  ROTATED_GROUPS,
  /** A geodesic is not proved shortest. */
  UNPROVED,
  /** A centre is in doubt; the remedy is fewer columns, another alignment, or clusters. */
  SCATTERED,
  /** A rounded matrix was taken to the nearest frame. */
  CORRECTED,
  /** A matrix is too far from orthonormal; the remedy is the nearest frame, or a mass. */
  NOT_ORTHONORMAL,
  /** A matrix has more columns than rows; the remedy is its transpose. */
  WIDE,
  /** A matrix is no tangent at its frame; the remedy is its projection. */
  NOT_TANGENT,
  /** A parameter lies outside the samples' range; the remedy is to ask for extrapolation. */
  OUT_OF_RANGE,
  /** Two collections cannot go pair by pair; the remedy is the table of all pairs. */
  UNEQUAL_COUNTS,
  /** Two labels differ only in case, width or a full stop. */
  SIMILAR_LABELS,
  /** Close frames have distant scores; the remedy is to work from distances, or in clusters. */
  TORN,
  /** A point lies outside the samples' convex hull; asking for extrapolation accepts that. */
  OUTSIDE_HULL,
  /** A column is like none of those that were left for it. */
  UNMATCHED,
  /** A step of a sweep has no clear match; the remedy is finer steps, or blocks. */
  UNCLEAR_STEP,
  /** The last principal axis cannot be told from the next; the remedy is more or fewer axes. */
  CLOSE_VARIANCES
}
