package io.qqn.bench.suite.report;

import io.qqn.bench.suite.analysis.SuccessRate;
import io.qqn.bench.suite.run.Runs;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.data.xy.XYBarDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Success rates with their 95% intervals: a cluster of bars per group, a bar per optimizer. */
public final class SuccessBars extends Picture {
  private final XYSeriesCollection data = new XYSeriesCollection();
  private final XYBarRenderer renderer = new XYBarRenderer();
  private final XYPlot plot;

  /** Takes the label and the runs of each group, and the optimizers to show. */
  public SuccessBars(String title, List<String> labels, List<Runs> groups, List<String> names) {
    super(title);
    SymbolAxis axis = new SymbolAxis(null, labels.toArray(String[]::new));
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, labels.size() - 0.5);
    NumberAxis percent = new NumberAxis("Runs that succeed, %");
    percent.setRange(0, 102);
    double width = 0.8 / names.size();
    renderer.setBarPainter(new StandardXYBarPainter());
    renderer.setShadowVisible(false);
    plot = new XYPlot(new XYBarDataset(data, width), axis, percent, renderer);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(GRID);
    for (int i = 0; i < names.size(); i++) {
      add(names.get(i), groups, (i + 0.5) * width - 0.4);
    }
  }

  private void add(String name, List<Runs> groups, double offset) {
    XYSeries series = new XYSeries(name);
    for (int group = 0; group < groups.size(); group++) {
      SuccessRate rate = SuccessRate.of(groups.get(group).by(name));
      double x = group + offset;
      series.add(x, 100 * rate.share());

      plot.addAnnotation(
          new XYLineAnnotation(
              x, 100 * rate.low(), x, 100 * rate.high(), new BasicStroke(1), Color.DARK_GRAY));
    }
    renderer.setSeriesPaint(data.getSeriesCount(), color(data.getSeriesCount()));
    data.addSeries(series);
  }

  @Override
  XYPlot plot() {
    return plot;
  }
}
