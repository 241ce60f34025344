package io.qqn;

import io.qqn.engine.Slots;
import java.nio.DoubleBuffer;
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
      double startSize = largest(first.point());
      OptionalLong parted = OptionalLong.empty();
      while (first.running() || second.running()) {
        if (parted.isEmpty()
            && !(first.running() && second.running() && alike(first, second, startSize))) {
          parted = OptionalLong.of(first.evaluations() + 1);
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
   * there is none}
   */
  public OptionalLong firstDifference() {
    return firstDifference;
  }

  /** {@return the largest difference between an entry of one solution and that of the other} */
  public double distance() {
    return distance(DoubleBuffer.wrap(nativeResult.x()), DoubleBuffer.wrap(javaResult.x()));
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

  private static boolean alike(Solver first, Solver second, double startSize) {
    double size = Math.max(startSize, Math.max(largest(first.point()), largest(second.point())));
    return distance(first.point(), second.point()) <= ROUNDING * size;
  }

  private static double largest(DoubleBuffer x) {
    return IntStream.range(0, x.limit()).mapToDouble(i -> Math.abs(x.get(i))).reduce(0, Math::max);
  }

  private static double distance(DoubleBuffer a, DoubleBuffer b) {
    IntStream entries = IntStream.range(0, a.limit());
    return entries.mapToDouble(i -> Math.abs(a.get(i) - b.get(i))).reduce(0, Math::max);
  }
}
