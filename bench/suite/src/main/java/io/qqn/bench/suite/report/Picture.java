package io.qqn.bench.suite.report;

import java.awt.Color;
import java.awt.Font;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.Plot;

/** A chart with a title, in the report's colors. */
public abstract class Picture {
  /** Okabe and Ito's palette, which readers with color blindness can tell apart. */
  private static final int[] COLORS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000, 0x888888
  };

  static final Color GRID = new Color(0xDDE2E8);

  private final String title;

  Picture(String title) {
    this.title = title;
  }

  abstract Plot plot();

  static Color color(int series) {
    return new Color(COLORS[series % COLORS.length]);
  }

  final String title() {
    return title;
  }

  /** Draws it, at twice the size that the report shows. */
  public final byte[] png() {
    JFreeChart chart =
        new JFreeChart(title, new Font(Font.SANS_SERIF, Font.BOLD, 14), plot(), true);
    chart.setBackgroundPaint(Color.WHITE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      ChartUtils.writeScaledChartAsPNG(out, chart, 600, 420, 2, 2);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }
}
