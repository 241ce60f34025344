package io.qqn.internal.checkpoint;

import io.qqn.Engine;
import io.qqn.bindings.QqnCore;
import io.qqn.engine.WireReader;
import io.qqn.internal.restarts.Restarts;
import io.qqn.internal.run.Run;
import io.qqn.internal.settings.Plan;
import io.qqn.internal.settings.Setting;
import io.qqn.internal.settings.Settings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads format version 1, which marks a default as such instead of giving its value. */
final class Version1 {
  /**
   * What an option means in a file, of any version, that gives it no value: the defaults of release
   * 0.1.0. They never change. A later option is listed here if its default is not how that release
   * behaved. Every file gives the memory, which is also the least memory unless it gives that.
   */
  static final Settings DEFAULTS =
      Settings.NONE
          .with(Setting.GRADIENT_TOLERANCE, Double.NaN)
          .with(Setting.RELATIVE_TOLERANCE, Double.NaN)
          .with(Setting.VALUE_TOLERANCE, Double.NaN)
          .with(Setting.STEP_TOLERANCE, Double.NaN)
          .with(Setting.TARGET_VALUE, Double.NaN)
          .with(Setting.MAX_EVALUATIONS, 100_000)
          .with(Setting.MAX_ITERATIONS, Double.POSITIVE_INFINITY)
          .with(Setting.MODEL, QqnCore.QQN_MODEL_PAIRS)
          .with(Setting.SINGLE_PRECISION, 0)
          .with(Setting.LEG, QqnCore.QQN_LEG_CAUCHY)
          .with(Setting.LEG_PARAMETER, 0)
          .with(Setting.CURVE, QqnCore.QQN_CURVE_QUADRATIC)
          .with(Setting.RANGE, QqnCore.QQN_RANGE_PREDICTED_DECREASE)
          .with(Setting.SEARCH, QqnCore.QQN_SEARCH_STRONG_WOLFE)
          .with(Setting.END_POINT, QqnCore.QQN_END_LBFGS)
          .with(Setting.SCALING, QqnCore.QQN_SCALING_DIAGONAL)
          .with(Setting.WARM_UP, 0)
          .with(Setting.TRUST_RADIUS, Double.POSITIVE_INFINITY)
          .with(Setting.TRUST_ADAPTS, 0)
          .with(Setting.RATE, 0.001)
          .with(Setting.DECAY, 0.9)
          .with(Setting.SEED, 0);

  private static final int BUDGET_WITH_RESTARTS = 10_000;
  private static final int OPTIONS = 24;

  /** What a solver may need beyond the size of its checkpoint, such as an empty history's room. */
  private static final long SLACK_BYTES = 2L << 30;

  private Version1() {}

  static Run read(WireReader in, @Nullable Plan supplied) throws IOException {
    StoredPlan stored = new StoredPlan(in, in.remaining());
    double[] options = in.readDoubles(OPTIONS);
    take(in.readDoubles(OPTIONS), stored); // the method's, which give way
    take(options, stored);
    stored.diagonal = in.readDoubles(stored.n);
    stored.readLimits(in);
    readBudgets(in, stored);
    long slack = stored.writer == Engine.NATIVE ? SLACK_BYTES / 64 : SLACK_BYTES;
    return stored.resume(
        stored.writer, supplied, 16 * in.remaining() + slack, run -> readState(in, run));
  }

  private static void take(double[] values, StoredPlan stored) {
    for (int key = 0; key < values.length; key++) {
      if (!Double.isNaN(values[key])) {
        stored.set(key, values[key]);
      }
    }
  }

  private static void readBudgets(WireReader in, StoredPlan stored) throws IOException {
    long evaluations = in.readLong(0, Long.MAX_VALUE);
    stored.set(QqnCore.QQN_MAX_ITERATIONS, (double) in.readLong(0, Long.MAX_VALUE));
    stored.timeLimitNanos = in.readLong(1, Long.MAX_VALUE);
    int threads = in.readInt(0, Integer.MAX_VALUE);
    if (threads > 0) {
      stored.set(QqnCore.QQN_THREADS, threads);
    }
    stored.readRestartSeed(in);
    stored.budgetPerGradient = evaluations == 0;
    if (evaluations > 0) {
      stored.set(QqnCore.QQN_MAX_EVALUATIONS, (double) evaluations);
    } else if (stored.restarts()) {
      stored.set(QqnCore.QQN_MAX_EVALUATIONS, BUDGET_WITH_RESTARTS);
    }
  }

  private static void readState(WireReader in, Run run) throws IOException {
    Run.Tally tally =
        new Run.Tally(
            StoredPlan.count(in),
            StoredPlan.count(in),
            StoredPlan.count(in),
            StoredPlan.count(in),
            !Double.isNaN(in.readDouble()));
    run.ending().read(in);
    Restarts restarts = run.restarts();
    if (restarts != null) {
      restarts.read(in);
    }
    run.resume(tally, in);
    if (in.remaining() > 0) {
      throw new IOException("it has " + in.remaining() + " bytes too many");
    }
  }
}
