package io.qqn.bench.suite.example;

import io.qqn.Objective;
import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.problem.Problem;

/** Gradient descent that lengthens its step after a success and halves it after a failure. */
public final class BoldDriver implements Optimizer {
  @Override
  public String name() {
    return "Bold driver";
  }

  @Override
  public double[] minimize(Objective objective, Problem problem, int run) {
    double[] x = problem.start(run);
    double[] gradient = new double[x.length];
    double value = objective.evaluate(x, gradient);
    for (double rate = 0.01; rate > 0; ) {
      double[] trial = new double[x.length];
      double[] trialGradient = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        trial[i] = x[i] - rate * gradient[i];
      }
      trial = problem.box().project(trial);
      double trialValue = objective.evaluate(trial, trialGradient);
      rate *= trialValue < value ? 1.2 : 0.5;
      if (trialValue < value) {
        x = trial;
        gradient = trialGradient;
        value = trialValue;
      }
    }
    return x;
  }
}
