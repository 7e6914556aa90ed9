package org.stiefel4j;

import java.util.List;

/**
 * The columns of one frame that look like another's, but for their sign or their place. Both lists
 * count from zero, and are empty if the frames look unrelated.
 *
 * @param flipped the columns of the first frame that the second has with the opposite sign, or a
 *     far other phase
 * @param crossed the columns of the first frame that the second has in another place
 */
public record Mismatch(List<Integer> flipped, List<Integer> crossed) {
  /** Copies the lists. */
  public Mismatch {
    flipped = List.copyOf(flipped);
    crossed = List.copyOf(crossed);
  }
}
