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
  private Results sweep = new Results();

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
        case SWEEP -> sweep = race(Task.SWEEP);
        case BOUNDS -> race(Task.BOUNDED);
        case SOLVE -> race(Task.SOLVE);
        case SMALL -> race(Task.SMALL);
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
      report.add(
          "targets", Hardware.describe(launcher.python()).strip(), Target.table(report.targets()));
    } else if (report.targets().stream().anyMatch(Target::ran)) {
      System.out.println(Target.table(report.targets().stream().filter(Target::ran).toList()));
    }
  }

  private Results race(Task task) throws IOException, InterruptedException {
    sizes.forEach(n -> Lineup.checkSize(task, n));
    var results = new Results();
    var race = new Race(launcher, results, rounds);
    for (int n : sizes.isEmpty() ? Lineup.sizes(task) : sizes) {
      var entries = new ArrayList<>(entries(task, n));
      if (task == Task.BOUNDED) {
        entries.add(new Entry(Task.SWEEP, n, Contender.QQN_1)); // To compare with.
      }
      System.err.printf("%s, n = %,d%n", task, n);
      race.run(entries);
    }
    Tables.add(report, results, task);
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
      Plot.write(sweep, page.resolveSibling("performance.png"));
    }
    System.err.println("Refreshed " + page);
  }
}
