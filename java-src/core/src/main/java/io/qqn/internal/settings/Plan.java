package io.qqn.internal.settings;

import io.qqn.Backend;
import io.qqn.Engine;
import io.qqn.internal.settings.Setting.Trait;
import java.util.OptionalLong;

/**
 * All that a solver is made from. Values that make no sense together are refused. The settings win
 * over the method's, a budget per gradient grows by the calls that a differenced gradient takes,
 * and a time limit of Long.MAX_VALUE is none.
 */
public record Plan(
    Recipe method,
    Engine engine,
    Backend backend,
    Settings settings,
    Limits limits,
    boolean budgetPerGradient,
    long timeLimitNanos,
    OptionalLong restartSeed) {
  private static final double BUDGET_WITH_RESTARTS = 10_000;

  public Plan {
    method.check();
    limits.checkTogether();
    if (backend == Backend.OPENBLAS && settings.get(Setting.SINGLE_PRECISION) != 0) {
      throw new IllegalArgumentException(
          "backend = OPENBLAS needs historyPrecision = DOUBLE: it would sum floats as floats");
    }
    if (engine == Engine.JAVA && !method.runsInJava()) {
      throw Checks.refusal("method", method, "Method.qqn() or Method.lbfgs() for the Java engine");
    }
  }

  /** The evaluations allowed, before any growth for differences. */
  public double budget() {
    boolean hopping = restartSeed.isPresent() && !settings.has(Setting.MAX_EVALUATIONS);
    return hopping ? BUDGET_WITH_RESTARTS : settings.get(Setting.MAX_EVALUATIONS);
  }

  /** Whether the caller has replaced the default stopping rule. */
  public boolean hasGradientTolerance() {
    return !Double.isNaN(settings.get(Setting.GRADIENT_TOLERANCE))
        || !Double.isNaN(settings.get(Setting.RELATIVE_TOLERANCE));
  }

  /** This plan with all that may change between runs taken from the next. */
  public Plan followedBy(Plan next) {
    if (!next.method.equals(method)) {
      throw Checks.refusal("method", next.method, "the solver's own, " + method);
    }
    Settings renewed =
        settings.with(row -> row.is(Trait.STOPPING_RULE) || row.is(Trait.BUDGET), next.settings);
    return new Plan(
        next.method,
        engine,
        backend,
        renewed,
        next.limits,
        next.budgetPerGradient,
        next.timeLimitNanos,
        next.restartSeed);
  }
}
