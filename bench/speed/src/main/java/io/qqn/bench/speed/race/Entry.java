package io.qqn.bench.speed.race;

/**
 * One contender on one problem.
 *
 * @param task what it does
 * @param n the number of variables
 * @param contender the solver
 */
public record Entry(Task task, int n, Contender contender) {
  /** An upper estimate of its process's memory. */
  long bytes() {
    int vectors =
        switch (contender) {
          case BREEZE -> 64;
          case SCIPY -> 40;
          case QQN_FLOAT -> 19;
          default -> task == Task.BOUNDED ? 64 : 31;
        };
    return 8L * n * vectors + (256L << 20);
  }

  /** Whether its turns are so long that it gets fewer of them. */
  boolean slow() {
    return switch (task) {
      case SWEEP, SOLVE -> contender == Contender.BREEZE || contender == Contender.SCIPY;
      case BOUNDED -> contender == Contender.LBFGSPP;
      default -> false;
    };
  }

  /** The work in one turn: evaluations or milliseconds. */
  int amount() {
    return switch (task) {
      case SWEEP, BOUNDED -> Math.max(1, 3_000_000 / n);
      case SOLVE -> 1;
      case SMALL -> 60;
      case LATENCY -> 200;
      case SOFTMAX -> 20;
    };
  }
}
