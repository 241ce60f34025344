package io.qqn.bench.suite.run;

import io.qqn.bench.suite.problem.Problem;
import java.util.List;
import java.util.function.Predicate;

/**
 * Runs to select from.
 *
 * @param list in the order in which they were made
 */
public record Runs(List<Run> list) {
  /** Copies the list. */
  public Runs {
    list = List.copyOf(list);
  }

  /** Returns the runs of one optimizer. */
  public Runs by(String optimizer) {
    return new Runs(list.stream().filter(run -> run.optimizer().equals(optimizer)).toList());
  }

  /** Returns the runs on some problems. */
  public Runs on(Predicate<Problem> test) {
    return new Runs(list.stream().filter(run -> test.test(run.problem())).toList());
  }

  /** Returns the runs on one category of problems. */
  public Runs in(String category) {
    return on(problem -> problem.category().equals(category));
  }

  /** Returns the optimizers' names. */
  public List<String> optimizers() {
    return list.stream().map(Run::optimizer).distinct().toList();
  }

  /** Returns the problems. */
  public List<Problem> problems() {
    return list.stream().map(Run::problem).distinct().toList();
  }

  /** Returns the problems' categories. */
  public List<String> categories() {
    return list.stream().map(run -> run.problem().category()).distinct().toList();
  }

  /** Returns the number of runs. */
  public int size() {
    return list.size();
  }

  /** Returns the number of runs that succeeded. */
  public int successes() {
    return evaluationsToSuccess().length;
  }

  /** Returns the evaluations of each run that succeeded. */
  public double[] evaluationsToSuccess() {
    return list.stream().filter(Run::success).mapToDouble(Run::evaluations).toArray();
  }

  /** Returns 1 for each success and 0 for each failure. */
  public double[] outcomes() {
    return list.stream().mapToDouble(run -> run.success() ? 1 : 0).toArray();
  }

  /** Returns the evaluations of each run, charging a failure the whole budget. */
  public double[] costs() {
    return list.stream()
        .mapToDouble(run -> run.success() ? run.evaluations() : run.problem().budget())
        .toArray();
  }
}
