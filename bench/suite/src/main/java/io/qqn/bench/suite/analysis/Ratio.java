package io.qqn.bench.suite.analysis;

import io.qqn.bench.suite.run.Run;
import io.qqn.bench.suite.run.Runs;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Compares the evaluations of two optimizers that had the same starts. */
public final class Ratio {
  private Ratio() {}

  /** Returns the geometric mean of ours / theirs over the runs in which both succeeded, if any. */
  public static OptionalDouble of(Runs ours, Runs theirs) {
    if (ours.size() != theirs.size()) {
      throw new IllegalArgumentException(
          "cannot pair " + ours.size() + " runs with " + theirs.size());
    }
    return IntStream.range(0, ours.size())
        .mapToDouble(i -> logRatio(ours.list().get(i), theirs.list().get(i)))
        .filter(Double::isFinite)
        .average()
        .stream()
        .map(Math::exp)
        .findAny();
  }

  private static double logRatio(Run ours, Run theirs) {
    return ours.success() && theirs.success()
        ? Math.log((double) ours.evaluations() / theirs.evaluations())
        : Double.NaN;
  }
}
