package io.qqn.bench.suite.experiment;

import io.qqn.bench.suite.analysis.Profile;
import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.report.Contours;
import io.qqn.bench.suite.report.Lines;
import io.qqn.bench.suite.report.Lines.Style;
import io.qqn.bench.suite.report.Picture;
import io.qqn.bench.suite.run.Runs;
import io.qqn.bench.suite.run.Trace;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** The charts that follow optimizers through their runs. */
final class Figures {
  private static final int SAMPLES = 200;

  /** Lower values would squeeze the rest of a logarithmic axis. */
  private static final double FLOOR = 1e-8;

  private Figures() {}

  static Picture profile(Runs runs, List<String> names) {
    Profile profile = new Profile(runs);
    Lines lines =
        new Lines(
            "Performance profile",
            Lines.logarithmic("Evaluations, as a multiple of the best optimizer's"),
            Lines.linear("Runs that succeed, %"));
    for (String name : names) {
      lines.add(name, Style.LINE, sample(1000, factor -> 100 * profile.share(name, factor)));
    }
    return lines;
  }

  static Picture convergence(Problem problem, List<Optimizer> optimizers, int starts) {
    return convergence(
        problem,
        optimizers.stream()
            .map(o -> IntStream.range(0, starts).mapToObj(i -> new Trace(problem, o, i)).toList())
            .toList());
  }

  /** Draws the median of each optimizer's traces, up to the median of their lengths. */
  static Picture convergence(Problem problem, List<List<Trace>> tracesByOptimizer) {
    boolean negative =
        tracesByOptimizer.stream().flatMap(List::stream).anyMatch(t -> t.run().value() < -FLOOR);
    double floor = negative ? Double.NEGATIVE_INFINITY : FLOOR;
    Lines lines =
        new Lines(
            problem.name(),
            Lines.logarithmic("Evaluations"),
            negative ? Lines.linear("Value") : Lines.logarithmic("Value"));
    for (List<Trace> traces : tracesByOptimizer) {
      lines.add(
          traces.get(0).run().optimizer(),
          Style.LINE,
          sample(
              median(traces, trace -> trace.run().evaluations()),
              x ->
                  Math.max(
                      floor, median(traces, trace -> trace.lowestAfter((int) Math.round(x))))));
    }
    return lines;
  }

  static double median(List<Trace> traces, ToDoubleFunction<Trace> measure) {
    return StatUtils.percentile(traces.stream().mapToDouble(measure).toArray(), 50);
  }

  static Picture paths(Problem problem, List<Optimizer> optimizers) {
    Contours contours =
        new Contours(
            problem.name(),
            (x, gradient) -> problem.objective().evaluate(problem.box().project(x), gradient));
    for (Optimizer optimizer : optimizers) {
      List<Point2D> path = new Trace(problem, optimizer, 0).path();
      contours.add(optimizer.name(), path.size() < 100 ? Style.LINE_AND_DOTS : Style.LINE, path);
    }
    return contours;
  }

  /** Samples a function from 1 to an end, evenly on a logarithmic axis. */
  private static List<Point2D.Double> sample(double end, DoubleUnaryOperator function) {
    return IntStream.rangeClosed(0, SAMPLES)
        .mapToDouble(i -> Math.pow(end, (double) i / SAMPLES))
        .mapToObj(x -> new Point2D.Double(x, function.applyAsDouble(x)))
        .toList();
  }
}
