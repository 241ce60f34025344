package io.qqn.bench.speed.race;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One contender on one problem.
 *
 * @param task what it does
 * @param n the number of variables
 * @param contender the solver
 */
public record Entry(Task task, int n, Contender contender) {
  /** From this size on a turn is so long that it needs no warm-up and few repetitions. */
  private static final int VERY_LARGE = 5_000_000;

  /** An upper estimate of its process's memory. */
  long bytes() {
    int vectors =
        switch (contender) {
          case BREEZE, BREEZE_6, SMILE, SMILE_6 -> 64;
          case SCIPY -> 40;
          case QQN_FLOAT -> 19;
          default -> task == Task.BOUNDED ? 64 : 31;
        };
    return 8L * n * vectors + (256L << 20);
  }

  /** In how many of the race's rounds it has turns: fewer where they are long. */
  int rounds(int asked) {
    int divisor =
        switch (task) {
          case SOLUTION, COSTLY, LONG, BOXED -> {
            int bySize = n >= 1_000_000 ? 3 : 1;
            yield n >= 100_000 && contender.jvmPeer() ? 3 * bySize : bySize;
          }
          case MEMORY -> asked;
          case SWEEP, BOUNDED -> {
            boolean slowBounds = task == Task.BOUNDED && !contender.ours();
            yield slowBounds || contender == Contender.SCIPY ? 3 : n >= VERY_LARGE ? 2 : 1;
          }
          case LATENCY -> 2;
          case SOFTMAX -> 1;
        };
    return (asked + divisor - 1) / divisor;
  }

  /** How many of a round's turns it takes unmeasured, before the first round. */
  int warmUpTurns() {
    if (task == Task.MEMORY || n >= VERY_LARGE) {
      return 0;
    }
    if (task.problems().isEmpty() || n < 100_000) {
      return turns().size();
    }
    // One run touches the pages. A JVM peer's heap is touched in advance.
    return contender.jvmPeer() ? 0 : 1;
  }

  /** What it is told in each turn of a round: a problem's number, evaluations or milliseconds. */
  List<Integer> turns() {
    return switch (task) {
      case SOLUTION, COSTLY, LONG, BOXED, MEMORY ->
          IntStream.range(0, task.problems().size()).boxed().toList();
      case SWEEP, BOUNDED -> List.of(Math.max(1, 3_000_000 / n));
      case LATENCY -> List.of(200);
      case SOFTMAX -> List.of(20);
    };
  }
}
