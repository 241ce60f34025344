package io.qqn.bench.speed.race;

import io.qqn.bench.peers.ProcFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives contenders short turns in rotation, so that a slow spell of the machine hits them all. */
public final class Race {
  private final Launcher launcher;
  private final Results results;
  private final int rounds;
  private final Map<List<Object>, Double> firstValues = new HashMap<>();

  /** A race that adds the figures of up to {@code rounds} turns an entry to {@code results}. */
  public Race(Launcher launcher, Results results, int rounds) {
    this.launcher = launcher;
    this.results = results;
    this.rounds = rounds;
  }

  /** Runs the entries together, or in several heats if they would not fit in memory together. */
  public void run(List<Entry> entries) throws IOException, InterruptedException {
    double room = 0.7 * ProcFile.bytes("meminfo", "MemAvailable");
    var heat = new ArrayList<Worker>();
    try {
      long used = 0;
      for (Entry entry : entries) {
        var command = launcher.command(entry);
        if (command.isEmpty() || !fits(entry, room / 0.7)) {
          continue;
        }
        if (used + entry.bytes() > room) {
          runHeat(heat);
          close(heat);
          used = 0;
        }
        used += entry.bytes();
        heat.add(new Worker(entry, command.get()));
      }
      runHeat(heat);
    } finally {
      close(heat);
    }
  }

  private static boolean fits(Entry entry, double available) {
    if (entry.bytes() > available) {
      System.err.printf(
          "Skipping %s at n = %,d: it needs %.1f GB, and %.1f GB are free.%n",
          entry.contender().label(), entry.n(), entry.bytes() / 1e9, available / 1e9);
      return false;
    }
    return true;
  }

  private static void close(List<Worker> heat) {
    heat.forEach(Worker::close);
    heat.clear();
  }

  private void runHeat(List<Worker> heat) throws IOException, InterruptedException {
    for (Worker worker : heat) {
      checkSameProblem(worker.entry(), worker.awaitReady());
    }
    int turns = heat.isEmpty() ? 0 : heat.get(0).entry().turns().size();
    for (int round = -1; round < rounds; round++) {
      for (int turn = 0; turn < turns; turn++) {
        for (Worker worker : heat) {
          Entry entry = worker.entry();
          if (round < 0 ? turn < entry.warmUpTurns() : round < entry.rounds(rounds)) {
            takeTurn(worker, turn, round >= 0);
          }
        }
      }
    }
    for (Worker worker : heat) {
      // A JVM peer's heap is touched in advance, which hides how much of it is in use.
      if (!worker.entry().contender().jvmPeer()) {
        results.add(worker.entry(), "peakBytes", worker.peakBytes());
      }
    }
  }

  private void takeTurn(Worker worker, int turn, boolean measured)
      throws IOException, InterruptedException {
    Entry entry = worker.entry();
    Map<String, Double> figures = worker.takeTurn(entry.turns().get(turn));
    if (measured) {
      var problems = entry.task().problems();
      figures.forEach(
          (name, figure) ->
              results.add(
                  entry,
                  problems.isEmpty() ? name : Figures.key(name, problems.get(turn)),
                  figure));
    }
    if (entry.task() == Task.SOFTMAX) {
      Thread.sleep(120); // OpenBLAS's idle threads spin for about a tenth of a second.
    }
  }

  private void checkSameProblem(Entry entry, double first) {
    if (Double.isNaN(first)) {
      return;
    }
    double expected = firstValues.computeIfAbsent(List.of(entry.task(), entry.n()), key -> first);
    if (Math.abs(first - expected) > 1e-9 * expected) {
      throw new IllegalStateException(entry + " starts at " + first + ", others at " + expected);
    }
  }
}
