package io.qqn;

import io.qqn.internal.settings.Checks;
import io.qqn.internal.settings.Limits;
import io.qqn.internal.settings.Plan;
import io.qqn.internal.settings.Recipe;
import io.qqn.internal.settings.Setting;
import io.qqn.internal.settings.Settings;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How to minimize. Immutable, and may be shared between threads.
 *
 * <pre>{@code
 * Options options = Options.builder().l1(0.01).maxEvaluations(500).build();
 * Result sparse = Qqn.minimize(objective, start, options);
 * }</pre>
 */
public final class Options {
  private static final Options DEFAULTS = new Builder().build();

  final Plan plan;
  final @Nullable Listener listener;

  private Options(Plan plan, @Nullable Listener listener) {
    this.plan = plan;
    this.listener = listener;
  }

  /** {@return the default options} */
  public static Options defaults() {
    return DEFAULTS;
  }

  /** {@return a builder that starts from the defaults} */
  public static Builder builder() {
    return new Builder();
  }

  /** {@return a builder that starts from these options} */
  public Builder toBuilder() {
    Builder builder = new Builder();
    builder.method = plan.method();
    builder.engine = plan.engine();
    builder.backend = plan.backend();
    builder.settings = plan.settings();
    builder.limits = plan.limits();
    builder.timeLimitNanos = plan.timeLimitNanos();
    builder.restartSeed = plan.restartSeed();
    builder.listener = listener;
    return builder;
  }

  /** {@return whether bounds were given} */
  public boolean hasBounds() {
    return plan.limits().hasBounds();
  }

  /** {@return whether L1 weights were given} */
  public boolean hasL1() {
    return plan.limits().hasL1();
  }

  /**
   * {@return the options that were set, for code that builds on QQN} The map cannot be changed, and
   * its arrays are copies. A key is the name of a builder's method, and its value that method's
   * argument, with every whole number as a {@link Long}. Bounds stand under {@code lowerBounds} and
   * {@code upperBounds}, each as a {@code double[]} or as one {@link Double} for all variables. The
   * default method, engine and back end are never listed.
   */
  public Map<String, Object> given() {
    return GivenOptions.of(this);
  }

  /**
   * Builds {@link Options}, for one thread at a time. The setters change this builder and return
   * it. A bad value, NaN included, is refused with an {@link IllegalArgumentException}.
   */
  public static final class Builder {
    private Recipe method = Recipe.DEFAULT;
    private Engine engine = Engine.AUTO;
    private Backend backend = Backend.SIMD;
    private Settings settings = Settings.NONE;
    private Limits limits = Limits.NONE;
    private long timeLimitNanos = Long.MAX_VALUE;
    private OptionalLong restartSeed = OptionalLong.empty();
    @Nullable Listener listener;

    private Builder() {}

    private Builder set(Setting setting, double value) {
      settings = settings.with(setting, value);
      return this;
    }

    private Builder count(Setting setting, long value, long least, long most) {
      return set(setting, (double) Checks.between(setting.label, value, least, most));
    }

    private Builder tolerance(Setting setting, double value) {
      return set(setting, Checks.notNegative(setting.label, value));
    }

    /** Chooses the algorithm. The default is {@link Method#qqn()}. */
    public Builder method(Method method) {
      this.method = Objects.requireNonNull(method, "method").recipe;
      return this;
    }

    /** Chooses what does the arithmetic. The default is {@link Engine#AUTO}. */
    public Builder engine(Engine engine) {
      this.engine = Objects.requireNonNull(engine, "engine");
      return this;
    }

    /**
     * Runs L-BFGS with exactly this many correction pairs, 1 to 1000. By default a small problem
     * keeps every pair in a dense model, and a larger one has a history that deepens with the run.
     */
    public Builder memory(int pairs) {
      return count(Setting.MEMORY, pairs, 1, Setting.MOST_PAIRS);
    }

    /**
     * Says roughly what one call of the objective takes, which is zero by default. The solver then
     * spends up to about a fifth of that time on arithmetic that saves evaluations: a dense model
     * for up to 1,024 variables without bounds or L1, or else a history of up to 200 pairs within
     * 512 MiB, or twice that if floats have to become doubles. It decides by a fixed formula and
     * never reads the clock, so runs still repeat bit for bit. {@link #memory} overrides it.
     */
    public Builder evaluationTime(Duration time) {
      if (Objects.requireNonNull(time, "evaluationTime").isNegative()) {
        throw Checks.refusal("evaluationTime", time, "zero or positive");
      }
      return set(Setting.EVALUATION_TIME, (double) time.getSeconds() + time.getNano() / 1e9);
    }

    /**
     * Converges when max|p| ≤ tolerance, where p is the projected gradient. This replaces the
     * default rule. The least tolerance, 0, runs to the limit of precision.
     */
    public Builder gradientTolerance(double tolerance) {
      return tolerance(Setting.GRADIENT_TOLERANCE, tolerance);
    }

    /**
     * Converges when max|p| ≤ tolerance·max|p₀|, where p₀ is the projected gradient at the start
     * and tolerance ≥ 0. This replaces the default rule, and stops early from a distant start.
     */
    public Builder relativeGradientTolerance(double tolerance) {
      return tolerance(Setting.RELATIVE_TOLERANCE, tolerance);
    }

    /** Also converges when an iteration has |Δf| ≤ tolerance·(1 + |f|), for a tolerance ≥ 0. */
    public Builder valueTolerance(double tolerance) {
      return tolerance(Setting.VALUE_TOLERANCE, tolerance);
    }

    /** Also converges when an iteration has ‖Δx‖ ≤ tolerance·(1 + ‖x‖), for a tolerance ≥ 0. */
    public Builder stepTolerance(double tolerance) {
      return tolerance(Setting.STEP_TOLERANCE, tolerance);
    }

    /** Also converges as soon as f ≤ target, which must be finite. */
    public Builder targetValue(double target) {
      if (!Double.isFinite(target)) {
        throw Checks.refusal("targetValue", target, "finite");
      }
      return set(Setting.TARGET_VALUE, target);
    }

    /**
     * Limits the calls of the objective to 1 or more, even inside a search. The default is 100,000,
     * or 10,000 with restarts; for an objective without a gradient, 2n + 1 times that.
     */
    public Builder maxEvaluations(long evaluations) {
      return count(Setting.MAX_EVALUATIONS, evaluations, 1, Long.MAX_VALUE);
    }

    /** Limits the iterations to 0 or more. There is no limit by default. */
    public Builder maxIterations(long iterations) {
      return count(Setting.MAX_ITERATIONS, iterations, 0, Long.MAX_VALUE);
    }

    /** Ends the run at the first evaluation that returns after this positive duration. */
    public Builder timeLimit(Duration limit) {
      if (Objects.requireNonNull(limit, "timeLimit").isNegative() || limit.isZero()) {
        throw Checks.refusal("timeLimit", limit, "positive");
      }
      timeLimitNanos = TimeUnit.NANOSECONDS.convert(limit);
      return this;
    }

    /**
     * Keeps every evaluation within a box. A start outside it is projected. The arrays are copied,
     * and have an entry for each variable: lower may be −∞, upper +∞, and equal entries fix a
     * variable.
     */
    public Builder bounds(double[] lower, double[] upper) {
      limits = limits.withBounds(lower, upper);
      return this;
    }

    /** As {@link #bounds(double[], double[])}, with the same bounds for every variable. */
    public Builder bounds(double lower, double upper) {
      limits = limits.withBounds(lower, upper);
      return this;
    }

    /**
     * Sets the lower side of {@link #bounds(double[], double[])}, and leaves the upper as it is.
     * {@link #build} checks that the two fit together.
     */
    public Builder lowerBounds(double[] lower) {
      limits = limits.withLower(lower);
      return this;
    }

    /** As {@link #lowerBounds}, for the upper side. */
    public Builder upperBounds(double[] upper) {
      limits = limits.withUpper(upper);
      return this;
    }

    /** Adds weight·Σ|xᵢ| to the objective, for a weight ≥ 0. Zeros in the answer are exact. */
    public Builder l1(double weight) {
      limits = limits.withL1(weight);
      return this;
    }

    /** As {@link #l1(double)}, with a weight for each variable: Σ weightsᵢ·|xᵢ|. Copies them. */
    public Builder l1(double[] weights) {
      limits = limits.withL1(weights);
      return this;
    }

    /**
     * Limits the threads of the solver's own arithmetic to 1 or more. Results do not depend on it,
     * and small problems start no thread. The default is the number of processors.
     */
    public Builder threads(int threads) {
      return count(Setting.THREADS, threads, 1, Integer.MAX_VALUE);
    }

    /**
     * Chooses how the pairs are stored. By default the native engine works on a large problem's
     * history in floats for as long as they suffice, and then goes on in doubles.
     */
    public Builder historyPrecision(Precision precision) {
      boolean single = Objects.requireNonNull(precision, "historyPrecision") == Precision.SINGLE;
      return set(Setting.SINGLE_PRECISION, single ? 1 : 0);
    }

    /**
     * Forces a build of the native kernels in place of {@link Qqn#instructionSet()}. Creating a
     * solver fails if the processor lacks it.
     */
    public Builder instructionSet(InstructionSet set) {
      return set(Setting.INSTRUCTION_SET, Objects.requireNonNull(set, "instructionSet").code);
    }

    /** Chooses what computes the native history products; by default {@link Backend#SIMD}. */
    public Builder backend(Backend backend) {
      this.backend = Objects.requireNonNull(backend, "backend");
      return this;
    }

    /**
     * Spends the evaluations left after a local minimum on seeded hops to other basins, and returns
     * the best point found.
     */
    public Builder restarts(long seed) {
      restartSeed = OptionalLong.of(seed);
      return this;
    }

    /** Shows each iteration to a listener, which can stop the run. It replaces any earlier one. */
    public Builder listener(Listener listener) {
      this.listener = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /**
     * {@return the options}
     *
     * @throws IllegalArgumentException if they make no sense together
     */
    public Options build() {
      boolean perGradient = !settings.has(Setting.MAX_EVALUATIONS);
      Plan plan =
          new Plan(
              method, engine, backend, settings, limits, perGradient, timeLimitNanos, restartSeed);
      return new Options(plan, listener);
    }
  }
}
