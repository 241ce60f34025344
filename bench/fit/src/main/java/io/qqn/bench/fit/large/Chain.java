package io.qqn.bench.fit.large;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.fit.Constrained;
import io.qqn.fit.ConstrainedResult;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * Hangs a chain of length 2 from (0, 0) and (1, 0), starting from a V. The variables are x and y of
 * each joint in turn, and each link is held to (length / its proper length)² − 1 = 0.
 */
final class Chain implements Task {
  private final int links;
  private final double length;

  /** The number of links is even. */
  Chain(int links) {
    this.links = links;
    length = 2.0 / links;
  }

  /** Returns the height of the centre of mass. */
  @Override
  public double evaluate(double[] joints, double[] gradient) {
    double height = 0;
    for (int i = 0; i < joints.length; i += 2) {
      height += joints[i + 1];
      gradient[i] = 0;
      gradient[i + 1] = 1.0 / links;
    }
    return height / links;
  }

  @Override
  public ConstrainedResult solve(Objective counted, Options.Builder options) {
    double[] start = shape(link -> Math.copySign(Math.sqrt(3), fromMiddle(link)));
    return Constrained.of(counted)
        .equalToZero(links, this::stretches, this::pull)
        .minimize(start, options.build());
  }

  private void stretches(double[] joints, double[] values) {
    for (int link = 0; link < links; link++) {
      double dx = span(joints, link, 0);
      double dy = span(joints, link, 1);
      values[link] = (dx * dx + dy * dy) / (length * length) - 1;
    }
  }

  /** Writes Jᵀ·weights. Joint k ends link k and begins link k + 1. */
  private void pull(double[] joints, double[] weights, double[] product) {
    double scale = 2 / (length * length);
    for (int i = 0; i < joints.length; i++) {
      int k = i / 2;
      double before = weights[k] * span(joints, k, i % 2);
      double after = weights[k + 1] * span(joints, k + 1, i % 2);
      product[i] = scale * (before - after);
    }
  }

  private double span(double[] joints, int link, int axis) {
    double from = link == 0 ? 0 : joints[2 * link - 2 + axis];
    double to = link == links - 1 ? 1 - axis : joints[2 * link + axis];
    return to - from;
  }

  @Override
  public double violation(double[] joints) {
    double[] values = new double[links];
    stretches(joints, values);
    return Arrays.stream(values).map(Math::abs).max().orElseThrow();
  }

  /**
   * Every link bears the same horizontal force and every joint adds the same weight, so the slopes
   * grow evenly from the middle, by the step that makes the chain span its supports.
   */
  @Override
  public double[] minimizer() {
    double step = new BrentSolver(1e-15, 0, 0).solve(1000, s -> width(s) - 1, 0, 100);
    return shape(link -> step * fromMiddle(link));
  }

  private double width(double step) {
    return IntStream.range(0, links)
        .mapToDouble(link -> length / Math.hypot(1, step * fromMiddle(link)))
        .sum();
  }

  private double fromMiddle(int link) {
    return link - (links - 1) / 2.0;
  }

  /** Returns the joints of a chain whose links have these slopes. */
  private double[] shape(IntToDoubleFunction slopes) {
    double[] joints = new double[2 * (links - 1)];
    double x = 0;
    double y = 0;
    for (int link = 0; link < links - 1; link++) {
      double slope = slopes.applyAsDouble(link);
      double dx = length / Math.hypot(1, slope);
      x += dx;
      y += slope * dx;
      joints[2 * link] = x;
      joints[2 * link + 1] = y;
    }
    return joints;
  }
}
