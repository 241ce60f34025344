package io.qqn.internal.run;

import io.qqn.engine.Ending;
import java.util.Locale;

/** The words for each ending. */
public final class Messages {
  private static final String ADDED_UP =
      " A gradient buffer is not cleared between calls, so one that is accumulated with += must be"
          + " set to zero first.";

  private Messages() {}

  public static String describe(Ending ending, Run.Effort effort, double[] gradient) {
    String reason = reason(ending, effort, gradient);
    long runs = effort.hops() + 1;
    return runs == 1 ? reason : reason + " This is the best of " + runs + " local runs.";
  }

  private static String reason(Ending ending, Run.Effort effort, double[] gradient) {
    String after = " after " + count(effort.iterations(), "iteration");
    String left = format("; the largest gradient entry is %.1e.", ending.gradientNorm);
    double observed = ending.observed;
    double expected = ending.expected;
    String addedUp = effort.buffered() ? ADDED_UP : "";
    return switch (ending.status) {
      case RUNNING -> "Running.";
      case GRADIENT_TOLERANCE -> met("largest gradient entry", ending) + after + ".";
      case VALUE_TOLERANCE -> met("change of value", ending) + after + left;
      case STEP_TOLERANCE -> met("step", ending) + after + left;
      case TARGET_VALUE -> "Converged: value " + observed + " <= target " + expected + after + ".";
      case PRECISION_LIMIT ->
          format(
              "Converged to the limit of precision%s: the step to the predicted decrease of"
                  + " %.1e is lost in rounding (noise in the value %.1e)%s",
              after, observed, expected, left);
      case MAX_EVALUATIONS ->
          format(
              "Not converged: used all %s%s Raise maxEvaluations, or go on with Solver.warmStart.",
              count(effort.evaluations(), "evaluation"), left);
      case MAX_ITERATIONS ->
          format(
              "Not converged: reached the limit of %s%s Raise maxIterations, or go on with"
                  + " Solver.warmStart.",
              count(effort.iterations(), "iteration"), left);
      case TIME_LIMIT -> "Not converged: the time ran out" + after + left + " Raise timeLimit.";
      case STOPPED -> "Stopped by the listener" + after + left;
      case INTERRUPTED -> "Stopped: the thread was interrupted" + after + left;
      case STALLED ->
          "Stalled" + after + ": " + obstacle(ending.jump, left, effort.differenced()) + addedUp;
      case WRONG_GRADIENT ->
          format(
              "Stalled: the gradient predicts slope %+.2g but the value changes at %+.2g. Check it"
                  + " with Qqn.checkGradient.%s",
              expected, observed, addedUp);
      case UNBOUNDED ->
          format(
              "Not converged: the problem looks unbounded. The value fell from %.3g to %.3g%s."
                  + " Check the objective's sign, or add bounds or a penalty.",
              expected, observed, after);
      case NON_FINITE_START ->
          "Not converged: the start is not finite: %s. Start inside the objective's domain."
              .formatted(firstNonFinite(ending.value, gradient));
    };
  }

  private static String obstacle(double jump, String left, boolean differenced) {
    String advice =
        " Give bounds or constraints, or a penalty that grows from zero without a kink.";
    if (jump == Double.POSITIVE_INFINITY) {
      return "no lower value was found, because the way down leaves the objective's domain"
          + left
          + advice;
    }
    if (jump > 0) {
      return format("the value jumps by %.2g on the way down%s%s", jump, left, advice);
    }
    return "no lower value was found"
        + left
        + " The objective may have a kink or noise here, or no minimum: give bounds for a domain"
        + " and l1 for absolute values, or "
        + (differenced
            ? "smooth the kink, which finite differences cannot follow."
            : "check the gradient with Qqn.checkGradient.");
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String met(String measure, Ending ending) {
    if (ending.observed == 0 && ending.expected == 0) {
      return "Converged: the " + measure + " is exactly zero";
    }
    return format("Converged: %s %.1e <= %.1e", measure, ending.observed, ending.expected);
  }

  private static String firstNonFinite(double value, double[] gradient) {
    for (int i = 0; Double.isFinite(value) && i < gradient.length; i++) {
      if (!Double.isFinite(gradient[i])) {
        return "gradient[" + i + "] = " + gradient[i];
      }
    }
    return "the value is " + value;
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would add a dependency
  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
