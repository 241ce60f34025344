package io.qqn.fit;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.fit.internal.Arguments;
import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Budget;
import io.qqn.fit.internal.Given;
import io.qqn.fit.internal.Words;
import io.qqn.fit.internal.covariance.Spread;
import io.qqn.fit.internal.covariance.Surface;
import io.qqn.fit.internal.covariance.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * The covariance of estimated parameters: the inverse Hessian of a negative log-likelihood at its
 * minimum. For a deviance or a χ², which are twice that, double the matrix.
 *
 * <pre>{@code
 * Result best = Qqn.minimize(objective, start);
 * double[] errors = Covariance.of(objective, best.x()).standardErrors();
 * }</pre>
 *
 * <p>A variable that is {@linkplain #atBounds at a bound}, {@linkplain #singular singular} or
 * {@linkplain #indefinite indefinite} has NaN for its standard error, its row and its column. An
 * instance is immutable, and every array that it returns is a copy.
 */
public final class Covariance {
  /** At most so many n × n matrices are alive at once. */
  private static final double MATRICES = 45;

  private final Spread spread;
  private final String cost;

  Covariance(Spread spread) {
    this(spread, "");
  }

  private Covariance(Spread spread, String cost) {
    this.spread = spread;
    this.cost = cost;
  }

  /**
   * Differences the gradient, without bounds or a budget.
   *
   * @param objective a negative log-likelihood and its gradient
   * @param x its minimum, which is not modified
   * @return the covariance
   */
  public static Covariance of(Objective objective, double[] x) {
    return of(objective, x, Options.defaults());
  }

  /**
   * Differences the gradient, with a small multiple of n evaluations on the calling thread.
   *
   * @param objective a negative log-likelihood and its gradient; where either is not finite, a step
   *     is shortened or taken on the other side
   * @param x its minimum, which must lie within the bounds and is not modified
   * @param options bounds, outside which nothing is evaluated, and {@code maxEvaluations} and
   *     {@code timeLimit}, by default none. One that does not apply is refused
   * @return the covariance; all NaN if a limit was reached, the thread was interrupted or the
   *     objective is not finite at x
   */
  public static Covariance of(Objective objective, double[] x, Options options) {
    return measure(Objects.requireNonNull(objective, "objective"), true, x, options);
  }

  /**
   * Differences the values, without bounds or a budget.
   *
   * @param objective a negative log-likelihood
   * @param x its minimum, which is not modified
   * @return the covariance
   */
  public static Covariance of(ToDoubleFunction<double[]> objective, double[] x) {
    return of(objective, x, Options.defaults());
  }

  /**
   * Differences the values, with a small multiple of n² evaluations on the calling thread.
   *
   * @param objective a negative log-likelihood, which may write to its argument
   * @param x its minimum, which must lie within the bounds and is not modified
   * @param options as for {@link #of(Objective, double[], Options)}
   * @return the covariance
   */
  public static Covariance of(ToDoubleFunction<double[]> objective, double[] x, Options options) {
    Objects.requireNonNull(objective, "objective");
    return measure((point, unused) -> objective.applyAsDouble(point), false, x, options);
  }

  private static Covariance measure(
      Objective objective, boolean hasGradient, double[] x, Options options) {
    double[] point = Arguments.point("x", x);
    int n = point.length;
    Given given = new Given(options, "Covariance", List.of());
    Box box = given.box(n);
    for (int i = 0; i < n; i++) {
      if (box.clip(i, point[i]) != point[i]) {
        String bounds = "within its bounds [" + box.lower(i) + ", " + box.upper(i) + "]";
        throw Arguments.refusal("x[" + i + "]", point[i], bounds);
      }
    }
    Arguments.fitsInHeap("The covariance of " + n + " variables", MATRICES * n * n, n);
    Budget budget = given.budget(Long.MAX_VALUE);
    Spread spread = Survey.of(new Surface(objective, hasGradient, point, box, budget));
    return new Covariance(spread, " after " + Words.count(budget.evaluations(), "evaluation"));
  }

  /** {@return the roots of the matrix's diagonal, with NaN for a variable that has no variance} */
  public double[] standardErrors() {
    double[] errors = new double[spread.matrix().length];
    Arrays.setAll(errors, i -> Math.sqrt(spread.matrix()[i][i]));
    return errors;
  }

  /** {@return the symmetric n × n matrix, with NaN in the row and column of such a variable} */
  public double[][] matrix() {
    return Arrays.stream(spread.matrix()).map(double[]::clone).toArray(double[][]::new);
  }

  /** {@return whether every variable has a variance; the message may still hold a warning} */
  public boolean complete() {
    return Arrays.stream(standardErrors()).noneMatch(Double::isNaN);
  }

  /**
   * {@return the indices of the variables that are fixed, on a bound or within rounding of one} The
   * others have the covariance that they have with these held.
   */
  public int[] atBounds() {
    return spread.atBounds().clone();
  }

  /**
   * {@return the indices of the variables that move along a direction whose curvature cannot be
   * told from zero} The objective does not determine them. The others keep their variances.
   */
  public int[] singular() {
    return spread.singular().clone();
  }

  /**
   * {@return the indices of the variables that move along a direction that curves down} If there
   * are any, the point is a saddle or a maximum.
   */
  public int[] indefinite() {
    return spread.indefinite().clone();
  }

  /** {@return which variables have no variance and why, and any warning; the words may change} */
  public String message() {
    long known = Arrays.stream(standardErrors()).filter(error -> !Double.isNaN(error)).count();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        complete()
            ? "Complete: every variable has a standard error" + cost + "."
            : Words.format(
                "Incomplete: standard errors for %d of %s%s.",
                known, Words.count(spread.matrix().length, "variable"), cost));
    name(sentences, "Held at a bound: %s.", spread.atBounds());
    name(sentences, "The Hessian is singular: it does not determine %s.", spread.singular());
    name(sentences, "The Hessian is indefinite: it curves down along %s.", spread.indefinite());
    sentences.add(spread.remark());
    return String.join(" ", sentences).strip();
  }

  private static void name(List<String> sentences, String format, int[] variables) {
    if (variables.length > 0) {
      sentences.add(Words.format(format, Words.variables(variables)));
    }
  }

  /** {@return the message and the first few standard errors} */
  @Override
  public String toString() {
    return message() + " Standard errors: " + Words.vector(standardErrors());
  }
}
