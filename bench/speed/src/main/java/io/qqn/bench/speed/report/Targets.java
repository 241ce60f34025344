package io.qqn.bench.speed.report;

import static io.qqn.bench.speed.race.Contender.BREEZE;
import static io.qqn.bench.speed.race.Contender.FLOOR;
import static io.qqn.bench.speed.race.Contender.LBFGSPP;
import static io.qqn.bench.speed.race.Contender.LIBLBFGS;
import static io.qqn.bench.speed.race.Contender.QQN_1;
import static io.qqn.bench.speed.race.Contender.QQN_2;
import static io.qqn.bench.speed.race.Contender.QQN_ARRAYS;
import static io.qqn.bench.speed.race.Contender.QQN_BUFFERS;
import static io.qqn.bench.speed.race.Contender.QQN_FLOAT;
import static io.qqn.bench.speed.race.Contender.QQN_ONE_SHOT;
import static io.qqn.bench.speed.race.Contender.QQN_TWO_CALLERS;
import static io.qqn.bench.speed.race.Task.BOUNDED;
import static io.qqn.bench.speed.race.Task.SMALL;
import static io.qqn.bench.speed.race.Task.SOFTMAX;
import static io.qqn.bench.speed.race.Task.SWEEP;
import static io.qqn.bench.speed.report.Table.size;
import static io.qqn.bench.speed.report.Target.atLeast;
import static io.qqn.bench.speed.report.Target.atMost;

import io.qqn.bench.speed.race.Contender;
import io.qqn.bench.speed.race.Results;
import io.qqn.bench.speed.race.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The project's speed and memory targets, as ratios of figures from one run. */
public final class Targets {
  private static final int MILLION = 1_000_000;

  private final Results results;

  /** Reads its figures from {@code results}. */
  public Targets(Results results) {
    this.results = results;
  }

  /** The targets that {@code task} measures. */
  public List<Target> of(Task task) {
    return switch (task) {
      case SWEEP -> concat(large(), overBreeze(SWEEP));
      case SMALL -> concat(small(), overBreeze(SMALL));
      case BOUNDED -> bounded();
      case SOFTMAX -> results.sizes(SOFTMAX).stream().map(this::sharedCores).toList();
      case SOLVE, LATENCY -> List.of();
    };
  }

  private List<Target> large() {
    double floor = time(SWEEP, MILLION, FLOOR);
    double bytes = peakBytes(10 * MILLION) - peakBytes(MILLION);
    return List.of(
        overNative(1, 10_000, QQN_1),
        overNative(1, 100_000, QQN_1),
        overNative(1.5, MILLION, QQN_1),
        overNative(2.5, MILLION, QQN_2),
        overNative(4.5, MILLION, QQN_FLOAT),
        atMost(
            1.3, "Iteration over the streaming floor, n = 10⁶, 1 thread", iteration(SWEEP) / floor),
        atMost(
            1.3,
            "Time per variable, n = 10⁷ over n = 10⁶, 1 thread",
            time(SWEEP, 10 * MILLION, QQN_1) / time(SWEEP, MILLION, QQN_1)),
        // The difference between two sizes leaves out the constant.
        atMost(
            2 * Contender.MEMORY + 10,
            "Peak memory in vectors of n doubles",
            bytes / (8.0 * 9 * MILLION)));
  }

  private List<Target> small() {
    double oneShot = time(SMALL, 2, QQN_ONE_SHOT);
    return List.of(
        atMost(
            1.5,
            "Time per evaluation over the faster native peer, n = 10",
            time(SMALL, 10, QQN_ARRAYS) / fasterNative(SMALL, 10)),
        atMost(
            0,
            "Bytes that a reused solver allocates per solve, n = 10",
            results.of(SMALL, 10, QQN_ARRAYS).get("allocated")),
        atMost(
            2, "One-shot time over a reused solver's, n = 2", oneShot / time(SMALL, 2, QQN_ARRAYS)),
        atLeast(
            1.7,
            "One-shot throughput of 2 callers over 1, n = 2",
            2 * oneShot / time(SMALL, 2, QQN_TWO_CALLERS)));
  }

  /** LBFGS++ does not tell its iterations, but none costs less than an evaluation. */
  private List<Target> bounded() {
    return List.of(
        atMost(
            1.5,
            "Bounded over unbounded iteration, n = 10⁶, 1 thread",
            iteration(BOUNDED) / iteration(SWEEP)),
        atLeast(
            3,
            "Speed-up over LBFGS++'s L-BFGS-B, n = 10⁶, 1 thread",
            time(BOUNDED, MILLION, LBFGSPP) / iteration(BOUNDED)));
  }

  private Target sharedCores(int n) {
    return atMost(
        1.03,
        "Softmax on OpenBLAS, default threads over 1 (3% for noise), n = " + size(n),
        time(SOFTMAX, n, QQN_BUFFERS) / time(SOFTMAX, n, QQN_1));
  }

  private Target overNative(double limit, int n, Contender contender) {
    String name = "Speed-up over the faster native peer, n = " + size(n);
    return atLeast(
        limit,
        name + contender.label().replace("QQN", ""),
        fasterNative(SWEEP, n) / time(SWEEP, n, contender));
  }

  private List<Target> overBreeze(Task task) {
    var targets = new ArrayList<Target>();
    for (int n : results.sizes(task)) {
      targets.add(
          atLeast(
              5,
              "Speed-up over Breeze, arrays, n = " + size(n),
              time(task, n, BREEZE) / time(task, n, QQN_ARRAYS)));
    }
    return targets;
  }

  /** NaN unless both ran: beating the one that is installed shows nothing. */
  private double fasterNative(Task task, int n) {
    return Math.min(time(task, n, LBFGSPP), time(task, n, LIBLBFGS));
  }

  /** Per evaluation. */
  private double time(Task task, int n, Contender contender) {
    var figures = results.of(task, n, contender);
    return figures.get("nanos") / (task == SMALL ? figures.get("evaluations") : 1);
  }

  private double iteration(Task task) {
    return results.of(task, MILLION, QQN_1).get("iterationNanos");
  }

  private double peakBytes(int n) {
    return results.of(SWEEP, n, QQN_1).get("peakBytes");
  }

  private static List<Target> concat(List<Target> first, List<Target> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
