package org.stiefel4j.cli.internal.report;

import java.awt.Color;
import java.util.List;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The colours and markers of every series. */
final class Charts {
  /** Okabe and Ito's colours, which stay apart under colour blindness, then four more. */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000, 0x7b4fc9, 0x8c6d31,
    0x808080, 0xb2182b
  };

  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CIRCLE,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.TRIANGLE_DOWN);

  private Charts() {}

  static Color colour(int index) {
    return new Color(COLOURS[index % COLOURS.length]);
  }

  static Marker marker(int index) {
    return MARKERS.get(index % MARKERS.size());
  }

  static XYSeries add(XYChart chart, String name, List<double[]> points, int index) {
    XYSeries series =
        chart.addSeries(
            name,
            points.stream().mapToDouble(point -> point[0]).toArray(),
            points.stream().mapToDouble(point -> point[1]).toArray());
    series.setMarker(marker(index)).setMarkerColor(colour(index)).setLineColor(colour(index));
    return series;
  }
}
