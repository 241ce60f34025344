package io.qqn.bench.suite.analysis;

import io.qqn.bench.suite.run.Run;
import io.qqn.bench.suite.run.Runs;
import java.util.HashMap;
import java.util.Map;

/** The performance profile of Dolan and Moré (2002), with each start as a problem of its own. */
public final class Profile {
  private record Start(String problem, int number) {
    Start(Run run) {
      this(run.problem().name(), run.number());
    }
  }

  private final Runs runs;
  private final Map<Start, Integer> fewest = new HashMap<>();

  /** Takes the runs of all the optimizers compared. */
  public Profile(Runs runs) {
    this.runs = runs;
    runs.list().stream()
        .filter(Run::success)
        .forEach(run -> fewest.merge(new Start(run), run.evaluations(), Math::min));
  }

  /** Returns the share of an optimizer's runs that succeeded within a factor of the cheapest. */
  public double share(String optimizer, double factor) {
    return runs.by(optimizer).list().stream()
        .mapToInt(run -> within(run, factor) ? 1 : 0)
        .average()
        .orElse(0);
  }

  private boolean within(Run run, double factor) {
    return run.success() && run.evaluations() <= factor * fewest.getOrDefault(new Start(run), 0);
  }
}
