package io.qqn.bench.speed;

import io.qqn.bench.speed.race.Contender;
import io.qqn.bench.speed.race.Drivers;
import io.qqn.bench.speed.race.Entry;
import io.qqn.bench.speed.race.Launcher;
import io.qqn.bench.speed.race.Race;
import io.qqn.bench.speed.race.Results;
import io.qqn.bench.speed.race.Task;
import io.qqn.bench.speed.report.Hardware;
import io.qqn.bench.speed.report.Page;
import io.qqn.bench.speed.report.Plot;
import io.qqn.bench.speed.report.Report;
import io.qqn.bench.speed.report.Tables;
import io.qqn.bench.speed.report.Target;
import io.qqn.bench.speed.report.Targets;
import io.qqn.bench.speed.trial.FloatHistory;
import io.qqn.bench.speed.trial.Huge;
import io.qqn.bench.speed.trial.L1Agreement;
import io.qqn.bench.speed.trial.Soak;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** One run of some parts. */
final class Benchmark {
  private final Path home;
  private final List<Part> parts;
  private final List<Integer> sizes;
  private final List<Contender> only;
  private final int rounds;
  private final Drivers drivers;
  private final Launcher launcher;
  private final Report report = new Report();
  private Results solution = new Results();

  /** An empty list stands for the usual choice. */
  Benchmark(Path home, List<Part> parts, List<Integer> sizes, List<Contender> only, int rounds) {
    this.home = home;
    this.parts = parts;
    this.sizes = sizes;
    this.only = only;
    this.rounds = rounds;
    Path module = home.resolve("bench/speed");
    drivers = new Drivers(module);
    launcher = new Launcher(module, drivers);
  }

  void run() throws IOException, InterruptedException {
    for (Part part : parts.isEmpty() ? Part.STANDARD : parts) {
      long began = System.nanoTime();
      switch (part) {
        case SOLUTION -> solution = race(Task.SOLUTION);
        case SMALL -> race(Task.SOLUTION, n -> n < 1000);
        case SOLVE -> race(Task.SOLUTION, n -> n >= 1000);
        case LONG -> race(Task.LONG);
        case COSTLY -> race(Task.COSTLY);
        case MEMORY -> race(Task.MEMORY);
        case SWEEP -> race(Task.SWEEP);
        case BOUNDS -> bounds();
        case LATENCY -> race(Task.LATENCY);
        case SOFTMAX -> race(Task.SOFTMAX);
        case FLOAT -> FloatHistory.run(report);
        case SOAK -> Soak.run(report, sizes.isEmpty() ? 1_000_000 : sizes.get(0));
        case HUGE -> Huge.run(report, launcher, sizes.isEmpty() ? 120_000_000 : sizes.get(0));
        case L1 -> L1Agreement.run(report, drivers);
      }
      System.err.printf("%s took %.0f s%n%n", part, (System.nanoTime() - began) / 1e9);
    }
    if (parts.isEmpty()) {
      report.add("machine", Hardware.describe(launcher.python()));
      System.out.println(Target.table(report.targets()));
    } else if (report.targets().stream().anyMatch(Target::ran)) {
      System.out.println(Target.table(report.targets().stream().filter(Target::ran).toList()));
    }
  }

  /** A short chain of springs converges while it is being timed, so there whole runs are. */
  private void bounds() throws IOException, InterruptedException {
    for (Task task : List.of(Task.BOXED, Task.BOUNDED)) {
      boolean small = task == Task.BOXED;
      race(
          task,
          chosenSizes(task, n -> true).stream()
              .filter(n -> (n < Lineup.SHORTEST_CHAIN) == small)
              .toList());
    }
  }

  private List<Integer> chosenSizes(Task task, Predicate<Integer> usual) {
    return sizes.isEmpty() ? Lineup.sizes(task).stream().filter(usual).toList() : sizes;
  }

  private Results race(Task task) throws IOException, InterruptedException {
    return race(task, n -> true);
  }

  private Results race(Task task, Predicate<Integer> usual)
      throws IOException, InterruptedException {
    return race(task, chosenSizes(task, usual));
  }

  private Results race(Task task, List<Integer> chosen) throws IOException, InterruptedException {
    chosen.forEach(n -> Lineup.checkSize(task, n));
    var results = new Results();
    var race = new Race(launcher, results, rounds);
    for (int n : chosen) {
      var entries = new ArrayList<>(entries(task, n));
      if (task == Task.BOUNDED) {
        entries.add(new Entry(Task.SWEEP, n, Contender.QQN_1)); // To compare with.
      }
      System.err.printf("%s, n = %,d%n", task, n);
      race.run(entries);
    }
    if (!results.entries(task).isEmpty()) {
      Tables.add(report, results, task);
    }
    report.add(new Targets(results).of(task));
    return results;
  }

  private List<Entry> entries(Task task, int n) {
    return Lineup.contenders(task, n).stream()
        .filter(contender -> only.isEmpty() || only.contains(contender))
        .map(contender -> new Entry(task, n, contender))
        .toList();
  }

  void writeDocs() throws IOException {
    Path page = home.resolve("docs/performance.md");
    Files.writeString(page, Page.refresh(Files.readString(page), report.blocks()));
    if (parts.isEmpty()) {
      Plot.write(solution, page.resolveSibling("performance.png"));
    }
    System.err.println("Refreshed " + page);
  }
}
