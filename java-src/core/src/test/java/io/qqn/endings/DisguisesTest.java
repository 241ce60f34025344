package io.qqn.endings;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.Engine;
import io.qqn.Result;
import io.qqn.Status;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs {@link Disguised} problems. The property qqn.disguises sets how many the core gets. */
class DisguisesTest {
  private static final String SOLVED = "converged at the minimum";
  private static final String UNSOLVED = "not converged above the minimum, with no wall";

  @ParameterizedTest
  @CsvSource({"NATIVE, 1", "JAVA, 5"})
  void convergenceIsTrueAndARightGradientIsNotBlamed(Engine engine, int fewer) {
    int cases = Integer.getInteger("qqn.disguises", 1000) / fewer;
    Map<String, Long> counts =
        LongStream.range(0, cases)
            .parallel()
            .mapToObj(seed -> ending(new Disguised(seed), engine))
            .collect(groupingBy(ending -> ending, TreeMap::new, counting()));
    counts.forEach((ending, count) -> System.out.println(engine + " " + ending + ": " + count));
    assertThat(counts.keySet()).noneMatch(ending -> ending.startsWith("seed"));
    // Never converging would pass that.
    assertThat(count(counts, SOLVED)).isGreaterThan(cases * 7L / 10);
    assertThat(count(counts, UNSOLVED)).isLessThanOrEqualTo(cases / 100);
  }

  private static long count(Map<String, Long> counts, String ending) {
    return counts.getOrDefault("gradient, " + ending, 0L)
        + counts.getOrDefault("values, " + ending, 0L);
  }

  /** Returns the kind of ending, or the problem itself if the ending is untrue. */
  private static String ending(Disguised problem, Engine engine) {
    Result result = problem.solve(engine);
    boolean solution = problem.isSolution(result.x());
    if (result.status() == Status.WRONG_GRADIENT
        || result.status() == Status.UNBOUNDED
        || (result.converged() && !solution)) {
      return problem + ": " + result.message();
    }
    String kind = problem.hasGradient ? "gradient, " : "values, ";
    if (result.converged()) {
      return kind + SOLVED;
    }
    if (problem.cutOff) {
      return kind + "not converged, with the minimum cut off";
    }
    if (solution) {
      return kind + "not converged at the minimum";
    }
    return kind + (problem.wall == Disguised.Wall.NONE ? UNSOLVED : "not converged, at a wall");
  }
}
