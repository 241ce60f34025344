package io.qqn.bench.suite.run;

import io.qqn.Objective;
import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.problem.Problem;

/** Stands between an optimizer and a problem: counts the calls, and ends the run. */
public final class Meter {
  /** Values this close to the lowest, relatively, differ from it by rounding alone. */
  private static final double ROUNDING = 1e-9;

  /** Sees each point that is lower than all before it. */
  @FunctionalInterface
  public interface Observer {
    /** Receives the number of the evaluation, from 1, and a point valid during the call. */
    void improved(int evaluation, double[] x, double value);
  }

  private static final class Finished extends RuntimeException {
    private static final long serialVersionUID = 1;

    Finished() {
      super("the run is over", null, false, false);
    }
  }

  private final Problem problem;
  private final Observer observer;
  private final double[] best;
  private double lowest = Double.POSITIVE_INFINITY;
  private int evaluations;
  private boolean reached;

  private Meter(Problem problem, Observer observer) {
    this.problem = problem;
    this.observer = observer;
    best = new double[problem.size()];
  }

  /** Makes one run. */
  public static Run run(Problem problem, Optimizer optimizer, int number) {
    return run(problem, optimizer, number, (evaluation, x, value) -> {});
  }

  /** Makes one run and shows its progress to an observer. */
  public static Run run(Problem problem, Optimizer optimizer, int number, Observer observer) {
    Meter meter = new Meter(problem, observer);
    Objective counted = meter::evaluate;
    double[] answer;
    try {
      answer = optimizer.minimize(counted, problem, number);
    } catch (Finished finished) {
      answer = meter.best;
    }
    boolean success = meter.reached || problem.goal().accepts(answer);
    return new Run(problem, optimizer.name(), number, success, meter.evaluations, meter.lowest);
  }

  private double evaluate(double[] x, double[] gradient) {
    if (reached || evaluations == problem.budget()) {
      throw new Finished();
    }
    evaluations++;
    double value = problem.objective().evaluate(x, gradient);
    if (!Double.isFinite(value) || !problem.box().contains(x)) {
      return value;
    }
    if (value < lowest) {
      lowest = value;
      System.arraycopy(x, 0, best, 0, x.length);
      observer.improved(evaluations, x, value);
    }
    // A wild trial that lands on a high plateau has a small gradient too, and must not count.
    reached =
        value <= lowest + ROUNDING * Math.abs(lowest)
            && problem.goal().reached(value, problem.box().gradientNorm(x, gradient));
    return value;
  }
}
