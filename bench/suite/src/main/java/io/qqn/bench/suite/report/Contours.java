package io.qqn.bench.suite.report;

import io.qqn.Objective;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.Range;

/** Lines over the contours of a function of two variables. Lighter is lower. */
public final class Contours extends Lines {
  private static final int WIDTH = 720;
  private static final int HEIGHT = 480;
  private static final int BANDS = 14;

  private final Objective objective;

  /** Starts a chart that will cover whatever is added to it. */
  public Contours(String title, Objective objective) {
    super(title, linear("x"), linear("y"));
    this.objective = objective;
  }

  @Override
  XYPlot plot() {
    XYPlot plot = super.plot();
    plot.setBackgroundImage(
        bands(values(plot.getDomainAxis().getRange(), plot.getRangeAxis().getRange())));
    plot.setBackgroundImageAlpha(1);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    return plot;
  }

  private double[] values(Range across, Range up) {
    double[] values = new double[WIDTH * HEIGHT];
    double[] gradient = new double[2];
    for (int row = 0; row < HEIGHT; row++) {
      double y = up.getUpperBound() - (row + 0.5) / HEIGHT * up.getLength();
      for (int column = 0; column < WIDTH; column++) {
        double x = across.getLowerBound() + (column + 0.5) / WIDTH * across.getLength();
        values[row * WIDTH + column] = objective.evaluate(new double[] {x, y}, gradient);
      }
    }
    return values;
  }

  /** Bands by rank suit any scale of values; the square root makes them finer near the bottom. */
  private static BufferedImage bands(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < values.length; i++) {
      double rank = (double) Arrays.binarySearch(sorted, values[i]) / values.length;
      int band = (int) (BANDS * Math.sqrt(rank));
      image.setRGB(i % WIDTH, i / WIDTH, 0xFFFFFF - band * 0x060504);
    }
    return image;
  }
}
