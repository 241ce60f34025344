package io.qqn.bench.suite.run;

import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.problem.Problem;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A run with the record of how it got there. */
public final class Trace {
  private final NavigableMap<Integer, Double> lowest = new TreeMap<>();
  private final List<Point2D> path = new ArrayList<>();
  private final Run run;

  /** Makes the run. */
  public Trace(Problem problem, Optimizer optimizer, int number) {
    run = Meter.run(problem, optimizer, number, this::improved);
  }

  private void improved(int evaluation, double[] x, double value) {
    lowest.put(evaluation, value);
    if (x.length == 2) {
      path.add(new Point2D.Double(x[0], x[1]));
    }
  }

  /** Returns the outcome. */
  public Run run() {
    return run;
  }

  /** Returns the lowest value among the first evaluations; +∞ if none was finite. */
  public double lowestAfter(int evaluations) {
    Map.Entry<Integer, Double> entry = lowest.floorEntry(evaluations);
    return entry == null ? Double.POSITIVE_INFINITY : entry.getValue();
  }

  /** Returns each new lowest point of a problem of two variables. */
  public List<Point2D> path() {
    return List.copyOf(path);
  }
}
