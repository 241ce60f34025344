package io.qqn.fit.internal;

import io.qqn.Engine;
import io.qqn.Options;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The options of one call, all of which apply to it. */
public final class Given {
  private static final List<String> ALWAYS =
      List.of("lowerBounds", "upperBounds", "maxEvaluations", "timeLimit", "threads");

  private final Map<String, Object> values;

  /**
   * Refuses an option that does not apply.
   *
   * @param user the class that takes the options
   * @param taken those that it takes beside bounds, maxEvaluations, timeLimit and threads
   */
  public Given(Options options, String user, List<String> taken) {
    values = Objects.requireNonNull(options, "options").given();
    values.forEach(
        (name, value) -> {
          // LeastSquares and Covariance are pure Java on one thread, so they honour Engine.JAVA
          // too.
          if (!ALWAYS.contains(name) && !taken.contains(name) && !value.equals(Engine.JAVA)) {
            List<String> all = Stream.concat(ALWAYS.stream(), taken.stream()).toList();
            throw new IllegalArgumentException(
                Words.format(
                    "%s = %s does not apply to %s, which takes only these options: bounds, %s",
                    name,
                    value instanceof double[] each ? Words.vector(each) : value,
                    user,
                    String.join(", ", all)));
          }
        });
  }

  public boolean hasAny(List<String> names) {
    return !values.isEmpty() && names.stream().anyMatch(values::containsKey);
  }

  public double number(String name, double otherwise) {
    return values.get(name) instanceof Number number ? number.doubleValue() : otherwise;
  }

  public Box box(int n) {
    return new Box(
        side("lowerBounds", n, Double.NEGATIVE_INFINITY),
        side("upperBounds", n, Double.POSITIVE_INFINITY));
  }

  private double[] side(String name, int n, double open) {
    if (values.get(name) instanceof double[] each) {
      if (each.length != n) {
        throw new IllegalArgumentException(
            Words.format(
                "bounds: %s has %d entries, but there are %d variables", name, each.length, n));
      }
      return each;
    }
    double[] alike = new double[n];
    Arrays.fill(alike, number(name, open));
    return alike;
  }

  /** Returns a budget whose clock starts now, of so many evaluations unless others were given. */
  public Budget budget(long evaluations) {
    return new Budget(
        values.get("maxEvaluations") instanceof Long most ? most : evaluations,
        values.get("maxIterations") instanceof Long most ? most : Long.MAX_VALUE,
        values.get("timeLimit") instanceof Duration limit ? limit.toNanos() : Long.MAX_VALUE);
  }
}
