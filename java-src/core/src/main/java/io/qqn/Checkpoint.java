package io.qqn;

import io.qqn.bindings.QqnCore;
import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import java.io.IOException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The body of a checkpoint: the options, then the run. docs/formats.md has the layout. */
final class Checkpoint {
  /** What a solver may need beyond the size of its checkpoint, such as an empty history's room. */
  private static final long SLACK_BYTES = 2L << 30;

  private Checkpoint() {}

  static void write(Run run, long elapsedNanos, WireWriter out) throws IOException {
    Options options = run.options();
    out.writeLong(run.size());
    out.writeLong(run.engine() == Engine.NATIVE ? 0 : 1);
    out.writeLong(options.backend == Backend.SIMD ? 0 : 1);
    // The default memory may change between releases, so the one in use is recorded.
    options.settings.with(QqnCore.QQN_MEMORY, run.fact(QqnCore.QQN_FACT_MEMORY)).write(out);
    options.method.settings.write(out);
    out.writeDoubles(options.method.diagonal);
    options.limits.write(out);
    out.writeLong(options.maxEvaluations);
    out.writeLong(options.maxIterations);
    out.writeLong(options.timeLimitNanos);
    out.writeLong(options.threads);
    out.writeLong(options.restartSeed.isPresent() ? 1 : 0);
    out.writeLong(options.restartSeed.orElse(0));
    run.write(out, elapsedNanos);
  }

  /** {@code supplied} gives what a file cannot hold, and new budgets. */
  static Run read(WireReader in, @Nullable Options supplied) throws IOException {
    int n = in.readInt(1, (int) Math.min(Checks.MOST_VARIABLES, in.remaining() / 16));
    Options.Builder builder = Options.builder();
    builder.engine = in.readInt(0, 1) == 0 ? Engine.NATIVE : Engine.JAVA;
    builder.backend = in.readInt(0, 1) == 0 ? Backend.SIMD : Backend.OPENBLAS;
    builder.settings = runnableHere(Settings.read(in), builder.engine);
    builder.memory(builder.settings.choice(QqnCore.QQN_MEMORY));
    builder.method = readMethod(in, n, supplied);
    builder.limits = Limits.read(in, n);
    builder.maxEvaluations = in.readLong(0, Long.MAX_VALUE);
    builder.maxIterations = in.readLong(0, Long.MAX_VALUE);
    builder.timeLimitNanos = in.readLong(1, Long.MAX_VALUE);
    builder.threads = in.readInt(0, Integer.MAX_VALUE);
    boolean restarts = in.readInt(0, 1) == 1;
    long seed = in.readLong();
    builder.restartSeed = restarts ? OptionalLong.of(seed) : OptionalLong.empty();
    if (supplied != null) {
      builder.maxEvaluations = supplied.maxEvaluations;
      builder.maxIterations = supplied.maxIterations;
      builder.timeLimitNanos = supplied.timeLimitNanos;
      builder.threads = supplied.threads;
      builder.listener = supplied.listener;
    }
    long slack = builder.engine == Engine.NATIVE ? SLACK_BYTES / 64 : SLACK_BYTES;
    Run run = Assembly.assemble(n, builder.build(), null, 16 * in.remaining() + slack);
    try {
      run.read(in);
      if (in.remaining() > 0) {
        throw new IOException("it has " + in.remaining() + " bytes too many");
      }
      return run;
    } catch (IOException | RuntimeException e) {
      run.close();
      throw e;
    }
  }

  /** A forced instruction set that this processor lacks gives way to its best. */
  private static Settings runnableHere(Settings settings, Engine engine) {
    if (engine != Engine.NATIVE) {
      return settings;
    }
    Engines.requireNative();
    boolean supported = QqnCore.qqn_supports(settings.choice(QqnCore.QQN_INSTRUCTION_SET)) != 0;
    return supported ? settings : settings.with(QqnCore.QQN_INSTRUCTION_SET, Double.NaN);
  }

  private static Method readMethod(WireReader in, int n, @Nullable Options supplied)
      throws IOException {
    Settings settings = Settings.read(in);
    double[] diagonal = in.readDoubles(n);
    if (settings.choice(QqnCore.QQN_SCALING) != QqnCore.QQN_SCALING_GIVEN_OPERATOR) {
      return new Method(settings, diagonal, null);
    }
    if (supplied == null || supplied.method.operator == null) {
      throw new IllegalArgumentException(
          "its method has a preconditioner, which must be given to Solver.load(file, options)");
    }
    return new Method(settings, diagonal, supplied.method.operator);
  }
}
