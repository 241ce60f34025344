package io.qqn.bench.speed.report;

import io.qqn.bench.speed.problem.Problem;
import io.qqn.bench.speed.race.Contender;
import io.qqn.bench.speed.race.Figures;
import io.qqn.bench.speed.race.Results;
import io.qqn.bench.speed.race.Task;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** How the contenders compare over the problems of one task at one size. */
record Standing(Results results, Task task, int n) {
  static final List<Contender> NATIVE =
      List.of(Contender.LBFGSPP_6, Contender.LBFGSPP, Contender.LIBLBFGS_6, Contender.LIBLBFGS);
  static final List<Contender> BREEZE = List.of(Contender.BREEZE_6, Contender.BREEZE);
  static final List<Contender> SMILE = List.of(Contender.SMILE_6, Contender.SMILE);

  boolean ran(Contender contender) {
    return !Double.isNaN(mean("nanos", contender));
  }

  /** The geometric mean over the problems of a figure's median. */
  double mean(String name, Contender contender) {
    return overProblems(problem -> of(contender).get(Figures.key(name, problem)));
  }

  /** The largest over the problems of a figure's median. */
  double most(String name, Contender contender) {
    return task.problems().stream()
        .mapToDouble(problem -> of(contender).get(Figures.key(name, problem)))
        .max()
        .orElse(Double.NaN);
  }

  /** The geometric mean over the problems of one contender's figure over another's. */
  double ratio(String name, Contender above, Contender below) {
    return overProblems(problem -> of(above).over(of(below), Figures.key(name, problem)));
  }

  /** The geometric mean of the speed-ups, on the problems that one of the peers solves. */
  double speedUp(Contender ours, List<Contender> peers) {
    return geometricMean(
        task.problems().stream()
            .filter(problem -> !peers.stream().allMatch(peer -> fails(peer, problem) || !ran(peer)))
            .mapToDouble(problem -> speedUp(ours, peers, problem)));
  }

  /**
   * The time of the peer that is fastest on this problem, over ours. A peer counts unless it gives
   * up on most starts; if we give up on any, there is no figure.
   */
  double speedUp(Contender ours, List<Contender> peers, Problem problem) {
    // Where whole solves are timed, the default row is the one on arrays.
    Figures figures =
        of(ours == Contender.QQN_ARRAYS && !task.solverAlone(n) ? Contender.QQN : ours);
    if (figures.get(Figures.key("missed", problem)) > 0) {
      return Double.NaN;
    }
    return peers.stream()
        .filter(peer -> !fails(peer, problem))
        .mapToDouble(peer -> of(peer).over(figures, Figures.key("nanos", problem)))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.NaN);
  }

  private Figures of(Contender contender) {
    return results.of(task, n, contender);
  }

  private boolean fails(Contender peer, Problem problem) {
    return of(peer).get(Figures.key("missed", problem)) > 0.5;
  }

  private double overProblems(ToDoubleFunction<Problem> figure) {
    return geometricMean(task.problems().stream().mapToDouble(figure));
  }

  private static double geometricMean(DoubleStream figures) {
    return Math.exp(figures.map(Math::log).average().orElse(Double.NaN));
  }
}
