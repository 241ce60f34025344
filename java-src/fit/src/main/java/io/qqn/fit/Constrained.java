package io.qqn.fit;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.fit.internal.Arguments;
import io.qqn.fit.internal.lagrangian.Constraint;
import io.qqn.fit.internal.lagrangian.Search;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Minimizes a smooth function under smooth constraints, by an augmented Lagrangian. Points on the
 * way may violate the constraints, but never the options' bounds. Immutable: each method that adds
 * to the problem returns a new one, and threads may share it if they may share its functions.
 *
 * <pre>{@code
 * Objective unitCircle = (x, gradient) -> {
 *   gradient[0] = 2 * x[0];
 *   gradient[1] = 2 * x[1];
 *   return x[0] * x[0] + x[1] * x[1] - 1;
 * };
 * ConstrainedResult best = Constrained.of(objective).equalToZero(unitCircle).minimize(start);
 * }</pre>
 */
public final class Constrained {
  /** The values of a block of constraints. */
  @FunctionalInterface
  public interface Values {
    /**
     * Evaluates the constraints. One that is NaN or infinite makes the step shorter.
     *
     * @param x the point: a copy, which the next call reuses
     * @param values receives them; it is all zeros at each call
     */
    void evaluate(double[] x, double[] values);
  }

  /** The product of a block's transposed Jacobian with a vector. */
  @FunctionalInterface
  public interface TransposedProduct {
    /**
     * Adds up the constraints' gradients, at the point whose values were evaluated last.
     *
     * @param x the point: a copy, which the next call reuses
     * @param weights one for each constraint of the block
     * @param product receives Σᵢ weightsᵢ·∇cᵢ(x); it is all zeros at each call
     */
    void apply(double[] x, double[] weights, double[] product);
  }

  /** The constraints, from the newest back, so that adding one copies nothing. */
  private record Link(Constraint constraint, @Nullable Link earlier, int total) {}

  private static final int MOST_CONSTRAINTS = Integer.MAX_VALUE / Double.BYTES;

  private final Objective objective;
  private final @Nullable Link newest;
  private final double tolerance;

  private Constrained(Objective objective, @Nullable Link newest, double tolerance) {
    this.objective = objective;
    this.newest = newest;
    this.tolerance = tolerance;
  }

  /** {@return the problem of minimizing an objective, with no constraints yet} */
  public static Constrained of(Objective objective) {
    return new Constrained(Objects.requireNonNull(objective, "objective"), null, Double.NaN);
  }

  /** {@return the problem with the further constraint c(x) = 0} */
  public Constrained equalToZero(Objective constraint) {
    return with(new Constraint.Single(true, Objects.requireNonNull(constraint, "constraint")));
  }

  /** {@return the problem with the further constraint c(x) ≤ 0} */
  public Constrained atMostZero(Objective constraint) {
    return with(new Constraint.Single(false, Objects.requireNonNull(constraint, "constraint")));
  }

  /**
   * {@return the problem with so many further constraints cᵢ(x) = 0} A block costs one pass over
   * the variables, where single constraints cost one each.
   */
  public Constrained equalToZero(int count, Values values, TransposedProduct product) {
    return with(block(true, count, values, product));
  }

  /** {@return the problem with so many further constraints cᵢ(x) ≤ 0} */
  public Constrained atMostZero(int count, Values values, TransposedProduct product) {
    return with(block(false, count, values, product));
  }

  private static Constraint block(
      boolean equality, int count, Values values, TransposedProduct product) {
    return new Constraint.Block(
        equality,
        Arguments.count("count", count),
        Objects.requireNonNull(values, "values"),
        Objects.requireNonNull(product, "product"));
  }

  private Constrained with(Constraint constraint) {
    int earlier = newest == null ? 0 : newest.total();
    if (constraint.count() > MOST_CONSTRAINTS - earlier) {
      throw Arguments.refusal(
          "count", constraint.count(), "at most " + (MOST_CONSTRAINTS - earlier));
    }
    Link link = new Link(constraint, newest, earlier + constraint.count());
    return new Constrained(objective, link, tolerance);
  }

  /**
   * {@return the problem with a positive tolerance for its constraints, in their own units} It
   * replaces the default, which asks for 1e-8, or less of a constraint in small units. Give one if
   * the constraints are noisy.
   */
  public Constrained tolerance(double tolerance) {
    return new Constrained(objective, newest, Arguments.positive("tolerance", tolerance));
  }

  /** {@return the result from a start, with the default options} */
  public ConstrainedResult minimize(double[] start) {
    return minimize(start, Options.defaults());
  }

  /**
   * {@return the result from a start, which is not modified and need not be feasible}
   *
   * @param options may have bounds, limits on evaluations, iterations and time, a gradient
   *     tolerance for the Lagrangian, and the solver's method and arithmetic. An evaluation calls
   *     the objective and each constraint once
   */
  public ConstrainedResult minimize(double[] start, Options options) {
    Deque<Constraint> inOrder = new ArrayDeque<>();
    for (Link link = newest; link != null; link = link.earlier()) {
      inOrder.addFirst(link.constraint());
    }
    return new ConstrainedResult(
        Search.minimize(objective, List.copyOf(inOrder), tolerance, start, options));
  }
}
