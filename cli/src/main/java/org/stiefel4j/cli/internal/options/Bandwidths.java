package org.stiefel4j.cli.internal.options;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stiefel4j.cli.internal.input.Covariates;
import org.stiefel4j.io.Sheet;

/** The value of {@code --bandwidth} in a regression. */
public final class Bandwidths {
  private static final Pattern WIDTH = Pattern.compile("(.*[0-9.]) ?(ms|s|min|h|d|)");
  private static final Map<String, Double> PER_DAY =
      Map.of("ms", 864e5, "s", 864e2, "min", 1440.0, "h", 24.0, "d", 1.0, "", 1.0);

  private Bandwidths() {}

  /** Returns none for auto, and durations in days, which dates and time stamps count in. */
  public static double[] of(String text, Covariates covariates) {
    List<String> given = text.equalsIgnoreCase("auto") ? List.of() : List.of(text.split(",", -1));
    List<String> units = covariates.rateUnits();
    return IntStream.range(0, given.size())
        .mapToDouble(
            j -> {
              Matcher width = WIDTH.matcher(given.get(j).strip());
              if (!width.matches() || Double.isNaN(Sheet.number(width.group(1)))) {
                throw new IllegalArgumentException(
                    "--bandwidth takes auto, or numbers or durations such as 0.5s, 2min, 3h and 7d;"
                        + " got '"
                        + text
                        + "'.");
              }
              if (!width.group(2).isEmpty()
                  && (given.size() == 1
                      ? units.contains("")
                      : j < units.size() && units.get(j).isEmpty())) {
                throw new IllegalArgumentException(
                    "--bandwidth is a duration, so its covariate must hold dates or time stamps.");
              }
              return Sheet.number(width.group(1)) / requireNonNull(PER_DAY.get(width.group(2)));
            })
        .toArray();
  }
}
