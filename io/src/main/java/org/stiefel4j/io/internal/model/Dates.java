package org.stiefel4j.io.internal.model;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;

/** Dates that files store as numbers. */
public final class Dates {
  private static final double MILLISECONDS_A_DAY = 86_400_000;

  /** Beyond about ten thousand years, a number is no date. */
  private static final double MOST_DAYS = 4e6;

  private Dates() {}

  /** Returns the ISO form of so many days after an epoch, with the time of day if there is one. */
  public static String after(LocalDate epoch, double days) {
    if (!(Math.abs(days) < MOST_DAYS)) {
      return Numbers.label(days);
    }
    LocalDateTime time =
        epoch.atStartOfDay().plus(Math.round(days * MILLISECONDS_A_DAY), ChronoUnit.MILLIS);
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }
}
