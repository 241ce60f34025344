package io.qqn.bench.suite.experiment;

import io.qqn.Options;
import io.qqn.bench.suite.optimizer.QqnOptimizer;
import io.qqn.bench.suite.problem.Images;
import io.qqn.bench.suite.problem.Paper;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.report.Cells;
import io.qqn.bench.suite.report.Picture;
import io.qqn.bench.suite.report.Section;
import io.qqn.bench.suite.report.Table;
import io.qqn.bench.suite.run.Runs;
import io.qqn.bench.suite.run.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import me.tongfei.progressbar.ProgressBar;
import org.hipparchus.stat.StatUtils;

/** The normalized variant's experiments, which count the iterations to a target value. */
final class Races {
  private static final List<QqnOptimizer> OPTIMIZERS =
      List.of(Contestants.QQN, Contestants.TEXTBOOK, Contestants.NORMALIZED, Contestants.LBFGS);

  private final Lab lab;
  private final List<Picture> charts = new ArrayList<>();
  private final Table table =
      new Table("Problem", "Optimizer", "Reached", "Iterations", "Evaluations", "Value");

  private Races(Lab lab) {
    this.lab = lab;
  }

  static Section rosenbrock(Lab lab) {
    Section section = new Section("Rosenbrock at n = 100");
    section.paragraph(
        "From (-1.2, 1, -1.2, ...) to a value of 1e-8. The claim: 198 iterations for the normalized"
            + " variant against 245 for L-BFGS. The text does not say which form of the function it"
            + " used, so both are here.");
    Races races = new Races(lab);
    Paper.rosenbrock100().forEach(problem -> races.run(problem, 1));
    return races.addTo(section);
  }

  static Section images(Lab lab, Path folder, int starts) throws IOException {
    Section section = new Section("Images");
    if (!Files.isDirectory(folder)) {
      section.paragraph(
          "Skipped: " + folder + " is absent. Install dataset-fashion-mnist, or give --images.");
      return section;
    }
    section.paragraph(
        "Fashion-MNIST, by Zalando Research, stands in for MNIST and CIFAR-10. Softmax regression"
            + " runs to a loss of 0.189264, and a network with two hidden layers to 0.03 (medians"
            + " over its starts), within 600 evaluations. The claims: 76 iterations for the"
            + " normalized variant against 89 for L-BFGS, and 487 against 512 on the network.");
    Races races = new Races(lab);
    races.run(Images.softmax(folder), 1);
    races.run(Images.network(folder), starts);
    return races.addTo(section);
  }

  private void run(Problem problem, int starts) {
    List<List<Trace>> traces = new ArrayList<>();
    try (ProgressBar bar = lab.progress(problem.name(), OPTIMIZERS.size())) {
      for (QqnOptimizer optimizer : OPTIMIZERS) {
        traces.add(run(problem, optimizer, starts));
        bar.step();
      }
    }
    charts.add(Figures.convergence(problem, traces));
  }

  private List<Trace> run(Problem problem, QqnOptimizer optimizer, int starts) {
    double[] iterations = new double[starts];
    List<Trace> traces = new ArrayList<>();
    Options counting =
        optimizer.options().toBuilder()
            .listener(
                iteration -> {
                  iterations[traces.size()]++;
                  return true;
                })
            .build();
    while (traces.size() < starts) {
      QqnOptimizer watched = new QqnOptimizer(optimizer.name(), counting, false);
      traces.add(new Trace(problem, watched, traces.size()));
    }
    Runs runs = lab.keep(new Runs(traces.stream().map(Trace::run).toList()));
    table.row(
        problem.name(),
        optimizer.name(),
        runs.successes() + " of " + starts,
        Cells.number("%.0f", StatUtils.percentile(iterations, 50)),
        Cells.number("%.0f", Figures.median(traces, trace -> trace.run().evaluations())),
        Cells.number("%.6g", Figures.median(traces, trace -> trace.run().value())));
    return traces;
  }

  private Section addTo(Section section) {
    section.table(table);
    charts.forEach(section::picture);
    return section;
  }
}
