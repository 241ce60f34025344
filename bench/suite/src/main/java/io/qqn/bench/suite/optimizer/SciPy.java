package io.qqn.bench.suite.optimizer;

import io.qqn.Objective;
import io.qqn.bench.peers.Python;
import io.qqn.bench.suite.problem.Problem;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** SciPy's L-BFGS-B in a child process that asks for evaluations; lbfgsb.py gives the protocol. */
public final class SciPy implements AutoCloseable {
  /** Its name in reports. */
  public static final String NAME = "SciPy L-BFGS-B";

  /** SciPy's default number of pairs. */
  public static final int MEMORY = 10;

  private final Process process;
  private final DataInputStream from;
  private final OutputStream to;
  private final String version;

  /** Starts the child. */
  public SciPy(Python python) throws IOException {
    Path script =
        Path.of(System.getProperty("qqn.home", "."), "bench/suite/src/main/python/lbfgsb.py");
    ProcessBuilder builder = python.command(script);
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    process = builder.start();
    from = new DataInputStream(process.getInputStream());
    to = process.getOutputStream();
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
          send(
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
    while (from.readBoolean()) {
      double value;
      double[] x = receive(n);
      try {
        value = objective.evaluate(x, gradient);
      } catch (RuntimeException stop) {
        send(new double[] {0, 0}, gradient);
        throw stop;
      }
      send(new double[] {1, value}, gradient);
    }
    return receive(n);
  }

  private double[] receive(int n) throws IOException {
    byte[] bytes = new byte[n * Double.BYTES];
    from.readFully(bytes);
    double[] x = new double[n];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(x);
    return x;
  }

  private void send(double[]... parts) throws IOException {
    for (double[] part : parts) {
      ByteBuffer bytes = ByteBuffer.allocate(part.length * Double.BYTES);
      bytes.asDoubleBuffer().put(part);
      to.write(bytes.array());
    }
    to.flush();
  }

  @Override
  public void close() {
    process.destroy();
  }
}
