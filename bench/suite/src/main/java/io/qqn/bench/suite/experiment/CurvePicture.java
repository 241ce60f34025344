package io.qqn.bench.suite.experiment;

import io.qqn.Method;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.bench.suite.problem.Paper;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.report.Contours;
import io.qqn.bench.suite.report.Lines.Style;
import io.qqn.bench.suite.report.Picture;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * Draws one search of a real run. The solver does not expose its curve, so the curve is recovered
 * from the points that it evaluated: the first trial is x + d, and in this variant the leg is a
 * multiple of the gradient, which the second trial fixes.
 */
public final class CurvePicture {
  /** One iteration that went inside the curve. */
  record Search(long iteration, RealVector x, RealVector leg, List<RealVector> trials) {
    static Search of(long iteration, RealVector x, RealVector gradient, List<RealVector> trials) {
      RealVector end = trials.get(0).subtract(x);
      RealVector second = trials.get(1).subtract(x);
      double t = Math.sqrt(cross(gradient, second) / cross(gradient, end));
      RealVector leg = second.subtract(end.mapMultiply(t * t)).mapDivide(t * (1 - t));
      return new Search(iteration, x, leg, trials);
    }

    RealVector end() {
      return trials.get(0).subtract(x);
    }

    RealVector at(double t) {
      return x.add(leg.combine(t * (1 - t), t * t, end()));
    }

    /** The accepted point's distance from the straight step, relative to that step's length. */
    double bend() {
      RealVector taken = trials.get(trials.size() - 1).subtract(x);
      return Math.abs(cross(taken, end())) / end().dotProduct(end());
    }
  }

  private CurvePicture() {}

  /** Returns the picture of the most curved search on Rosenbrock's function. */
  public static Picture draw() {
    Problem problem = rosenbrock();
    Search search =
        searches(problem.objective(), -1.2, 1).stream()
            .max(Comparator.comparingDouble(Search::bend))
            .orElseThrow();
    Contours picture =
        new Contours("Rosenbrock, iteration " + search.iteration(), problem.objective());
    RealVector x = search.x();
    List<RealVector> curve =
        IntStream.rangeClosed(0, 100).mapToObj(i -> search.at(i / 100.0)).toList();
    picture.add("Curve x(t)", Style.LINE, points(curve));
    picture.add("L-BFGS step d", Style.DASHES, points(List.of(x, search.at(1))));
    picture.add("Gradient leg b", Style.DASHES, points(List.of(x, x.add(search.leg()))));
    int last = search.trials().size() - 1;
    picture.add("Rejected", Style.DOTS, points(search.trials().subList(0, last)));
    picture.add("Accepted", Style.DOTS, points(List.of(search.trials().get(last))));
    picture.add("x", Style.DOTS, points(List.of(x)));
    return picture;
  }

  static Problem rosenbrock() {
    return Paper.analytic().stream()
        .filter(problem -> problem.name().equals("Rosenbrock 2"))
        .findFirst()
        .orElseThrow();
  }

  static List<Search> searches(Objective objective, double... start) {
    List<RealVector> points = new ArrayList<>();
    List<Search> searches = new ArrayList<>();
    Objective recorded =
        (x, gradient) -> {
          points.add(new ArrayRealVector(x));
          return objective.evaluate(x, gradient);
        };
    Options options =
        Options.builder()
            .method(Method.normalizedVariant())
            .gradientTolerance(1e-3)
            .listener(
                iteration -> {
                  RealVector x = points.get(0);
                  double[] gradient = new double[2];
                  objective.evaluate(x.toArray(), gradient);
                  List<RealVector> trials = List.copyOf(points.subList(1, points.size()));
                  if (iteration.number() > 1 && wentInside(x, trials)) {
                    searches.add(
                        Search.of(iteration.number(), x, new ArrayRealVector(gradient), trials));
                  }
                  points.clear();
                  points.add(
                      new ArrayRealVector(
                          new double[] {iteration.x().get(0), iteration.x().get(1)}));
                  return true;
                })
            .build();
    Qqn.minimize(recorded, start, options);
    // Where d and the gradient are equally long, this variant goes straight.
    return searches.stream().filter(search -> search.bend() > 1e-9).toList();
  }

  private static boolean wentInside(RealVector x, List<RealVector> trials) {
    return trials.size() > 1 && x.getDistance(trials.get(1)) < x.getDistance(trials.get(0));
  }

  private static double cross(RealVector a, RealVector b) {
    return a.getEntry(0) * b.getEntry(1) - a.getEntry(1) * b.getEntry(0);
  }

  private static List<Point2D.Double> points(List<RealVector> vectors) {
    return vectors.stream().map(v -> new Point2D.Double(v.getEntry(0), v.getEntry(1))).toList();
  }
}
