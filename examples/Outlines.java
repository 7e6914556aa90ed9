import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.linalg.Matrix;

/**
 * Draws the geodesic between two closed outlines, after Younes, Michor, Shah and Mumford.
 *
 * <p>Write each edge of a polygon as a complex square (e + if)². The polygon closes, with perimeter
 * two, exactly when the vectors e and f are orthonormal. So outlines are points of St(n,2).
 */
public final class Outlines {
  private static final int EDGES = 240;
  private static final int STEPS = 6;

  private Outlines() {}

  /** Takes two tables of corners, one (x, y) a row, and then the picture to write. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length % 2 == 1 && !arguments[arguments.length - 1].endsWith(".svg")) {
      throw new IllegalArgumentException("Give two tables of corners, and then an .svg file.");
    }
    Stiefel stiefel = Stiefel.create().withMetric(Metric.euclidean());
    Frame first =
        frameOf(stiefel, read(arguments.length > 1 ? arguments[0] : "examples/bean.csv"), 0);
    List<double[]> second = read(arguments.length > 1 ? arguments[1] : "examples/star.csv");
    List<double[]> backwards = new ArrayList<>(second);
    Collections.reverse(backwards);
    Frame nearest =
        Stream.of(second, backwards)
            .map(
                corners ->
                    frameOf(
                        stiefel,
                        corners,
                        bestStart(
                            share -> misfit(stiefel, first, frameOf(stiefel, corners, share)))))
            .min(Comparator.comparingDouble(frame -> misfit(stiefel, first, frame)))
            .orElseThrow();
    // Turning the basis turns the outline, so this leaves only the change of shape.
    Geodesic geodesic = stiefel.connect(first, stiefel.align(first, nearest, Alignment.BASIS));

    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='-40 -40 "
                + 80 * (STEPS + 1)
                + " 80'>\n");
    double widestGap = 0;
    for (int step = 0; step <= STEPS; step++) {
      double[][] corners = cornersOf(geodesic.at((double) step / STEPS));
      widestGap = Math.max(widestGap, Math.hypot(corners[EDGES - 1][0], corners[EDGES - 1][1]));
      svg.append(polygon(corners, step));
    }
    Files.writeString(
        Path.of(arguments.length % 2 == 1 ? arguments[arguments.length - 1] : "outlines.svg"),
        svg + "</svg>\n");
    System.out.printf(
        Locale.ROOT,
        "distance %.4f; the outlines close within %.12f%n",
        geodesic.length(),
        widestGap);
  }

  /** Returns the corners, with the first repeated at the end. */
  private static List<double[]> read(String file) throws IOException {
    List<double[]> corners =
        new ArrayList<>(
            List.of(MatrixFiles.read(Path.of(file), ReadOptions.defaults().asList()).toRows()));
    if (corners.size() < 3 || corners.get(0).length != 2) {
      throw new IllegalArgumentException(
          file + " must have two columns, and at least three corners.");
    }
    corners.add(corners.get(0));
    return corners;
  }

  /** A change of basis that reflects would mirror the outline, which is another shape. */
  private static double misfit(Stiefel stiefel, Frame x, Frame y) {
    Matrix turn = stiefel.withAlignment(Alignment.BASIS).change(x, y).matrix();
    boolean mirrors = turn.get(0, 0) * turn.get(1, 1) < turn.get(0, 1) * turn.get(1, 0);
    return mirrors ? Double.POSITIVE_INFINITY : stiefel.grassmannDistance(x, y);
  }

  /** Returns the share of the perimeter with the least misfit, from ever finer grids. */
  private static double bestStart(DoubleUnaryOperator misfit) {
    double best = 0;
    int reach = EDGES;
    for (double spacing = 0.5 / EDGES; spacing > 1e-9; spacing /= 4) {
      double center = best;
      double least = Double.POSITIVE_INFINITY;
      for (int i = -reach; i <= reach; i++) {
        double value = misfit.applyAsDouble(center + i * spacing);
        best = value < least ? center + i * spacing : best;
        least = Math.min(least, value);
      }
      reach = 4;
    }
    return best;
  }

  /**
   * Returns points that are equally far apart along the outline, from a share of its perimeter on.
   */
  private static double[][] resampled(double[][] corners, double start) {
    double[] lengths = new double[corners.length];
    for (int i = 1; i < corners.length; i++) {
      lengths[i] =
          lengths[i - 1]
              + Math.hypot(corners[i][0] - corners[i - 1][0], corners[i][1] - corners[i - 1][1]);
    }
    double[][] points = new double[EDGES][];
    for (int k = 0; k < EDGES; k++) {
      double along = (start + 2 + (double) k / EDGES) % 1 * lengths[corners.length - 1];
      int i = 1;
      while (lengths[i] <= along) {
        i++;
      }
      double back = (lengths[i] - along) / (lengths[i] - lengths[i - 1]);
      points[k] =
          new double[] {
            corners[i][0] + back * (corners[i - 1][0] - corners[i][0]),
            corners[i][1] + back * (corners[i - 1][1] - corners[i][1])
          };
    }
    return points;
  }

  /** Takes a continuous square root of the edges. */
  private static Frame frameOf(Stiefel stiefel, List<double[]> corners, double start) {
    double[][] points = resampled(corners.toArray(double[][]::new), start);
    double[][] roots = new double[EDGES][];
    double heading = 0;
    for (int i = 0; i < EDGES; i++) {
      double dx = points[(i + 1) % EDGES][0] - points[i][0];
      double dy = points[(i + 1) % EDGES][1] - points[i][1];
      heading += Math.IEEEremainder(Math.atan2(dy, dx) - heading, 2 * Math.PI);
      double size = Math.sqrt(Math.hypot(dx, dy));
      roots[i] = new double[] {size * Math.cos(heading / 2), size * Math.sin(heading / 2)};
    }
    // The columns are orthogonal and equally long already, so this only sets the perimeter.
    return stiefel.nearestFrame(Matrix.ofRows(roots));
  }

  /** Adds up the edges from the origin, to which the last corner returns. */
  private static double[][] cornersOf(Frame frame) {
    double[][] corners = new double[EDGES][];
    double x = 0;
    double y = 0;
    for (int i = 0; i < EDGES; i++) {
      double e = frame.matrix().get(i, 0);
      double f = frame.matrix().get(i, 1);
      x += e * e - f * f;
      y += 2 * e * f;
      corners[i] = new double[] {x, y};
    }
    return corners;
  }

  private static String polygon(double[][] corners, int step) {
    StringBuilder points = new StringBuilder();
    double centerX = 0;
    double centerY = 0;
    for (double[] corner : corners) {
      points.append(String.format(Locale.ROOT, "%.2f,%.2f ", 100 * corner[0], -100 * corner[1]));
      centerX += 100 * corner[0] / EDGES;
      centerY -= 100 * corner[1] / EDGES;
    }
    return String.format(
        Locale.ROOT,
        "<polygon transform='translate(%.2f %.2f)' fill='hsl(%d 60%% 55%%)' points='%s'/>\n",
        80 * step - centerX,
        -centerY,
        205 + 25 * step,
        points);
  }
}
