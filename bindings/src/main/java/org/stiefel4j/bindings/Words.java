package org.stiefel4j.bindings;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stiefel4j.linalg.internal.RowMatching;

/** Reads names and dates for the command and the packages, so that all take them alike. */
public final class Words {
  private static final Pattern ISO_START = Pattern.compile("\\d{4}-\\d\\d-\\d\\d.*");

  private Words() {}

  /** Returns the place of each wanted row name among the own ones, or −1 where it has none. */
  public static int[] rowPlaces(String[] own, String[] wanted) {
    return RowMatching.places(List.of(own), List.of(wanted));
  }

  /** Reads an ISO date, perhaps with a time and a zone. Without a zone, it is in UTC. */
  public static Optional<Instant> instant(String label) {
    if (!ISO_START.matcher(label).matches()) {
      return Optional.empty();
    }
    try {
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parse(
              label.length() == 10 ? label + "T00:00" : label.replace(' ', 'T'));
      ZoneOffset zone =
          time.isSupported(ChronoField.OFFSET_SECONDS) ? ZoneOffset.from(time) : ZoneOffset.UTC;
      return Optional.of(LocalDateTime.from(time).toInstant(zone));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** Returns a column of dates in ISO form, and any other column as it is. */
  public static List<String> isoDates(List<String> column) {
    return DateColumn.inIsoForm(column);
  }

  /** Returns each date's whole seconds since 1970 and then its nanoseconds, or two NaNs. */
  public static double[] instants(String[] labels) {
    List<String> dates = isoDates(Stream.of(labels).map(String::strip).toList());
    Function<Instant, double[]> parts =
        at -> new double[] {(double) at.getEpochSecond(), at.getNano()};
    double[] none = {Double.NaN, Double.NaN};
    return dates.stream()
        .flatMapToDouble(date -> Arrays.stream(instant(date).map(parts).orElse(none)))
        .toArray();
  }
}
