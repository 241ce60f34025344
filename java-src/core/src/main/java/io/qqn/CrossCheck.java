package io.qqn;

import io.qqn.engine.Slots;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/**
 * One problem solved by both engines, which share no arithmetic. They offer the same points at
 * first. On a long or ill-conditioned run rounding then grows until they part, which is no fault as
 * long as the results agree.
 */
public final class CrossCheck {
  /** Points differ by more than rounding if they differ by this share of the variables' size. */
  private static final double ROUNDING = 1e-8;

  /**
   * A step made in floats is off by about 1e-7 of its length, and the error stays in every later
   * point. So points may then also differ by this share of the longest step so far. The margin is
   * for the growth of the error, and far below what a wrong rule does to a step.
   */
  private static final double FLOAT_ROUNDING = 1e-5;

  private final Result nativeResult;
  private final Result javaResult;
  private final OptionalLong firstDifference;

  /** Runs the engines side by side, so that no point has to be kept. */
  CrossCheck(Objective objective, double[] start, Options options) {
    Options.Builder shared = options.toBuilder();
    shared.listener = null;
    Options onJava = shared.engine(Engine.JAVA).build();
    Options onNative = shared.engine(Engine.NATIVE).build();
    try (Solver first = Solver.create(start.length, onNative);
        Solver second = Solver.create(start.length, onJava)) {
      first.start(start);
      second.start(start);
      Gauge gauge = new Gauge(position(first), first.sweepsInFloats());
      OptionalLong parted = OptionalLong.empty();
      for (long evaluation = 1; first.running() || second.running(); evaluation++) {
        if (parted.isEmpty() && !gauge.alike(first, second)) {
          parted = OptionalLong.of(evaluation);
        }
        evaluate(objective, first);
        evaluate(objective, second);
      }
      nativeResult = first.result();
      javaResult = second.result();
      firstDifference = parted;
    }
  }

  /**
   * {@return the first evaluation, counted from 1, that only one engine made or at which their
   * points differ by more than 1e-8 of the largest entry of these points and the start; empty if
   * there is none} Where the core sweeps in floats, as it does by default on a large problem, the
   * points must also differ by more than 1e-5 of the longest step so far, and an engine that has
   * ended stands at its solution while the other goes on.
   */
  public OptionalLong firstDifference() {
    return firstDifference;
  }

  /** {@return the largest difference between an entry of one solution and that of the other} */
  public double distance() {
    return distance(nativeResult.x(), javaResult.x());
  }

  /** {@return the absolute difference between the two results' values} */
  public double valueDifference() {
    return Math.abs(nativeResult.value() - javaResult.value());
  }

  /** {@return the result of the C++ core} */
  public Result nativeResult() {
    return nativeResult;
  }

  /** {@return the result of the Java engine} */
  public Result javaResult() {
    return javaResult;
  }

  @Override
  public String toString() {
    String course =
        firstDifference.isPresent()
            ? "part at evaluation " + firstDifference.getAsLong()
            : "agree on every point";
    return String.format(
            Locale.ROOT,
            "The engines %s. Their solutions differ by %.1e and their values by %.1e.%n",
            course,
            distance(),
            valueDifference())
        + "Native: %s%nJava: %s".formatted(nativeResult.message(), javaResult.message());
  }

  private static void evaluate(Objective objective, Solver solver) {
    if (solver.running()) {
      double[] gradient = new double[solver.size()];
      double value = objective.evaluate(Slots.toArray(solver.point()), gradient);
      solver.gradient().put(gradient);
      solver.tell(value);
    }
  }

  /** Judges the points of two solvers, evaluation by evaluation. */
  private static final class Gauge {
    private final double startSize;
    private final boolean floats;
    private double[] last;
    private double longestStep;

    Gauge(double[] start, boolean floats) {
      this.startSize = largest(start);
      this.floats = floats;
      this.last = start;
    }

    /** Floats may take a step more or less to meet a stopping rule, within their rounding. */
    boolean alike(Solver first, Solver second) {
      double[] x = position(first);
      double[] other = position(second);
      longestStep = Math.max(longestStep, distance(x, last));
      last = x;
      double size = Math.max(startSize, Math.max(largest(x), largest(other)));
      double allowed = Math.max(ROUNDING * size, floats ? FLOAT_ROUNDING * longestStep : 0);
      return (floats || first.running() == second.running()) && distance(x, other) <= allowed;
    }
  }

  /** The point on offer, or the solution of a run that has ended. */
  private static double[] position(Solver solver) {
    if (solver.running()) {
      return Slots.toArray(solver.point());
    }
    double[] solution = new double[solver.size()];
    solver.copySolution(solution);
    return solution;
  }

  private static double largest(double[] x) {
    return Arrays.stream(x).map(Math::abs).reduce(0, Math::max);
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length)
        .mapToDouble(i -> Math.abs(a[i] - b[i]))
        .reduce(0, Math::max);
  }
}
