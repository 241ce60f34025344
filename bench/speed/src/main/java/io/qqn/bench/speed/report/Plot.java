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
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws the speed-up to a solution against the number of variables. */
public final class Plot {
  private record Line(String label, List<Contender> peers, Contender ours, int rgb) {}

  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  private static final List<Line> LINES =
      List.of(
          new Line("Smile", Standing.SMILE, Contender.QQN_ARRAYS, 0x009E73),
          new Line("Breeze", Standing.BREEZE, Contender.QQN_ARRAYS, 0xCC79A7),
          new Line("Best C++ peer", Standing.NATIVE, Contender.QQN, 0x002B5B),
          new Line("The same, QQN on AVX2", Standing.NATIVE, Contender.QQN_AVX2, 0x56B4E9));

  private Plot() {}

  /** Writes a PNG file. */
  public static void write(Results results, Path file) throws IOException {
    var data = new XYSeriesCollection();
    var renderer = new XYLineAndShapeRenderer();
    for (Line line : LINES) {
      var series = new XYSeries(line.label);
      for (int n : results.sizes(Task.SOLUTION)) {
        double ratio = new Standing(results, Task.SOLUTION, n).speedUp(line.ours, line.peers);
        if (ratio > 0) {
          series.add(n, ratio);
        }
      }
      if (!series.isEmpty()) {
        renderer.setSeriesPaint(data.getSeriesCount(), new Color(line.rgb));
        renderer.setSeriesStroke(data.getSeriesCount(), new BasicStroke(2));
        data.addSeries(series);
      }
    }
    var plot = new XYPlot(data, axis("Variables", 10), axis("Peer's time over QQN's", 2), renderer);
    plot.addRangeMarker(new ValueMarker(1, Color.GRAY, new BasicStroke(1.5f)));
    var chart =
        new JFreeChart(
            "Time to a solution, default options (above 1, QQN is faster)",
            FONT.deriveFont(17f),
            plot,
            true);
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
