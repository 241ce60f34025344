package io.qqn;

import java.nio.DoubleBuffer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Evaluates an objective that has no gradient. Every call counts against the run's limits. */
final class ValueOnly implements DoubleUnaryOperator {
  private final Run run;
  private final double[] point;
  private final double[] argument;
  private final Differences differences = new Differences();
  private ToDoubleFunction<double[]> objective = x -> Double.NaN;
  private int variable;
  private Status cut = Status.RUNNING;

  ValueOnly(Run run, double[] point, double[] argument) {
    this.run = run;
    this.point = point;
    this.argument = argument;
  }

  /** Evaluates at the point on offer, and tells the run. */
  void step(ToDoubleFunction<double[]> function) {
    objective = function;
    cut = Status.RUNNING;
    Vectors.copy(run.vectors().slots.point(run.slot()), point);
    DoubleBuffer gradient = run.vectors().slots.gradient(run.slot());
    double value = call(0, point[0]);
    double startSize = run.differenceScale(value);
    Limits limits = run.options().limits;
    boolean known = Double.isFinite(value);
    for (variable = 0; variable < point.length; variable++) {
      double lower = limits.lower(variable);
      double upper = limits.upper(variable);
      double derivative =
          known
              ? differences.derivative(this, point[variable], value, lower, upper, startSize)
              : Double.NaN;
      known = Double.isFinite(derivative) && cut == Status.RUNNING;
      gradient.put(variable, known ? derivative : Double.NaN);
    }
    if (cut == Status.RUNNING) {
      run.tell(value);
    } else {
      run.abandon(cut, value);
    }
  }

  /** Returns the value with the current variable moved, or NaN once a limit has been reached. */
  @Override
  public double applyAsDouble(double moved) {
    if (cut == Status.RUNNING) {
      cut = run.limitReached();
    }
    return cut == Status.RUNNING ? call(variable, moved) : Double.NaN;
  }

  private double call(int index, double moved) {
    System.arraycopy(point, 0, argument, 0, point.length);
    argument[index] = moved;
    run.count();
    return objective.applyAsDouble(argument);
  }
}
