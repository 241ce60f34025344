package io.qqn.bench.suite.problem;

import io.qqn.Objective;
import java.util.Arrays;
import org.hipparchus.analysis.differentiation.Gradient;

/** An objective written as a value alone; automatic differentiation gives the exact gradient. */
@FunctionalInterface
public interface Formula extends Objective {
  /** Returns the value at x. */
  Gradient at(Gradient[] x);

  @Override
  @SuppressWarnings(
      "FunctionalInterfaceMethodChanged") // The signatures differ, so no lambda fits both.
  default double evaluate(double[] x, double[] gradient) {
    Gradient value = at(variables(x));
    System.arraycopy(value.getGradient(), 0, gradient, 0, x.length);
    return value.getValue();
  }

  /** Returns the entries of x as independent variables. */
  static Gradient[] variables(double[] x) {
    Gradient[] variables = new Gradient[x.length];
    Arrays.setAll(variables, i -> Gradient.variable(x.length, i, x[i]));
    return variables;
  }
}
