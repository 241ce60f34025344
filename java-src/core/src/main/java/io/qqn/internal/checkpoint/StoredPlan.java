package io.qqn.internal.checkpoint;

import io.qqn.Backend;
import io.qqn.Engine;
import io.qqn.bindings.QqnCore;
import io.qqn.engine.WireReader;
import io.qqn.internal.run.Assembly;
import io.qqn.internal.run.Engines;
import io.qqn.internal.run.Run;
import io.qqn.internal.settings.Checks;
import io.qqn.internal.settings.Limits;
import io.qqn.internal.settings.Plan;
import io.qqn.internal.settings.Recipe;
import io.qqn.internal.settings.Setting;
import io.qqn.internal.settings.Settings;
import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What a checkpoint of any version says of its solver, and how a run is made from that. */
final class StoredPlan {
  /** Reads the state of a run into one that has been assembled. */
  interface State {
    void readInto(Run run) throws IOException;
  }

  final int n;
  final Engine writer;
  Settings settings = Version1.DEFAULTS;
  double[] diagonal = {};
  boolean budgetPerGradient;
  long timeLimitNanos = Long.MAX_VALUE;

  private final Backend backend;
  private Limits limits = Limits.NONE;
  private OptionalLong restartSeed = OptionalLong.empty();

  /** Reads the first three words. A body holds at least a point and a gradient. */
  StoredPlan(WireReader in, long bodyBytes) throws IOException {
    n = in.readInt(1, (int) Math.min(Checks.MOST_VARIABLES, bodyBytes / 16));
    writer = in.readFlag() ? Engine.JAVA : Engine.NATIVE;
    backend = in.readFlag() ? Backend.OPENBLAS : Backend.SIMD;
  }

  /** Takes an option's value. An option that this release does not have is passed over. */
  void set(long key, double value) {
    for (Setting setting : Setting.ALL) {
      if (setting.key == key) {
        settings = settings.with(setting, value);
      }
    }
  }

  void readLimits(WireReader in) throws IOException {
    double[] lower = in.readDoubles(n);
    double[] upper = in.readDoubles(n);
    double[] weights = in.readDoubles(n);
    if (lower.length + upper.length > 0) {
      limits = limits.withBounds(lower, upper);
    }
    if (weights.length > 0) {
      limits = weights.length == 1 ? limits.withL1(weights[0]) : limits.withL1(weights);
    }
  }

  void readRestartSeed(WireReader in) throws IOException {
    boolean restarts = in.readFlag();
    long seed = in.readLong();
    restartSeed = restarts ? OptionalLong.of(seed) : OptionalLong.empty();
  }

  boolean restarts() {
    return restartSeed.isPresent();
  }

  Recipe method(@Nullable Plan supplied) {
    Settings parts = Settings.NONE.with(row -> row.is(Setting.Trait.METHOD), settings);
    if (parts.get(Setting.SCALING) != QqnCore.QQN_SCALING_GIVEN_OPERATOR) {
      return new Recipe(parts, diagonal, null);
    }
    if (supplied == null || supplied.method().operator() == null) {
      throw new IllegalArgumentException(
          "its method has a preconditioner, which must be given to Solver.load(file, options)");
    }
    return new Recipe(parts, diagonal, supplied.method().operator());
  }

  /** Assembles a run on NATIVE or JAVA within {@code mostBytes}, and reads its state. */
  Run resume(Engine engine, @Nullable Plan supplied, long mostBytes, State state)
      throws IOException {
    Run run = Assembly.assemble(n, plan(engine, supplied), false, mostBytes);
    try {
      state.readInto(run);
      return run;
    } catch (IOException | RuntimeException | Error e) {
      run.close();
      throw e;
    }
  }

  private Plan plan(Engine engine, @Nullable Plan supplied) {
    requireWhole(Setting.MEMORY, 1, Setting.MOST_PAIRS);
    if (!settings.has(Setting.LEAST_MEMORY)) {
      settings = settings.with(Setting.LEAST_MEMORY, settings.get(Setting.MEMORY));
    }
    requireWhole(Setting.LEAST_MEMORY, 1, (long) settings.get(Setting.MEMORY));
    requireWhole(Setting.MODEL, QqnCore.QQN_MODEL_PAIRS, QqnCore.QQN_MODEL_DENSE);
    requireWhole(Setting.MAX_EVALUATIONS, 1, Long.MAX_VALUE);
    requireWhole(Setting.MAX_ITERATIONS, 0, Long.MAX_VALUE);
    Settings own = settings.with(row -> row.is(Setting.Trait.METHOD), Settings.NONE);
    if (engine == Engine.NATIVE && !Engines.processorHas(own)) {
      own = own.with(row -> row == Setting.INSTRUCTION_SET, Settings.NONE); // its best will do
    }
    if (supplied != null) {
      own =
          own.with(
              row -> row.is(Setting.Trait.BUDGET) || row == Setting.THREADS, supplied.settings());
    }
    return new Plan(
        method(supplied),
        engine,
        backend,
        own,
        limits,
        supplied == null ? budgetPerGradient : supplied.budgetPerGradient(),
        supplied == null ? timeLimitNanos : supplied.timeLimitNanos(),
        restartSeed);
  }

  private void requireWhole(Setting setting, long least, long most) {
    double value = settings.get(setting);
    if (value != Math.floor(value)) {
      throw Checks.refusal(setting.label, value, "a whole number");
    }
    Checks.between(setting.label, (long) value, least, most);
  }

  /** Reads a count, which leaves room to go on counting. */
  static long count(WireReader in) throws IOException {
    return in.readLong(0, Long.MAX_VALUE / 2);
  }
}
