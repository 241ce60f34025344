package io.qqn.bench.speed.worker;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Solver;
import io.qqn.bench.peers.Breeze;
import io.qqn.bench.speed.problem.Rosenbrock;
import io.qqn.bench.speed.race.Contender;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The JMH benchmark: one whole solve of Rosenbrock, objective included. */
@State(Scope.Thread)
public class SmallSolves {
  private static final double TOLERANCE = 1e-6;

  @Param("10")
  int n;

  @Param("QQN_ARRAYS")
  Contender contender;

  private final Objective onArrays = Rosenbrock::evaluate;
  private Options options;
  private Solver solver;
  private double[] start;
  private double[] solution;

  /** For JMH. */
  public SmallSolves() {}

  /** Creates the solver that is reused. */
  @Setup
  public void open() {
    options = Settings.defaults(contender).gradientTolerance(TOLERANCE).build();
    solver = Solver.create(n, options);
    start = Rosenbrock.start(n);
    solution = new double[n];
  }

  /** Closes it. */
  @TearDown
  public void close() {
    solver.close();
  }

  /** Returns the minimum found. */
  @Benchmark
  public double solve() {
    return switch (contender) {
      case BREEZE ->
          Breeze.minimize(onArrays::evaluate, start, Contender.MEMORY, TOLERANCE, 100_000).value();
      case QQN_ONE_SHOT, QQN_TWO_CALLERS -> Qqn.minimize(onArrays, start, options).value();
      default -> reuse();
    };
  }

  private double reuse() {
    solver.start(start);
    solver.run(onArrays);
    solver.copySolution(solution);
    return solver.value();
  }
}
