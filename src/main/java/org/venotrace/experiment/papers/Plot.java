package org.venotrace.experiment.papers;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Our results as lines, and the paper's as crosses of the same colour. */
final class Plot {
  /** Okabe and Ito's, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};

  private static final int MOST_MARKED_POINTS = 30;

  private record Key(String name, boolean published) {}

  private record Point(double x, double y) {}

  final String name;
  final String title;
  private final String across;
  private final String up;
  private final Map<Key, List<Point>> series = new LinkedHashMap<>();
  private boolean logarithmic;
  private double floor;

  Plot(String name, String title, String across, String up) {
    this.name = name;
    this.title = title;
    this.across = across;
    this.up = up;
  }

  /** Makes the horizontal axis logarithmic. */
  Plot logarithmic() {
    logarithmic = true;
    return this;
  }

  /** Starts the vertical axis here in place of 0, unless a point lies lower. */
  Plot from(double floor) {
    this.floor = floor;
    return this;
  }

  void ours(String line, double x, double y) {
    add(new Key(line, false), x, y);
  }

  void paper(String line, double x, double y) {
    add(new Key(line, true), x, y);
  }

  private void add(Key key, double x, double y) {
    if (Double.isFinite(y)) {
      floor = Math.min(floor, y);
      series.computeIfAbsent(key, unused -> new ArrayList<>()).add(new Point(x, y));
    }
  }

  byte[] png() throws IOException {
    XYChart chart = new XYChart(760, 380);
    chart.setTitle(title);
    chart.setXAxisTitle(across);
    chart.setYAxisTitle(up);
    style(chart.getStyler());
    List<String> lines = series.keySet().stream().map(Key::name).distinct().toList();
    series.forEach((key, points) -> draw(chart, key, points, lines.indexOf(key.name())));
    return BitmapEncoder.getBitmapBytes(chart, BitmapEncoder.BitmapFormat.PNG);
  }

  private void style(XYStyler styler) {
    styler.setLocale(Locale.ROOT);
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setPlotGridLinesColor(new Color(0xDDDDDD));
    styler.setLegendBorderColor(Color.WHITE);
    styler.setXAxisLogarithmic(logarithmic);
    styler.setYAxisMin(floor);
    styler.setXAxisDecimalPattern("0.####");
    styler.setYAxisDecimalPattern("0.###");
    styler.setXAxisTickMarkSpacingHint(90);
    styler.setMarkerSize(9);
  }

  /**
   * Drops the second point and those inside level stretches: even spacing crowds XChart's ticks.
   */
  private static List<Point> corners(List<Point> points) {
    return IntStream.range(0, points.size())
        .filter(i -> i != 1)
        .filter(
            i ->
                i == 0
                    || i == points.size() - 1
                    || points.get(i).y != points.get(i - 1).y
                    || points.get(i).y != points.get(i + 1).y)
        .mapToObj(points::get)
        .toList();
  }

  private static void draw(XYChart chart, Key key, List<Point> all, int index) {
    Marker[] markers = {
      SeriesMarkers.CIRCLE,
      SeriesMarkers.SQUARE,
      SeriesMarkers.TRIANGLE_UP,
      SeriesMarkers.DIAMOND,
      SeriesMarkers.TRIANGLE_DOWN
    };
    boolean dense = all.size() > MOST_MARKED_POINTS;
    List<Point> points = dense ? corners(all) : all;
    XYSeries drawn =
        chart.addSeries(
            key.name() + (key.published() ? " (paper)" : ""),
            points.stream().mapToDouble(Point::x).toArray(),
            points.stream().mapToDouble(Point::y).toArray());
    Color colour = new Color(COLOURS[index % COLOURS.length]);
    drawn.setLineColor(colour);
    drawn.setMarkerColor(colour);
    if (key.published()) {
      drawn.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
      drawn.setMarker(index % 2 == 0 ? SeriesMarkers.CROSS : SeriesMarkers.PLUS);
    } else if (dense) {
      drawn.setLineStyle(new BasicStroke(index % 2 == 0 ? 1 : 2));
      drawn.setMarker(SeriesMarkers.NONE);
    } else {
      drawn.setLineStyle(new BasicStroke(1.5f));
      drawn.setMarker(markers[index % markers.length]);
    }
  }
}
