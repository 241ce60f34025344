package io.qqn.bench.suite.optimizer;

import io.qqn.Objective;
import io.qqn.bench.peers.Python;
import io.qqn.bench.suite.problem.Problem;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;

/** SciPy's L-BFGS-B in a child process that asks for evaluations; lbfgsb.py gives the protocol. */
public final class SciPy implements AutoCloseable {
  /** Its name in reports. */
  public static final String NAME = "SciPy L-BFGS-B";

  /** SciPy's default number of pairs. */
  public static final int MEMORY = 10;

  private final Pipe pipe;
  private final String version;

  /** Starts the child. */
  public SciPy(Python python) throws IOException {
    pipe = new Pipe(python, "bench/suite/src/main/python/lbfgsb.py");
    version = python.scipyVersion();
  }

  /** Returns SciPy's version. */
  public String version() {
    return version;
  }

  /** Returns L-BFGS-B with a number of pairs and its tolerances at zero. */
  public Optimizer lbfgsb(int memory) {
    return new Optimizer() {
      @Override
      public String name() {
        return memory == MEMORY ? NAME : NAME + ", memory " + memory;
      }

      @Override
      public double[] minimize(Objective objective, Problem problem, int run) {
        try {
          pipe.send(
              new double[] {problem.size(), memory, problem.budget()},
              problem.start(run),
              problem.box().lower(),
              problem.box().upper());
          return serve(objective, problem.size());
        } catch (EOFException e) {
          throw new UncheckedIOException("Python ended during " + problem.name(), e);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    };
  }

  private double[] serve(Objective objective, int n) throws IOException {
    double[] gradient = new double[n];
    while (pipe.request() != 0) {
      double value;
      double[] x = pipe.receive(n);
      try {
        value = objective.evaluate(x, gradient);
      } catch (RuntimeException stop) {
        pipe.send(new double[] {0, 0}, gradient);
        throw stop;
      }
      pipe.send(new double[] {1, value}, gradient);
    }
    return pipe.receive(n);
  }

  @Override
  public void close() {
    pipe.close();
  }
}
