package io.qqn.cli;

import io.qqn.BufferObjective;
import io.qqn.Engine;
import io.qqn.Iteration;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import java.io.PrintWriter;
import java.nio.DoubleBuffer;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code qqn demo}: results go to standard output and progress to standard error. */
@Command(
    name = "demo",
    description = "Solves Rosenbrock's function and a million-variable problem. Needs no data.")
final class DemoCommand implements Callable<Integer> {
  private static final int SIDE = 1000;

  @Spec private CommandSpec spec;
  private long objectiveNanos;
  private long progressNanos;

  @Override
  public Integer call() {
    Result small = solveRosenbrock();
    Result large = denoise();
    print("Engine: %s", large.engine());
    if (large.engine() == Engine.NATIVE) {
      print("Instruction set: %s", Qqn.instructionSet());
    }
    return small.converged() && large.converged() ? ExitCode.SUCCESS : ExitCode.NOT_CONVERGED;
  }

  private Result solveRosenbrock() {
    print("Rosenbrock's function from (-1.2, 1)");
    Objective rosenbrock =
        (x, gradient) -> {
          double a = 1 - x[0];
          double b = x[1] - x[0] * x[0];
          gradient[0] = -2 * a - 400 * x[0] * b;
          gradient[1] = 200 * b;
          return a * a + 100 * b * b;
        };
    Result result = Qqn.minimize(rosenbrock, new double[] {-1.2, 1});
    printOutcome(result);
    print("  x = (%.6f, %.6f)%n", result.x()[0], result.x()[1]);
    return result;
  }

  private Result denoise() {
    print("Denoising a %d x %d picture: %,d variables", SIDE, SIDE, SIDE * SIDE);
    Denoising problem = new Denoising(SIDE);
    double[] start = problem.noisy();
    Options options = Options.builder().listener(this::showProgress).build();
    BufferObjective timed =
        (x, gradient) -> {
          long called = System.nanoTime();
          double value = problem.evaluate(x, gradient);
          objectiveNanos += System.nanoTime() - called;
          return value;
        };

    long began = System.nanoTime();
    Result result = Qqn.minimize(timed, DoubleBuffer.wrap(start), options);
    double nanos = (double) (System.nanoTime() - began - progressNanos);

    printOutcome(result);
    print("  RMS error %.4f before, %.4f after", problem.error(start), problem.error(result.x()));
    double share = 100 * (nanos - objectiveNanos) / nanos;
    print(
        "  %.2f s: %.0f%% in the solver, %.0f%% in the objective%n",
        nanos / 1e9, share, 100 - share);
    return result;
  }

  private boolean showProgress(Iteration iteration) {
    if (iteration.number() == 1 || iteration.number() % 10 == 0) {
      long began = System.nanoTime();
      PrintWriter err = spec.commandLine().getErr();
      err.printf(
          Locale.ROOT,
          "  iteration %3d   value %.6f   largest gradient entry %.1e%n",
          iteration.number(),
          iteration.value(),
          iteration.gradientNorm());
      err.flush();
      progressNanos += System.nanoTime() - began;
    }
    return true;
  }

  private void printOutcome(Result result) {
    print("  %s", result.message());
    print("  value %.9g after %d evaluations", result.value(), result.evaluations());
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a new dependency
  private void print(String format, Object... arguments) {
    spec.commandLine().getOut().println(String.format(Locale.ROOT, format, arguments));
  }
}
