package io.qqn.bench.fit.large;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.bench.peers.ProcFile;
import io.qqn.fit.ConstrainedResult;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.hipparchus.util.MathArrays;

/** Solves one large problem and prints its row, a cell on each line. */
final class Trial {
  static final List<String> HEADER =
      List.of("Status", "Evaluations", "Seconds", "Violation", "Error", "Peak memory, MB");

  private Trial() {}

  /** Takes "portfolio" or "chain", and a size. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    int size = Integer.parseInt(args[1]);
    Task task = args[0].equals("chain") ? new Chain(size) : new Portfolio(size);
    AtomicLong calls = new AtomicLong();
    Objective counted =
        (x, gradient) -> {
          calls.incrementAndGet();
          return task.evaluate(x, gradient);
        };
    var options = Options.builder().timeLimit(Duration.ofMinutes(10));
    long start = System.nanoTime();
    ConstrainedResult result = task.solve(counted, options);
    double seconds = 1e-9 * (System.nanoTime() - start);
    System.out.printf(
        "%s%n%,d%n%.1f%n%.0e%n%.0e%n%s%n",
        result.converged() ? "converged" : result.status(),
        calls.get(),
        seconds,
        task.violation(result.x()),
        error(task, result.x()),
        peakMegabytes());
  }

  /** Returns ‖x − x*‖₁ / ‖x*‖₁. */
  static double error(Task task, double[] x) {
    double[] best = task.minimizer();
    return MathArrays.distance1(x, best) / MathArrays.distance1(new double[x.length], best);
  }

  private static String peakMegabytes() {
    double peak = ProcFile.peakMegabytes(ProcessHandle.current().pid());
    return Double.isNaN(peak) ? "unknown" : "%.0f".formatted(peak);
  }
}
