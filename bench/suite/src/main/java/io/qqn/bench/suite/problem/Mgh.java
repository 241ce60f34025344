package io.qqn.bench.suite.problem;

import java.util.List;
import java.util.stream.Stream;

/** The 35 functions of Moré, Garbow and Hillstrom (1981), from 1, 10 and 100 times their starts. */
public final class Mgh {
  static final Goal STATIONARY = Goal.gradient(1e-6);
  private static final int BUDGET = 600;

  private Mgh() {}

  /** Returns the 105 problems without bounds. */
  public static List<Problem> unbounded() {
    return functions().stream().flatMap(Mgh::fromEachStart).toList();
  }

  /** Returns the 105 problems in boxes that cut off the minimum. */
  public static List<Problem> bounded() {
    return functions().stream()
        .flatMap(
            function -> {
              Box box = function.cutOff();
              return fromEachStart(function).map(problem -> problem.within(box, "MGH, bounded"));
            })
        .toList();
  }

  static List<MghFunction> functions() {
    return Stream.of(MghSmall.all(), MghFits.all(), MghScalable.all())
        .flatMap(List::stream)
        .toList();
  }

  private static Stream<Problem> fromEachStart(MghFunction function) {
    return Stream.of(1, 10, 100)
        .map(
            factor ->
                Problem.of(
                    function.name + " x" + factor,
                    "MGH",
                    function.residuals,
                    Starts.at(function.start(factor)),
                    STATIONARY,
                    BUDGET));
  }
}
