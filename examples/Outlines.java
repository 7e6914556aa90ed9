import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.stiefel4j.Alignment;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Metric;
import org.stiefel4j.Stiefel;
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

  public static void main(String[] arguments) throws IOException {
    Stiefel stiefel = Stiefel.create().withMetric(Metric.euclidean());
    Frame bean = frameOf(stiefel, angle -> 1 + 0.45 * Math.cos(2 * angle) + 0.25 * Math.sin(angle));
    Frame star = frameOf(stiefel, angle -> 1 + 0.4 * Math.cos(5 * angle));
    // Turning the basis turns the outline, so this leaves only the change of shape.
    Geodesic geodesic = stiefel.connect(bean, stiefel.align(bean, star, Alignment.BASIS));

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
        Path.of(arguments.length > 0 ? arguments[0] : "outlines.svg"), svg + "</svg>\n");
    System.out.printf(
        Locale.ROOT,
        "distance %.4f; the outlines close within %.12f%n",
        geodesic.length(),
        widestGap);
  }

  /** Samples an outline given by its radius, and takes a continuous square root of its edges. */
  private static Frame frameOf(Stiefel stiefel, DoubleUnaryOperator radius) {
    double[][] roots = new double[EDGES][];
    double heading = 0;
    for (int i = 0; i < EDGES; i++) {
      double from = 2 * Math.PI * i / EDGES;
      double to = 2 * Math.PI * (i + 1) / EDGES;
      double dx =
          radius.applyAsDouble(to) * Math.cos(to) - radius.applyAsDouble(from) * Math.cos(from);
      double dy =
          radius.applyAsDouble(to) * Math.sin(to) - radius.applyAsDouble(from) * Math.sin(from);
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
