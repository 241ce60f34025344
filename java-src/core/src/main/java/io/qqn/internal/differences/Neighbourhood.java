package io.qqn.internal.differences;

import io.qqn.internal.settings.Limits;
import java.util.function.ToDoubleFunction;

/** An evaluated point, and the changes of the value around it. No call leaves the bounds. */
public final class Neighbourhood {
  public final double[] x;
  public double value;
  public Limits limits = Limits.NONE;

  private final double[] argument;
  private final ToDoubleFunction<double[]> objective;

  /** The objective may write to its argument. */
  public Neighbourhood(int n, ToDoubleFunction<double[]> objective) {
    this.x = new double[n];
    this.argument = new double[n];
    this.objective = objective;
  }

  /** Calls the objective at x itself. */
  public void evaluate() {
    System.arraycopy(x, 0, argument, 0, x.length);
    value = objective.applyAsDouble(argument);
  }

  /** Returns the change when one variable is set to a value within its bounds. */
  double changeAt(int i, double moved) {
    System.arraycopy(x, 0, argument, 0, x.length);
    argument[i] = moved;
    return objective.applyAsDouble(argument) - value;
  }

  /**
   * Returns the change at a share of the step {@code length * direction}. A variable without room
   * for the whole step goes the other way, or stays.
   */
  double changeAlong(double[] direction, double length, double share) {
    for (int i = 0; i < x.length; i++) {
      double step = length * direction[i];
      step = allows(i, x[i] + step) ? step : allows(i, x[i] - step) ? -step : 0;
      argument[i] = x[i] + share * step;
    }
    return objective.applyAsDouble(argument) - value;
  }

  /** Returns the change at twice x, or as near to that as the bounds allow. */
  public double changeAtDouble() {
    for (int i = 0; i < x.length; i++) {
      argument[i] = Math.max(limits.lower(i), Math.min(limits.upper(i), 2 * x[i]));
    }
    return objective.applyAsDouble(argument) - value;
  }

  boolean allows(int i, double moved) {
    return limits.lower(i) <= moved && moved <= limits.upper(i);
  }

  /** Returns the slope that is left to go down, given the bounds and the L1 term. */
  double projected(int i, double slope) {
    double weight = limits.weight(i);
    double above = slope + (x[i] >= 0 ? weight : -weight);
    double below = slope + (x[i] > 0 ? weight : -weight);
    if (x[i] > limits.lower(i) && below > 0) {
      return below;
    }
    return x[i] < limits.upper(i) && above < 0 ? above : 0;
  }
}
