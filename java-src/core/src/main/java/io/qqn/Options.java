package io.qqn;

import io.qqn.bindings.QqnCore;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** How to minimize. Immutable, and may be shared between threads. */
public final class Options {
  static final int MOST_PAIRS = 1000;
  private static final Options DEFAULTS = new Options(new Builder());

  final Method method;
  final Engine engine;
  final Backend backend;
  final Settings settings;
  final Limits limits;
  final long maxEvaluations; // 0 for the default
  final long maxIterations;
  final long timeLimitNanos;
  final int threads; // 0 for the default
  final OptionalLong restartSeed;
  final @Nullable Listener listener;

  private Options(Builder builder) {
    method = builder.method;
    engine = builder.engine;
    backend = builder.backend;
    settings = builder.settings;
    limits = builder.limits;
    maxEvaluations = builder.maxEvaluations;
    maxIterations = builder.maxIterations;
    timeLimitNanos = builder.timeLimitNanos;
    threads = builder.threads;
    restartSeed = builder.restartSeed;
    listener = builder.listener;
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
    builder.method = method;
    builder.engine = engine;
    builder.backend = backend;
    builder.settings = settings;
    builder.limits = limits;
    builder.maxEvaluations = maxEvaluations;
    builder.maxIterations = maxIterations;
    builder.timeLimitNanos = timeLimitNanos;
    builder.threads = threads;
    builder.restartSeed = restartSeed;
    builder.listener = listener;
    return builder;
  }

  /** {@return whether bounds were given} */
  public boolean hasBounds() {
    return limits.hasBounds();
  }

  /** {@return whether L1 weights were given} */
  public boolean hasL1() {
    return limits.hasL1();
  }

  /**
   * Builds {@link Options}, for one thread at a time. A bad value, NaN included, is refused with an
   * {@link IllegalArgumentException}.
   */
  public static final class Builder {
    Method method = Method.qqn();
    Engine engine = Engine.AUTO;
    Backend backend = Backend.SIMD;
    Settings settings = Settings.NONE;
    Limits limits = Limits.NONE;
    long maxEvaluations;
    long maxIterations = Long.MAX_VALUE;
    long timeLimitNanos = Long.MAX_VALUE;
    int threads;
    OptionalLong restartSeed = OptionalLong.empty();
    @Nullable Listener listener;

    private Builder() {}

    /**
     * Chooses the algorithm.
     *
     * @param method the default is {@link Method#qqn()}
     * @return this builder
     */
    public Builder method(Method method) {
      this.method = Objects.requireNonNull(method, "method");
      return this;
    }

    /**
     * Chooses what does the arithmetic.
     *
     * @param engine the default is {@link Engine#AUTO}
     * @return this builder
     */
    public Builder engine(Engine engine) {
      this.engine = Objects.requireNonNull(engine, "engine");
      return this;
    }

    /**
     * Sets how many correction pairs are kept. By default it is chosen from n.
     *
     * @param pairs 1 to 1000
     * @return this builder
     */
    public Builder memory(int pairs) {
      long checked = Checks.between("memory", pairs, 1, MOST_PAIRS);
      settings = settings.with(QqnCore.QQN_MEMORY, (double) checked);
      return this;
    }

    /**
     * Converges when max|p| ≤ tolerance, where p is the projected gradient. This replaces the
     * default rule; 0 runs to the limit of precision.
     *
     * @param tolerance at least 0
     * @return this builder
     */
    public Builder gradientTolerance(double tolerance) {
      settings =
          settings.with(
              QqnCore.QQN_GRADIENT_TOLERANCE, Checks.notNegative("gradientTolerance", tolerance));
      return this;
    }

    /**
     * Converges when max|p| ≤ tolerance·max|p₀|, where p₀ is the projected gradient at the start.
     * This replaces the default rule, and stops early from a distant start.
     *
     * @param tolerance at least 0
     * @return this builder
     */
    public Builder relativeGradientTolerance(double tolerance) {
      settings =
          settings.with(
              QqnCore.QQN_RELATIVE_GRADIENT_TOLERANCE,
              Checks.notNegative("relativeGradientTolerance", tolerance));
      return this;
    }

    /**
     * Also converges when an iteration has |Δf| ≤ tolerance·(1 + |f|).
     *
     * @param tolerance at least 0
     * @return this builder
     */
    public Builder valueTolerance(double tolerance) {
      settings =
          settings.with(
              QqnCore.QQN_VALUE_TOLERANCE, Checks.notNegative("valueTolerance", tolerance));
      return this;
    }

    /**
     * Also converges when an iteration has ‖Δx‖ ≤ tolerance·(1 + ‖x‖).
     *
     * @param tolerance at least 0
     * @return this builder
     */
    public Builder stepTolerance(double tolerance) {
      settings =
          settings.with(QqnCore.QQN_STEP_TOLERANCE, Checks.notNegative("stepTolerance", tolerance));
      return this;
    }

    /**
     * Also converges as soon as f ≤ target.
     *
     * @param target finite
     * @return this builder
     */
    public Builder targetValue(double target) {
      if (!Double.isFinite(target)) {
        throw Checks.refusal("targetValue", target, "finite");
      }
      settings = settings.with(QqnCore.QQN_TARGET_VALUE, target);
      return this;
    }

    /**
     * Limits the calls of the objective, even inside a search. The default is 100,000, or 10,000
     * with restarts; for an objective without a gradient, 2n + 1 times that.
     *
     * @param evaluations at least 1
     * @return this builder
     */
    public Builder maxEvaluations(long evaluations) {
      maxEvaluations = Checks.between("maxEvaluations", evaluations, 1, Long.MAX_VALUE);
      return this;
    }

    /**
     * Limits the iterations. There is no limit by default.
     *
     * @param iterations at least 0
     * @return this builder
     */
    public Builder maxIterations(long iterations) {
      maxIterations = Checks.between("maxIterations", iterations, 0, Long.MAX_VALUE);
      return this;
    }

    /**
     * Ends the run at the first evaluation that returns after this much time.
     *
     * @param limit positive
     * @return this builder
     */
    public Builder timeLimit(Duration limit) {
      if (Objects.requireNonNull(limit, "timeLimit").isNegative() || limit.isZero()) {
        throw Checks.refusal("timeLimit", limit, "positive");
      }
      timeLimitNanos = TimeUnit.NANOSECONDS.convert(limit);
      return this;
    }

    /**
     * Keeps every evaluation within a box. A start outside it is projected. The arrays are copied.
     *
     * @param lower one for each variable; may be −∞
     * @param upper one for each variable; may be +∞. Equal entries fix a variable
     * @return this builder
     */
    public Builder bounds(double[] lower, double[] upper) {
      limits = limits.withBounds(lower, upper);
      return this;
    }

    /**
     * Adds weight·Σ|xᵢ| to the objective. Zeros in the answer are exact.
     *
     * @param weight at least 0
     * @return this builder
     */
    public Builder l1(double weight) {
      limits = limits.withL1(weight);
      return this;
    }

    /**
     * Adds Σ weightsᵢ·|xᵢ| to the objective. Zeros in the answer are exact.
     *
     * @param weights one for each variable, at least 0; copied
     * @return this builder
     */
    public Builder l1(double[] weights) {
      limits = limits.withL1(weights);
      return this;
    }

    /**
     * Limits the threads of the solver's own arithmetic. Results do not depend on it, and small
     * problems start no thread. The default is the number of processors.
     *
     * @param threads at least 1
     * @return this builder
     */
    public Builder threads(int threads) {
      this.threads = (int) Checks.between("threads", threads, 1, Integer.MAX_VALUE);
      return this;
    }

    /**
     * Chooses how the pairs are stored.
     *
     * @param precision the default is {@link Precision#DOUBLE}
     * @return this builder
     */
    public Builder historyPrecision(Precision precision) {
      boolean single = Objects.requireNonNull(precision, "historyPrecision") == Precision.SINGLE;
      settings = settings.with(QqnCore.QQN_SINGLE_PRECISION, single ? 1 : Double.NaN);
      return this;
    }

    /**
     * Forces a build of the native kernels. Creating a solver fails if the processor lacks it.
     *
     * @param set the default is {@link Qqn#instructionSet()}
     * @return this builder
     */
    public Builder instructionSet(InstructionSet set) {
      int code = Objects.requireNonNull(set, "instructionSet").code;
      settings = settings.with(QqnCore.QQN_INSTRUCTION_SET, code);
      return this;
    }

    /**
     * Chooses what computes the native core's products with the history.
     *
     * @param backend the default is {@link Backend#SIMD}
     * @return this builder
     */
    public Builder backend(Backend backend) {
      this.backend = Objects.requireNonNull(backend, "backend");
      return this;
    }

    /**
     * Spends the evaluations left after a local minimum on hops to other basins, and returns the
     * best point found.
     *
     * @param seed of the hops
     * @return this builder
     */
    public Builder restarts(long seed) {
      restartSeed = OptionalLong.of(seed);
      return this;
    }

    /**
     * Shows each iteration to a listener, which can stop the run.
     *
     * @param listener replaces any earlier one
     * @return this builder
     */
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
      MethodParts.check(method.settings);
      limits.checkTogether();
      if (backend == Backend.OPENBLAS && settings.has(QqnCore.QQN_SINGLE_PRECISION)) {
        throw new IllegalArgumentException(
            "backend = OPENBLAS needs historyPrecision = DOUBLE: it would sum floats as floats");
      }
      Options options = new Options(this);
      Engines.check(options);
      return options;
    }
  }
}
