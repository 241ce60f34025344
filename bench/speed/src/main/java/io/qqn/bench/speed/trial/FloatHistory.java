package io.qqn.bench.speed.trial;

import io.qqn.Engine;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Precision;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.bench.speed.problem.Rosenbrock;
import io.qqn.bench.speed.problem.Springs;
import io.qqn.bench.speed.report.Report;
import io.qqn.bench.speed.report.Table;
import io.qqn.bench.speed.report.Target;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Counts the evaluations that the default float sweeps cost on large, ill-conditioned problems. */
public final class FloatHistory {
  private static final int STARTS = 5;
  private static final int N = 20_000;

  private FloatHistory() {}

  /** Adds its table and target to the report. */
  public static void run(Report report) {
    var table = new Table("Problem", "n", "DOUBLE", "Default", "Ratio");
    var boxed = options().bounds(Springs.lowerBounds(N), Springs.upperBounds(N));
    double worst = 0;
    worst = Math.max(worst, compare(table, "Springs", Springs::evaluate, new double[N], options()));
    worst =
        Math.max(
            worst,
            compare(
                table,
                "Springs in the corridor",
                Springs::evaluate,
                Springs.lowerBounds(N),
                boxed));
    worst =
        Math.max(
            worst,
            compare(table, "Springs in units from 1 to 10", scaled(), new double[N], options()));
    worst =
        Math.max(
            worst,
            compare(
                table,
                "Chained Rosenbrock",
                Rosenbrock::evaluate,
                Rosenbrock.start(1000),
                options()));
    report.add(
        "float",
        "Evaluations to a largest gradient entry of 10⁻⁸, geometric mean of five starts:",
        table);
    report.add(
        List.of(Target.atMost(1.05, "Evaluations by default over DOUBLE, worst problem", worst)));
  }

  private static Options.Builder options() {
    return Options.builder().engine(Engine.NATIVE).gradientTolerance(1e-8).maxEvaluations(100_000);
  }

  private static Objective scaled() {
    double[] units =
        IntStream.range(0, N).mapToDouble(i -> Math.pow(10, Springs.noise(i))).toArray();
    double[] y = new double[N];
    return (x, gradient) -> {
      for (int i = 0; i < N; i++) {
        y[i] = units[i] * x[i];
      }
      double value = Springs.evaluate(y, gradient);
      for (int i = 0; i < N; i++) {
        gradient[i] *= units[i];
      }
      return value;
    };
  }

  private static double compare(
      Table table, String name, Objective objective, double[] base, Options.Builder options) {
    double narrow = evaluations(objective, base, options.build());
    double wide = evaluations(objective, base, options.historyPrecision(Precision.DOUBLE).build());
    table.add(
        name,
        Table.count(base.length),
        Table.count(wide),
        Table.count(narrow),
        Table.figure(narrow / wide));
    return narrow / wide;
  }

  private static double evaluations(Objective objective, double[] base, Options options) {
    double logs = 0;
    for (int seed = 0; seed < STARTS; seed++) {
      double[] start =
          new Random(seed).doubles(base.length, 0, Springs.unit(base.length)).toArray();
      for (int i = 0; i < start.length; i++) {
        start[i] += base[i];
      }
      Result result = Qqn.minimize(objective, start, options);
      if (!result.converged()) {
        throw new IllegalStateException(result.message());
      }
      logs += Math.log((double) result.evaluations());
    }
    return Math.exp(logs / STARTS);
  }
}
