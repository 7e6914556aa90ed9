import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Statistics;
import org.stiefel4j.Stiefel;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/**
 * Interpolates the POD bases of a heated rod, and measures them against simulations that they have
 * not seen.
 *
 * <p>The model is uₜ = 0.01·uₓₓ − 6u + three pulsing heaters, with cold ends. As μ grows the
 * heaters move, and the first fades while the second grows, so their modes cross.
 */
public final class ReducedBasis {
  private static final int NODES = 100;
  private static final int SNAPSHOTS = 80;
  private static final int MODES = 3;
  private static final double[] SAMPLES = {0, 0.2, 0.4, 0.6, 0.8, 1};
  private static final int[] COLOURS = {0x808080, 0xd55e00, 0xe69f00, 0x8fd9c2, 0x0072b2, 0x000000};
  private static final Stiefel STIEFEL = Stiefel.create();

  private ReducedBasis() {}

  /** Takes the files for the plot and for the sampled bases. */
  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    List<Frame> bases = Arrays.stream(SAMPLES).mapToObj(mu -> pod(simulate(mu))).toList();
    MatrixFiles.write(
        Path.of(arguments.length > 1 ? arguments[1] : "bases.npy"),
        MatrixSet.of(bases.stream().map(Frame::matrix).toList()));

    Statistics statistics = STIEFEL.statistics();
    Map<String, DoubleFunction<Frame>> choices = new LinkedHashMap<>();
    choices.put("nearest sample", mu -> bases.get((int) Math.round(mu / SAMPLES[1])));
    choices.put("no alignment", statistics.spline(SAMPLES, bases)::at);
    for (Alignment alignment : List.of(Alignment.SIGNS, Alignment.MODES, Alignment.BASIS)) {
      choices.put(
          "align " + alignment.name().toLowerCase(Locale.ROOT),
          statistics.withAlignment(alignment).spline(SAMPLES, bases)::at);
    }
    choices.put("its own basis", mu -> pod(simulate(mu)));

    double[] unseen = IntStream.range(0, 100).mapToDouble(i -> (i + 0.5) / 100).toArray();
    XYChart chart = chart();
    choices.forEach(
        (name, basisAt) -> {
          double[] errors =
              Arrays.stream(unseen)
                  .map(mu -> projectionError(basisAt.apply(mu), simulate(mu)))
                  .toArray();
          System.out.printf(
              Locale.ROOT, "%-15s %.3f%n", name, Arrays.stream(errors).max().orElseThrow());
          Color colour = new Color(COLOURS[chart.getSeriesCollection().size()]);
          chart
              .addSeries(name, unseen, errors)
              .setMarker(SeriesMarkers.NONE)
              .setLineColor(colour)
              .setLineStyle(
                  name.startsWith("its")
                      ? SeriesLines.DASH_DASH
                      : new BasicStroke(name.endsWith("modes") ? 6 : 2));
        });
    Files.write(
        Path.of(arguments.length > 0 ? arguments[0] : "reduced-basis.png"),
        ChartEncoder.getBytes(chart, "png"));
  }

  /** Takes explicit Euler steps, and keeps every twentieth as a column. */
  private static MatrixBuffer simulate(double mu) {
    double dx = 1.0 / (NODES + 1);
    double dt = 0.0025;
    MatrixBuffer snapshots = MatrixBuffer.zeros(NODES, SNAPSHOTS);
    double[][] heaters = {
      heater(0.15 + 0.2 * mu, 1.5 - mu),
      heater(0.55 + 0.1 * mu * mu, 0.5 + mu),
      heater(0.8 + 0.08 * mu, 0.5)
    };
    double[] u = new double[NODES + 2];
    for (int step = 0; step < 20 * SNAPSHOTS; step++) {
      double phase = 2 * Math.PI * step * dt;
      double[] pulses = {Math.sin(phase), Math.cos(phase), Math.sin(2 * phase)};
      double[] before = u.clone();
      for (int i = 1; i <= NODES; i++) {
        double heat =
            pulses[0] * heaters[0][i] + pulses[1] * heaters[1][i] + pulses[2] * heaters[2][i];
        u[i] +=
            dt
                * (0.01 * (before[i - 1] - 2 * before[i] + before[i + 1]) / dx / dx
                    - 6 * before[i]
                    + heat);
        snapshots.set(i - 1, step / 20, u[i]);
      }
    }
    return snapshots;
  }

  private static double[] heater(double place, double power) {
    return IntStream.rangeClosed(0, NODES)
        .mapToDouble(i -> power * Math.exp(-Math.pow((i / (NODES + 1.0) - place) / 0.06, 2)))
        .toArray();
  }

  /** Returns the leading left singular vectors, with the signs that the SVD gives them. */
  private static Frame pod(MatrixBuffer snapshots) {
    return STIEFEL.frame(STIEFEL.backend().svd(snapshots).u().block(0, 0, NODES, MODES).toMatrix());
  }

  /** Returns ‖S − UUᵀS‖/‖S‖. */
  private static double projectionError(Frame basis, MatrixBuffer snapshots) {
    Backend backend = STIEFEL.backend();
    MatrixBuffer u = basis.matrix().toBuffer();
    return backend
            .multiply(Transpose.NEITHER, u, backend.multiply(Transpose.LEFT, u, snapshots))
            .add(-1, snapshots)
            .norm()
        / snapshots.norm();
  }

  private static XYChart chart() {
    XYChart chart = new XYChart(820, 420);
    chart.setTitle("POD bases of a heated rod, interpolated from six samples");
    chart.setXAxisTitle("parameter μ");
    chart.setYAxisTitle("relative projection error");
    chart
        .getStyler()
        .setXAxisMin(0.0)
        .setXAxisMax(1.0)
        .setXAxisDecimalPattern("0.0")
        .setYAxisLogarithmic(true)
        .setYAxisMin(0.01)
        .setYAxisMax(1.0)
        .setYAxisDecimalPattern("0.##")
        .setPlotGridLinesVisible(false)
        .setLocale(Locale.ROOT);
    chart
        .getStyler()
        .setChartBackgroundColor(Color.WHITE)
        .setLegendBorderColor(Color.WHITE)
        .setLegendPosition(Styler.LegendPosition.OutsideE);
    return chart;
  }
}
