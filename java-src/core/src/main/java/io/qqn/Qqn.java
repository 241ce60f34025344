package io.qqn;

import io.qqn.internal.run.Assembly;
import io.qqn.internal.run.Engines;
import io.qqn.internal.settings.Checks;
import io.qqn.internal.settings.Limits;
import java.nio.DoubleBuffer;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Minimizes a smooth function by Andrew Charneski's Quadratic Quasi-Newton method. Every method
 * here may be called from many threads at once, and from inside an objective. How a run ended is
 * its {@link Result#status}, never an exception. No method modifies the start. To solve many
 * problems of one size, reuse a {@link Solver}.
 *
 * <pre>{@code
 * Result best = Qqn.minimize(objective, start);
 * System.out.println(best.message());
 * }</pre>
 */
public final class Qqn {
  private Qqn() {}

  /** {@return the result of minimizing a function with its gradient, with the default options} */
  public static Result minimize(Objective objective, double[] start) {
    return minimize(objective, start, Options.defaults());
  }

  /** {@return the result of minimizing a function with its gradient} */
  public static Result minimize(Objective objective, double[] start, Options options) {
    return once(start, options, solver -> solver.minimize(objective, start));
  }

  /** {@return the result of minimizing off the heap, with the default options} */
  public static Result minimize(BufferObjective objective, DoubleBuffer start) {
    return minimize(objective, start, Options.defaults());
  }

  /** {@return the result of minimizing off the heap} */
  public static Result minimize(BufferObjective objective, DoubleBuffer start, Options options) {
    int n = Checks.size("start", Objects.requireNonNull(start, "start").remaining());
    try (Solver solver = Solver.create(n, options)) {
      return solver.minimize(objective, start);
    }
  }

  /** As {@link #minimize(ToDoubleFunction, double[], Options)}, with the default options. */
  public static Result minimize(ToDoubleFunction<double[]> objective, double[] start) {
    return minimize(objective, start, Options.defaults());
  }

  /**
   * {@return the result of minimizing a function that gives its value only} Each gradient takes n
   * to 2n more calls, which count as evaluations.
   */
  public static Result minimize(
      ToDoubleFunction<double[]> objective, double[] start, Options options) {
    return once(start, options, solver -> solver.minimize(objective, start));
  }

  /**
   * {@return the objective's gradient compared with finite differences, in about 2n evaluations} An
   * x with nothing special about it tells most.
   */
  public static GradientCheck checkGradient(Objective objective, double[] x) {
    return checkGradient(objective, x, Options.defaults());
  }

  /** As {@link #checkGradient(Objective, double[])}, within the options' bounds, as x must be. */
  public static GradientCheck checkGradient(Objective objective, double[] x, Options options) {
    Objects.requireNonNull(objective, "objective");
    int n = Checks.size("x", Objects.requireNonNull(x, "x").length);
    Checks.point("x", x, n);
    Limits limits = Objects.requireNonNull(options, "options").plan.limits();
    limits.checkSize(n);
    for (int i = 0; i < n; i++) {
      if (x[i] < limits.lower(i) || x[i] > limits.upper(i)) {
        String allowed = "from " + limits.lower(i) + " to " + limits.upper(i);
        throw Checks.refusal("x[" + i + "]", x[i], allowed);
      }
    }
    return new GradientCheck(objective, x.clone(), limits);
  }

  /**
   * {@return the problem solved by both engines, and where they differ}
   *
   * @param objective is called by each engine in turn, and must depend on its point alone
   * @param options with a method that the Java engine has; their engine and listener are not used
   * @throws IllegalStateException with the cause, if the native library did not load
   */
  public static CrossCheck crossCheck(Objective objective, double[] start, Options options) {
    Objects.requireNonNull(objective, "objective");
    Checks.size("start", Objects.requireNonNull(start, "start").length);
    return new CrossCheck(objective, start, Objects.requireNonNull(options, "options"));
  }

  /**
   * {@return the instruction set that the native core uses unless another is forced}
   *
   * @throws IllegalStateException with the cause, if the native library did not load
   */
  public static InstructionSet instructionSet() {
    return InstructionSet.valueOf(Engines.bestInstructionSet());
  }

  private static Result once(double[] start, Options options, Function<Solver, Result> solve) {
    int n = Checks.size("start", Objects.requireNonNull(start, "start").length);
    Objects.requireNonNull(options, "options");
    try (Solver solver =
        new Solver(Assembly.assemble(n, options.plan, true, Long.MAX_VALUE), options.listener)) {
      return solve.apply(solver);
    }
  }
}
