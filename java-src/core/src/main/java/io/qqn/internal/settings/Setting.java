package io.qqn.internal.settings;

import static io.qqn.internal.settings.Setting.Trait.BASELINE_ONLY;
import static io.qqn.internal.settings.Setting.Trait.BUDGET;
import static io.qqn.internal.settings.Setting.Trait.MACHINE;
import static io.qqn.internal.settings.Setting.Trait.METHOD;
import static io.qqn.internal.settings.Setting.Trait.STOPPING_RULE;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import io.qqn.bindings.QqnCore;
import io.qqn.engine.Machine;
import java.util.List;

/**
 * The table of options: key, name, default and traits. An engine is sent only what was set, so a
 * default here must be the engines' own. NaN is a rule that is off, or a value that they choose.
 */
public enum Setting {
  GRADIENT_TOLERANCE(QqnCore.QQN_GRADIENT_TOLERANCE, "gradientTolerance", NaN, STOPPING_RULE),
  RELATIVE_TOLERANCE(
      QqnCore.QQN_RELATIVE_GRADIENT_TOLERANCE, "relativeGradientTolerance", NaN, STOPPING_RULE),
  VALUE_TOLERANCE(QqnCore.QQN_VALUE_TOLERANCE, "valueTolerance", NaN, STOPPING_RULE),
  STEP_TOLERANCE(QqnCore.QQN_STEP_TOLERANCE, "stepTolerance", NaN, STOPPING_RULE),
  TARGET_VALUE(QqnCore.QQN_TARGET_VALUE, "targetValue", NaN, STOPPING_RULE),
  MAX_EVALUATIONS(QqnCore.QQN_MAX_EVALUATIONS, "maxEvaluations", 100_000, BUDGET),
  MAX_ITERATIONS(QqnCore.QQN_MAX_ITERATIONS, "maxIterations", POSITIVE_INFINITY, BUDGET),
  MEMORY(QqnCore.QQN_MEMORY, "memory", NaN, QqnCore.QQN_FACT_MEMORY),
  LEAST_MEMORY(QqnCore.QQN_LEAST_MEMORY, "least memory", NaN, QqnCore.QQN_FACT_LEAST_MEMORY),
  MODEL(QqnCore.QQN_MODEL, "model", NaN, QqnCore.QQN_FACT_MODEL),
  EVALUATION_TIME(QqnCore.QQN_EVALUATION_TIME, "evaluationTime", 0),
  SINGLE_PRECISION(QqnCore.QQN_SINGLE_PRECISION, "historyPrecision", 0),
  THREADS(QqnCore.QQN_THREADS, "threads", NaN, MACHINE),
  INSTRUCTION_SET(QqnCore.QQN_INSTRUCTION_SET, "instructionSet", NaN, MACHINE),
  LEG(QqnCore.QQN_LEG, "leg", QqnCore.QQN_LEG_CAUCHY, METHOD),
  LEG_PARAMETER(QqnCore.QQN_LEG_PARAMETER, "leg parameter", 0, METHOD),
  CURVE(QqnCore.QQN_CURVE, "curve", QqnCore.QQN_CURVE_QUADRATIC, METHOD),
  RANGE(QqnCore.QQN_RANGE, "range", QqnCore.QQN_RANGE_PREDICTED_DECREASE, METHOD),
  SEARCH(QqnCore.QQN_SEARCH, "search", QqnCore.QQN_SEARCH_STRONG_WOLFE, METHOD),
  END_POINT(QqnCore.QQN_END_POINT, "end point", QqnCore.QQN_END_LBFGS, METHOD),
  SCALING(QqnCore.QQN_SCALING, "scaling", QqnCore.QQN_SCALING_DIAGONAL, METHOD),
  WARM_UP(QqnCore.QQN_WARM_UP, "warm-up", 0, METHOD),
  TRUST_RADIUS(QqnCore.QQN_TRUST_RADIUS, "trust region", POSITIVE_INFINITY, METHOD),
  TRUST_ADAPTS(QqnCore.QQN_TRUST_ADAPTS, "radius", 0, METHOD),
  RATE(QqnCore.QQN_RATE, "rate", 0.001, METHOD, BASELINE_ONLY),
  DECAY(QqnCore.QQN_DECAY, "decay", 0.9, METHOD, BASELINE_ONLY),
  SEED(QqnCore.QQN_SEED, "seed", 0, METHOD, Trait.INCIDENTAL);

  /** What a row's traits say of it. */
  public enum Trait {
    /** An engine applies it, and takes a new one between runs. */
    STOPPING_RULE,
    /** The facade counts it, and takes a new one between runs and on loading. */
    BUDGET,
    /** It describes the computer rather than the run, so it is stored only if it was set. */
    MACHINE,
    /** It is part of the method. */
    METHOD,
    /** Only a fixed-rate baseline sets it, and names it even at its default. */
    BASELINE_ONLY,
    /** It makes no other variant: no method is named by it, and any engine takes any value. */
    INCIDENTAL
  }

  public static final int MOST_PAIRS = 1000;
  public static final List<Setting> ALL = List.of(values());
  private static final int NO_FACT = -1;

  /** The {@code qqn_option}. */
  public final int key;

  /** What messages call it. */
  public final String label;

  final double byDefault;
  private final int fact;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
  private final List<Trait> traits;

  Setting(int key, String label, double byDefault, Trait... traits) {
    this(key, label, byDefault, NO_FACT, traits);
  }

  /** A row whose value the engine chooses, and reports as a {@code qqn_fact}. */
  Setting(int key, String label, double byDefault, int fact, Trait... traits) {
    this.key = key;
    this.label = label;
    this.byDefault = byDefault;
    this.fact = fact;
    this.traits = List.of(traits);
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** The value in use on a machine that was given these settings. */
  public double inUse(Settings settings, Machine machine) {
    return fact == NO_FACT ? settings.get(this) : machine.get(fact);
  }
}
