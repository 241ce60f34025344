package io.qqn.bench.speed.worker;

import io.qqn.bench.speed.race.Contender;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Times what a solver does between two calls of the objective, once its history is full. Between
 * turns it waits inside the objective, so it needs nothing from the solver.
 */
final class Meter {
  /** Evaluations that fill the history, with room for a few extra trials. */
  static final int FILL = Contender.MEMORY + 5;

  /** A run is ended here, well before it converges. */
  private static final int RUN_LENGTH = 200;

  private final int n;
  private Supplier<Map<String, Double>> extras = Map::of;
  private int calls;
  private int wanted;
  private int counted;
  private int iterations;
  private long busy;
  private long left;

  /** Waits for the first turn. Times will be divided by {@code n}. */
  Meter(int n) {
    this.n = n;
    awaitTurn();
  }

  /** Adds these figures to every reply. */
  void alsoReport(Supplier<Map<String, Double>> extras) {
    this.extras = extras;
  }

  private void awaitTurn() {
    wanted = Protocol.nextTurn();
    // Where the data may fit in cache, the first evaluation of a turn only brings it back.
    counted = wanted >= 10 ? -1 : 0;
    iterations = 0;
    busy = 0;
  }

  /** Stops the clock; {@code advanced} says that the solver is known to have ended an iteration. */
  void enter(boolean advanced) {
    long entered = System.nanoTime();
    if (calls < FILL || calls >= RUN_LENGTH || ++counted <= 0) {
      return;
    }
    busy += entered - left;
    iterations += advanced ? 1 : 0;
    if (counted == wanted) {
      var figures = new HashMap<>(extras.get());
      figures.put("nanos", (double) busy / wanted / n);
      if (iterations > 0) {
        figures.put("iterationNanos", (double) busy / iterations / n);
      }
      Protocol.reply(figures);
      awaitTurn();
    }
  }

  /** Starts the clock, and returns whether the caller should end the run. */
  boolean leave() {
    left = System.nanoTime();
    return ++calls >= RUN_LENGTH;
  }

  void endRun() {
    if (calls <= FILL) {
      throw new IllegalStateException("The solver stopped before its history was full");
    }
    calls = 0;
  }
}
