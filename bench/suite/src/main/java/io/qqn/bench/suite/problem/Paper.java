package io.qqn.bench.suite.problem;

import io.qqn.Objective;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The problems of the QQN benchmark paper. */
public final class Paper {
  static final int BUDGET = 10_000;
  static final String MULTIMODAL = "Multimodal";
  private static final String CONVEX = "Convex";
  private static final String NON_CONVEX = "Non-convex";

  private Paper() {}

  /** Returns all 29: the analytic problems and the models. */
  public static List<Problem> all() {
    return Stream.concat(analytic().stream(), Models.all().stream()).toList();
  }

  /** Returns the 21 analytic problems. */
  public static List<Problem> analytic() {
    List<Problem> problems = new ArrayList<>();
    for (int n : new int[] {2, 10}) {
      problems.add(of("Sphere", CONVEX, Analytic::sphere, 1e-6, Starts.repeat(n, 1)));
    }
    problems.add(of("Matyas", CONVEX, (Formula) Analytic::matyas, 1e-6, 1, 1));
    for (int n : new int[] {2, 5, 10}) {
      problems.add(of("Rosenbrock", NON_CONVEX, Analytic::rosenbrock, 1e-2, rosenbrockStart(n)));
    }
    problems.add(of("Beale", NON_CONVEX, (Residuals) MghSmall::beale, 1e-6, 1, 1));
    problems.add(of("Levi", NON_CONVEX, (Formula) Analytic::levi, 1e-4, 0, 0));
    problems.add(of("Goldstein-Price", NON_CONVEX, (Formula) Analytic::goldsteinPrice, 10, 1, 1));
    problems.addAll(multimodal(2, 1, -1));
    problems.addAll(multimodal(5, 25, -3));
    problems.addAll(multimodal(10, 50, -9.6));
    return problems;
  }

  /** Returns Rosenbrock at n = 100, chained and as 50 separate pairs, to be taken to 1e-8. */
  public static List<Problem> rosenbrock100() {
    return List.of(
        exact("Chained Rosenbrock 100", Analytic::rosenbrock),
        exact("Paired Rosenbrock 100", (Residuals) MghScalable::rosenbrock));
  }

  private static Problem exact(String name, Objective objective) {
    return Problem.of(
        name, NON_CONVEX, objective, Starts.at(rosenbrockStart(100)), Goal.value(1e-8), 100_000);
  }

  private static double[] rosenbrockStart(int n) {
    return Starts.repeat(n, -1.2, 1);
  }

  private static List<Problem> multimodal(int n, double rastrigin, double michalewicz) {
    double[] wavy = Starts.of(n, i -> 2 + 0.5 * Math.sin(i));
    double[] quarter = Starts.repeat(n, Math.PI / 4);
    return List.of(
        of("Rastrigin", MULTIMODAL, Analytic::rastrigin, rastrigin, wavy),
        of("Ackley", MULTIMODAL, Analytic::ackley, 0.8, Starts.repeat(n, 1)),
        of("Michalewicz", MULTIMODAL, Analytic::michalewicz, michalewicz, quarter),
        of("Styblinski-Tang", MULTIMODAL, Analytic::styblinskiTang, -39 * n, new double[n]));
  }

  static Problem of(
      String name, String category, Objective objective, double threshold, double... center) {
    return Problem.of(
        name + " " + center.length,
        category,
        objective,
        Starts.around(center),
        Goal.value(threshold),
        BUDGET);
  }
}
