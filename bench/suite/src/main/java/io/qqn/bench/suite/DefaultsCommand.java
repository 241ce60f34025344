package io.qqn.bench.suite;

import io.qqn.Engine;
import io.qqn.Method;
import io.qqn.Options;
import io.qqn.bench.suite.experiment.Defaults;
import io.qqn.bench.suite.experiment.Lab;
import io.qqn.bench.suite.optimizer.QqnOptimizer;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The quick score that a change to the default method is judged by. */
@Command(name = "defaults", description = "Scores the default method against SciPy's L-BFGS-B.")
final class DefaultsCommand implements Callable<Integer> {
  @Mixin private LabOptions labOptions;

  @Option(names = "--memory", paramLabel = "M", description = "Pairs for QQN; SciPy keeps 10.")
  private @Nullable Integer memory;

  @Option(names = "--engine", description = "One of ${COMPLETION-CANDIDATES}.")
  private Engine engine = Engine.NATIVE;

  @Option(names = "--lbfgs", description = "Scores Method.lbfgs() instead.")
  private boolean lbfgs;

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "Runs per problem; those after the first start within 10%% of it.")
  private int starts = 1;

  @Option(names = "--verbose", description = "Adds a row for every problem.")
  private boolean verbose;

  @Override
  public Integer call() throws IOException {
    LabOptions.requirePositive("--starts", starts);
    Options.Builder options =
        Options.builder().engine(engine).method(lbfgs ? Method.lbfgs() : Method.qqn());
    if (memory != null) {
      options.memory(memory);
    }
    QqnOptimizer optimizer = new QqnOptimizer("QQN", options.build(), false);
    try (Lab lab = labOptions.open()) {
      System.out.print(new Defaults(lab, optimizer, starts).section(verbose));
    }
    return 0;
  }
}
