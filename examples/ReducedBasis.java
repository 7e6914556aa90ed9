import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.knowm.xchart.ChartEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Statistics;
import org.stiefel4j.Stiefel;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/**
 * Interpolates the POD bases of a heated rod, and measures them against simulations that they have
 * not seen. Then it solves at a new parameter from interpolated operators alone.
 *
 * <p>The model is uₜ = 0.01·uₓₓ − 6u + three pulsing heaters, with cold ends. As μ grows the
 * heaters move, and the first fades while the second grows, so their modes cross.
 */
public final class ReducedBasis {
  private static final int NODES = 100;
  private static final int SNAPSHOTS = 80;
  private static final int MODES = 3;
  private static final double UNSEEN = 0.5;
  private static final double[] SAMPLES = {0, 0.2, 0.4, 0.6, 0.8, 1};
  private static final int[] COLOURS = {0x808080, 0xd55e00, 0xe69f00, 0x8fd9c2, 0x0072b2, 0x000000};
  private static final Stiefel STIEFEL = Stiefel.create();
  private static final Backend BACKEND = STIEFEL.backend();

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
    predict(bases);
  }

  /**
   * Each sample's reduced model is in its own basis, with whatever signs and order the SVD gave.
   */
  private static void predict(List<Frame> bases) {
    List<Matrix> operators = new ArrayList<>();
    List<Matrix> loads = new ArrayList<>();
    for (int i = 0; i < SAMPLES.length; i++) {
      MatrixBuffer x = bases.get(i).matrix().toBuffer();
      operators.add(BACKEND.multiply(Transpose.LEFT, x, conducted(x)).toMatrix());
      loads.add(BACKEND.multiply(Transpose.LEFT, x, heaters(SAMPLES[i])).toMatrix());
    }
    Interpolant curve = STIEFEL.statistics().withAlignment(Alignment.BASIS).spline(SAMPLES, bases);
    Matrix operator = curve.operators(operators).at(UNSEEN);
    Matrix load = curve.coefficients(loads).at(UNSEEN);

    MatrixBuffer truth = simulate(UNSEEN);
    int nearest = (int) (UNSEEN / SAMPLES[1]);
    System.out.printf(
        Locale.ROOT,
        "solution at %s: error %.3f from interpolated operators, %.3f from the nearest sample's%n",
        UNSEEN,
        error(solved(curve.at(UNSEEN), operator, load), truth),
        error(solved(bases.get(nearest), operators.get(nearest), loads.get(nearest)), truth));
  }

  /** Runs a model of three unknowns, and lifts its states to the rod. */
  private static MatrixBuffer solved(Frame basis, Matrix operator, Matrix load) {
    MatrixBuffer states =
        run(u -> BACKEND.multiply(Transpose.NEITHER, operator.toBuffer(), u), load.toBuffer());
    return BACKEND.multiply(Transpose.NEITHER, basis.matrix().toBuffer(), states);
  }

  private static MatrixBuffer simulate(double mu) {
    return run(ReducedBasis::conducted, heaters(mu));
  }

  /** Takes explicit Euler steps, and keeps every twentieth as a column. */
  private static MatrixBuffer run(UnaryOperator<MatrixBuffer> operator, MatrixBuffer load) {
    double dt = 0.0025;
    MatrixBuffer snapshots = MatrixBuffer.zeros(load.rows(), SNAPSHOTS);
    MatrixBuffer u = MatrixBuffer.zeros(load.rows(), 1);
    for (int step = 0; step < 20 * SNAPSHOTS; step++) {
      double phase = 2 * Math.PI * step * dt;
      MatrixBuffer pulses =
          MatrixBuffer.wrap(
              3, 1, new double[] {Math.sin(phase), Math.cos(phase), Math.sin(2 * phase)});
      u.add(dt, operator.apply(u)).add(dt, BACKEND.multiply(Transpose.NEITHER, load, pulses));
      snapshots.setBlock(0, step / 20, u);
    }
    return snapshots;
  }

  /** Returns 0.01·uₓₓ − 6u for each column. */
  private static MatrixBuffer conducted(MatrixBuffer u) {
    MatrixBuffer rate = MatrixBuffer.zeros(NODES, u.columns());
    for (int i = 0; i < NODES; i++) {
      for (int j = 0; j < u.columns(); j++) {
        double beside = (i > 0 ? u.get(i - 1, j) : 0) + (i + 1 < NODES ? u.get(i + 1, j) : 0);
        rate.set(
            i, j, 0.01 * (beside - 2 * u.get(i, j)) * (NODES + 1) * (NODES + 1) - 6 * u.get(i, j));
      }
    }
    return rate;
  }

  /** Returns a column for each heater. */
  private static MatrixBuffer heaters(double mu) {
    double[] places = {0.15 + 0.2 * mu, 0.55 + 0.1 * mu * mu, 0.8 + 0.08 * mu};
    double[] powers = {1.5 - mu, 0.5 + mu, 0.5};
    MatrixBuffer heat = MatrixBuffer.zeros(NODES, 3);
    for (int i = 0; i < NODES; i++) {
      for (int j = 0; j < 3; j++) {
        heat.set(
            i, j, powers[j] * Math.exp(-Math.pow(((i + 1.0) / (NODES + 1) - places[j]) / 0.06, 2)));
      }
    }
    return heat;
  }

  /** Returns the leading left singular vectors, with the signs that the SVD gives them. */
  private static Frame pod(MatrixBuffer snapshots) {
    return STIEFEL.frame(BACKEND.svd(snapshots).u().block(0, 0, NODES, MODES).toMatrix());
  }

  /** Returns ‖S − UUᵀS‖/‖S‖. */
  private static double projectionError(Frame basis, MatrixBuffer snapshots) {
    MatrixBuffer u = basis.matrix().toBuffer();
    return error(
        BACKEND.multiply(Transpose.NEITHER, u, BACKEND.multiply(Transpose.LEFT, u, snapshots)),
        snapshots);
  }

  private static double error(MatrixBuffer found, MatrixBuffer truth) {
    return found.add(-1, truth).norm() / truth.norm();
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
