package io.qqn.bench.fit.solver;

import io.qqn.bench.fit.problem.Program;
import io.qqn.bench.fit.problem.Squares;
import io.qqn.bench.peers.Python;
import io.qqn.bench.suite.optimizer.Pipe;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.BiConsumer;

/** SciPy's solvers in a child process that asks for evaluations; peer.py gives the protocol. */
public final class SciPy implements AutoCloseable {
  /** The default of least_squares for ftol, xtol and gtol. */
  public static final double DEFAULT = 1e-8;

  /** Just above the least tolerance that least_squares takes. */
  public static final double TIGHT = 1e-15;

  private static final int LM = 0;
  private static final int TRF = 1;
  private static final int SLSQP = 2;
  private static final int CONVERGED = 1;
  private static final int VALUES = 2;

  private final Pipe pipe;

  /** Starts the child. */
  public SciPy(Python python) throws IOException {
    pipe = new Pipe(python, "bench/fit/src/main/python/peer.py");
  }

  /** Returns MINPACK's Levenberg–Marquardt, with the Jacobian if exact, and x_scale "jac" or 1. */
  public Contestant<Squares> lm(double tolerance, boolean scaled, boolean exact) {
    return squares("lm", LM, tolerance, scaled, exact);
  }

  /** Returns the trust-region reflective method, with the Jacobian. */
  public Contestant<Squares> trf(double tolerance, boolean scaled) {
    return squares("trf", TRF, tolerance, scaled, true);
  }

  /** Returns SLSQP. If scaled, each function is divided by its largest slope at the start. */
  public Contestant<Program> slsqp(double tolerance, boolean scaled) {
    return new Contestant<>(
        String.format(Locale.ROOT, "SLSQP, ftol %.0e%s", tolerance, scaled ? ", scaled" : ""),
        (program, budget) -> {
          Stack stack = new Stack(program);
          int n = program.start().length;
          int equalities = program.equalities().size();
          double[][] opening = {
            {SLSQP, n, stack.size(), budget, tolerance, equalities, scaled ? 1 : 0},
            program.start(),
            program.lower(),
            program.upper()
          };
          return serve(opening, n, stack.size(), budget, stack::values, stack::jacobian);
        });
  }

  private Contestant<Squares> squares(
      String name, int method, double tolerance, boolean scaled, boolean exact) {
    return new Contestant<>(
        String.format(Locale.ROOT, "%s, %.0e, x_scale %s", name, tolerance, scaled ? "jac" : "1"),
        (fit, budget) -> {
          int n = fit.start().length;
          double[][] opening = {
            {method, n, fit.count(), budget, tolerance, exact ? 1 : 0, scaled ? 1 : 0},
            fit.start(),
            fit.lower(),
            fit.upper()
          };
          return serve(opening, n, fit.count(), budget, fit.residuals(), fit.jacobian());
        });
  }

  /** A run that wants more points than its budget is ended, and answers with its last one. */
  private Answer serve(
      double[][] opening,
      int n,
      int m,
      int budget,
      BiConsumer<double[], double[]> function,
      BiConsumer<double[], double[][]> jacobian) {
    try {
      pipe.send(opening);
      double[] last = {};
      int points = 0;
      while (true) {
        int request = pipe.request();
        double[] x = pipe.receive(n);
        if (request <= CONVERGED) {
          return new Answer(x, request == CONVERGED);
        }
        double[][] reply = request == VALUES ? new double[1][m] : new double[m][n];
        points += Arrays.equals(x, last) ? 0 : 1;
        if (points > budget) {
          pipe.send(new double[1 + reply.length * reply[0].length]);
          return new Answer(last, false);
        }
        last = x;
        if (request == VALUES) {
          function.accept(x, reply[0]);
        } else {
          jacobian.accept(x, reply);
        }
        pipe.send(new double[] {1});
        pipe.send(reply);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Python ended during a run", e);
    }
  }

  @Override
  public void close() {
    pipe.close();
  }
}
