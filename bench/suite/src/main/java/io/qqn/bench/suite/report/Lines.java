package io.qqn.bench.suite.report;

import java.awt.BasicStroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.TickUnits;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** A chart of named lines. */
public class Lines extends Picture {
  /** How a series is drawn. */
  public enum Style {
    LINE,
    DASHES,
    DOTS,
    LINE_AND_DOTS
  }

  private final XYSeriesCollection data = new XYSeriesCollection();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
  private final XYPlot plot;

  /** Starts an empty chart. */
  public Lines(String title, ValueAxis horizontal, ValueAxis vertical) {
    super(title);
    renderer.setDrawSeriesLineAsPath(true);
    plot = new XYPlot(data, horizontal, vertical, renderer);
    plot.setDomainGridlinePaint(GRID);
    plot.setRangeGridlinePaint(GRID);
  }

  /** Returns a linear axis. */
  public static ValueAxis linear(String label) {
    NumberAxis axis = new NumberAxis(label);
    axis.setAutoRangeIncludesZero(false);
    axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
    return axis;
  }

  /** Returns a logarithmic axis with ticks at powers of ten. */
  public static ValueAxis logarithmic(String label) {
    LogAxis axis = new LogAxis(label);
    TickUnits decades = new TickUnits();
    List.of(1, 2, 5, 10, 50).forEach(step -> decades.add(new NumberTickUnit(step)));
    axis.setStandardTickUnits(decades);
    axis.setNumberFormatOverride(new DecimalFormat("0E0", new DecimalFormatSymbols(Locale.ROOT)));
    return axis;
  }

  /** Adds a series, drawn in the order given and under those added before. */
  public final void add(String name, Style style, List<? extends Point2D> points) {
    XYSeries series = new XYSeries(name, false);
    points.stream()
        .filter(point -> Double.isFinite(point.getY()))
        .forEach(point -> series.add(point.getX(), point.getY()));
    int index = data.getSeriesCount();
    data.addSeries(series);
    float[] dashes = style == Style.DASHES ? new float[] {5, 4} : null;
    double radius = style == Style.DOTS ? 4 : 2.2;
    renderer.setSeriesPaint(index, color(index));
    renderer.setSeriesStroke(
        index, new BasicStroke(1.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    renderer.setSeriesShape(index, new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius));
    renderer.setSeriesLinesVisible(index, style != Style.DOTS);
    renderer.setSeriesShapesVisible(index, style == Style.DOTS || style == Style.LINE_AND_DOTS);
  }

  @Override
  XYPlot plot() {
    return plot;
  }
}
