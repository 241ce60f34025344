package io.qqn.internal.run;

import io.qqn.Status;
import io.qqn.engine.Slots;
import io.qqn.internal.differences.Differences;
import io.qqn.internal.settings.Limits;
import java.nio.DoubleBuffer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Evaluates an objective that has no gradient. Every call counts against the run's limits. */
public final class ValueOnly implements DoubleUnaryOperator {
  private final Run run;
  private final Differences differences = new Differences();
  private double[] point = {};
  private double[] argument = {};
  private ToDoubleFunction<double[]> objective = x -> Double.NaN;
  private int variable;
  private Status cut = Status.RUNNING;

  /** The size of the run's first value, by which differences are judged. */
  double startSize;

  ValueOnly(Run run) {
    this.run = run;
  }

  /** Evaluates at the point on offer, and tells the run. It works in the two arrays of length n. */
  public void step(ToDoubleFunction<double[]> function, double[] first, double[] second) {
    objective = function;
    point = first;
    argument = second;
    cut = Status.RUNNING;
    Slots.copy(run.slots.point(run.slot()), point);
    DoubleBuffer gradient = run.slots.gradient(run.slot());
    double value = call(0, point[0]);
    if (run.beginDifferences()) {
      startSize = Double.isFinite(value) ? Math.abs(value) : 0;
    }
    Limits limits = run.plan().limits();
    boolean known = Double.isFinite(value);
    for (variable = 0; variable < point.length; variable++) {
      double lower = limits.lower(variable);
      double upper = limits.upper(variable);
      double derivative =
          known
              ? differences.derivative(this, point[variable], value, lower, upper, startSize).slope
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
