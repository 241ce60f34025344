package io.qqn.cli;

import io.qqn.learn.internal.Destination;
import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogarithmicAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The objective against passes over the data, and on a log scale how far it is above its least. */
final class ConvergencePlot {
  private record Point(double passes, double value) {}

  private final List<Point> points = new ArrayList<>();

  void add(double passes, double value) {
    if (Double.isFinite(value)) {
      points.add(new Point(passes, value));
    }
  }

  void savePng(Path file, String title) throws IOException {
    System.setProperty("java.awt.headless", "true");
    double least = points.stream().mapToDouble(Point::value).min().orElse(0);
    var values = new XYSeries("value");
    var excess = new XYSeries("excess");
    for (Point point : points) {
      values.add(point.passes(), point.value());
      if (point.value() > least) {
        excess.add(point.passes(), point.value() - least);
      }
    }
    var panels = new CombinedDomainXYPlot(new NumberAxis("Passes over the data"));
    panels.setGap(20);
    var linear = new NumberAxis("Objective");
    linear.setAutoRangeIncludesZero(false);
    panels.add(panel(values, linear));
    if (!excess.isEmpty()) {
      var logarithmic = new LogarithmicAxis("Objective above its lowest");
      logarithmic.setExpTickLabelsFlag(true);
      panels.add(panel(excess, logarithmic));
    }
    var chart = new JFreeChart(title, JFreeChart.DEFAULT_TITLE_FONT, panels, false);
    chart.setBackgroundPaint(Color.WHITE);
    byte[] png = ChartUtils.encodeAsPNG(chart.createBufferedImage(900, 700));
    Destination.writeOutput(file, out -> out.write(png));
  }

  private static XYPlot panel(XYSeries series, NumberAxis axis) {
    var line = new XYLineAndShapeRenderer(true, series.getItemCount() < 50);
    line.setSeriesPaint(0, new Color(0x1f77b4));
    line.setSeriesStroke(0, new BasicStroke(2));
    return new XYPlot(new XYSeriesCollection(series), null, axis, line);
  }
}
