package io.qqn.bench.suite.experiment;

import io.qqn.bench.peers.Python;
import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.optimizer.SciPy;
import io.qqn.bench.suite.problem.Nist;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.run.Run;
import io.qqn.bench.suite.run.RunCache;
import io.qqn.bench.suite.run.Runner;
import io.qqn.bench.suite.run.Runs;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** What the experiments share: the peers, the data, the progress display and the record of runs. */
public final class Lab implements AutoCloseable {
  private final Optional<SciPy> scipy;
  private final RunCache cache;
  private final Path nist;
  private final PrintStream log;
  private final List<Run> made = new ArrayList<>();

  /**
   * Opens the lab.
   *
   * @param python the interpreter for SciPy, if there is one
   * @param cache holds SciPy's runs on the sets for choosing defaults
   * @param nist the folder of NIST's files, which may be absent
   * @param log receives progress and the names of what is skipped
   */
  public Lab(Optional<Python> python, RunCache cache, Path nist, PrintStream log)
      throws IOException {
    this.cache = cache;
    this.nist = nist;
    this.log = log;
    scipy = python.isPresent() ? Optional.of(new SciPy(python.get())) : Optional.empty();
    if (scipy.isEmpty()) {
      log.println(Python.MISSING);
    }
  }

  /** Names SciPy with its version, or says that it is missing. */
  public String describeSciPy() {
    return scipy.map(peer -> "SciPy " + peer.version()).orElse("no SciPy");
  }

  /** Returns the runs made since the last call. */
  public Runs takeRuns() {
    Runs runs = new Runs(made.stream().distinct().toList());
    made.clear();
    return runs;
  }

  Optional<Optimizer> scipy(int memory) {
    return scipy.map(peer -> peer.lbfgsb(memory));
  }

  /** Returns NIST's problems, or none if the folder is absent. */
  List<Problem> nist() throws IOException {
    if (Files.isDirectory(nist)) {
      return Nist.read(nist);
    }
    log.println("Skipping NIST: name the folder of its .dat files with --nist.");
    return List.of();
  }

  Runs run(String title, List<Problem> problems, List<? extends Optimizer> optimizers, int starts) {
    try (ProgressBar bar = progress(title, problems.size() * optimizers.size() * starts)) {
      return keep(Runner.run(problems, optimizers, starts, run -> bar.step()));
    }
  }

  /** Returns SciPy's runs, from the cache where it has them; none without SciPy. */
  Runs reference(List<Problem> problems, int memory, int starts) {
    List<Run> runs = new ArrayList<>();
    if (scipy.isPresent()) {
      Optimizer optimizer = scipy.get().lbfgsb(memory);
      try (ProgressBar bar = progress(optimizer.name(), problems.size() * starts)) {
        for (Problem problem : problems) {
          for (int number = 0; number < starts; number++) {
            runs.add(cache.run(scipy.get().version(), problem, optimizer, number));
            bar.step();
          }
        }
      }
    }
    return keep(new Runs(runs));
  }

  Runs keep(Runs runs) {
    made.addAll(runs.list());
    return runs;
  }

  /** A terminal gets a moving bar; a log file gets a line every few seconds. */
  @SuppressWarnings("SystemConsoleNull") // Where a console always exists, so does the bar.
  ProgressBar progress(String title, int steps) {
    ProgressBarBuilder builder =
        new ProgressBarBuilder()
            .setTaskName(title)
            .setInitialMax(steps)
            .setStyle(ProgressBarStyle.ASCII)
            .setMaxRenderedLength(100);
    if (System.console() == null) {
      builder
          .setUpdateIntervalMillis(10_000)
          .setConsumer(new DelegatingProgressBarConsumer(log::println, 100));
    }
    return builder.build();
  }

  @Override
  public void close() throws IOException {
    scipy.ifPresent(SciPy::close);
    cache.save();
  }
}
