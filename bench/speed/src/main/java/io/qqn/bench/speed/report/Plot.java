package io.qqn.bench.speed.report;

import io.qqn.bench.speed.race.Contender;
import io.qqn.bench.speed.race.Results;
import io.qqn.bench.speed.race.Task;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.util.List;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.block.BlockBorder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws solver time against the number of variables. */
public final class Plot {
  private record Line(Contender contender, int rgb) {}

  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  private static final List<Line> LINES =
      List.of(
          new Line(Contender.SCIPY, 0x009E73),
          new Line(Contender.BREEZE, 0xCC79A7),
          new Line(Contender.LIBLBFGS, 0xE69F00),
          new Line(Contender.LBFGSPP, 0xD55E00),
          new Line(Contender.FLOOR, 0x999999),
          new Line(Contender.QQN_1, 0x002B5B),
          new Line(Contender.QQN_2, 0x0072B2),
          new Line(Contender.QQN_FLOAT, 0x56B4E9));

  private Plot() {}

  /** Writes a PNG file. */
  public static void write(Results results, Path file) throws IOException {
    var data = new XYSeriesCollection();
    var renderer = new XYLineAndShapeRenderer();
    for (Line line : LINES) {
      var series = new XYSeries(line.contender.label());
      for (int n : results.sizes(Task.SWEEP)) {
        double nanos = results.of(Task.SWEEP, n, line.contender).get("nanos");
        if (nanos > 0) {
          series.add(n, nanos);
        }
      }
      if (!series.isEmpty()) {
        renderer.setSeriesPaint(data.getSeriesCount(), new Color(line.rgb));
        renderer.setSeriesStroke(data.getSeriesCount(), new BasicStroke(2));
        data.addSeries(series);
      }
    }
    var plot =
        new XYPlot(
            data, axis("Variables", 10), axis("ns per variable per evaluation", 2), renderer);
    var chart =
        new JFreeChart(
            "Solver time with 10 pairs (lower is better)", FONT.deriveFont(17f), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(8, 8, 8, 8));
    chart.getLegend().setPosition(RectangleEdge.RIGHT);
    chart.getLegend().setFrame(BlockBorder.NONE);
    chart.getLegend().setItemFont(FONT);
    ChartUtils.saveChartAsPNG(file.toFile(), chart, 900, 480);
  }

  private static LogAxis axis(String label, int base) {
    var axis = new LogAxis(label);
    axis.setBase(base);
    axis.setTickUnit(new NumberTickUnit(1));
    axis.setMinorTickMarksVisible(false);
    axis.setNumberFormatOverride(new DecimalFormat("#,##0.##"));
    axis.setLabelFont(FONT);
    axis.setTickLabelFont(FONT);
    axis.setLowerMargin(0.04);
    axis.setUpperMargin(0.08);
    return axis;
  }
}
