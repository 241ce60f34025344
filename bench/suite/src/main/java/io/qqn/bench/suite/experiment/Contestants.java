package io.qqn.bench.suite.experiment;

import io.qqn.Method;
import io.qqn.Method.Scaling;
import io.qqn.Method.Search;
import io.qqn.bench.suite.optimizer.BreezeLbfgs;
import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.optimizer.QqnOptimizer;
import io.qqn.bench.suite.optimizer.SciPy;
import io.qqn.bench.suite.run.Tuned;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The optimizers that the experiments share. */
final class Contestants {
  static final QqnOptimizer QQN = QqnOptimizer.of("QQN", Method.qqn());
  static final QqnOptimizer LBFGS = QqnOptimizer.of("L-BFGS", Method.lbfgs());
  static final QqnOptimizer TEXTBOOK =
      QqnOptimizer.of("Textbook L-BFGS", Method.lbfgs().scaling(Scaling.SCALAR)).withMemory(10);
  static final QqnOptimizer PAPER = preset("benchmarkPaper", Method.benchmarkPaper());
  static final QqnOptimizer NORMALIZED = preset("normalizedVariant", Method.normalizedVariant());
  static final List<QqnOptimizer> PRESETS =
      List.of(
          PAPER,
          NORMALIZED,
          preset("theory", Method.theory()),
          preset("specification", Method.specification()));
  static final String DESCENT = "Gradient descent";
  static final String ADAM = "Adam";

  /** The optimizers that a chart has room for. */
  static final List<String> CHARTED =
      List.of(QQN.name(), SciPy.NAME, PAPER.name(), BreezeLbfgs.NAME, ADAM, DESCENT);

  private Contestants() {}

  /** Returns everything that is compared on the paper's suite. */
  static List<Optimizer> all(Lab lab) {
    List<Optimizer> all = new ArrayList<>(List.of(QQN));
    all.addAll(PRESETS);
    for (Search search : Search.values()) {
      if (search != Search.STRONG_WOLFE) {
        all.add(QqnOptimizer.of("QQN, " + search, Method.qqn().search(search)));
      }
    }
    all.add(LBFGS);
    for (Search search : List.of(Search.MORE_THUENTE, Search.BACKTRACKING)) {
      all.add(QqnOptimizer.of("L-BFGS, " + search, Method.lbfgs().search(search)));
    }
    all.add(new Tuned(DESCENT, Method::gradientDescent));
    all.add(new Tuned("Momentum", rate -> Method.momentum(rate, 0.9)));
    all.add(new Tuned(ADAM, Method::adam));
    all.add(new BreezeLbfgs());
    lab.scipy(SciPy.MEMORY).ifPresent(all::add);
    return all;
  }

  static String label(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  private static QqnOptimizer preset(String name, Method method) {
    return QqnOptimizer.of(name + "()", method).withMemory(10);
  }
}
