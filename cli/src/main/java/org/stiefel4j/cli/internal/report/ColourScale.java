package org.stiefel4j.cli.internal.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** The viridis colours over a range of values, and the bar that explains them. */
record ColourScale(double least, double most) {
  /** The room that the bar takes, with its ticks and its title. */
  static final int WIDTH = 110;

  private static final int STEPS = 100;
  private static final int[] VIRIDIS = {
    0x440154, 0x482878, 0x3e4989, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b,
    0xfde725
  };

  /** A range that is one value is stretched to zero, or to one. */
  static ColourScale over(DoubleSummaryStatistics range) {
    if (range.getMax() - range.getMin() > 1e-6 * Math.abs(range.getMax())) {
      return new ColourScale(range.getMin(), range.getMax());
    }
    return range.getMax() == 0
        ? new ColourScale(0, 1)
        : new ColourScale(Math.min(0, range.getMin()), Math.max(0, range.getMax()));
  }

  double shareOf(double value) {
    return Math.max(0, Math.min(1, (value - least) / (most - least)));
  }

  static Color colour(double share) {
    double place = share * (VIRIDIS.length - 1);
    int below = Math.min((int) place, VIRIDIS.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = VIRIDIS[below] >> shift & 255;
      int to = VIRIDIS[below + 1] >> shift & 255;
      rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return new Color(rgb);
  }

  void paint(Graphics2D g, int left, int top, int height, String title) {
    for (int i = 0; i < STEPS; i++) {
      int y = i * height / STEPS;
      g.setColor(colour(1 - (i + 0.5) / STEPS));
      g.fillRect(left, top + y, 18, Math.min(height - y, height / STEPS + 2));
    }
    g.setColor(Color.BLACK);
    g.setFont(Pictures.PLAIN);
    BigDecimal spacing = roundStep((most - least) / 10);
    for (long k = (long) Math.ceil(least / spacing.doubleValue());
        (double) k * spacing.doubleValue() <= most;
        k++) {
      BigDecimal value = spacing.multiply(BigDecimal.valueOf(k));
      int y = top + (int) Math.round(height * (1 - shareOf(value.doubleValue())));
      g.fillRect(left + 18, y, 4, 1);
      g.drawString(
          Math.abs(spacing.scale()) < 6 ? value.toPlainString() : value.toString(),
          left + 26,
          y + 4);
    }
    Pictures.upwards(
        g, title, left + WIDTH - 18, top + height / 2 + g.getFontMetrics().stringWidth(title) / 2);
  }

  /** Returns the first of 1, 2 and 5 times a power of ten that is at least so large. */
  static BigDecimal roundStep(double least) {
    int power = (int) Math.floor(Math.log10(least));
    return IntStream.of(1, 2, 5)
        .mapToObj(digit -> BigDecimal.valueOf(digit, -power))
        .filter(step -> step.doubleValue() >= least)
        .findFirst()
        .orElse(BigDecimal.valueOf(1, -power - 1));
  }
}
