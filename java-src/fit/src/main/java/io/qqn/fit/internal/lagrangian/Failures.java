package io.qqn.fit.internal.lagrangian;

import io.qqn.Status;
import io.qqn.fit.internal.Ending;
import io.qqn.fit.internal.Vectors;

/** Words each way in which a run can end without a solution, at the descent's point. */
final class Failures {
  private final Functions functions;
  private final Scales scales;
  private final Descent descent;

  Failures(Functions functions, Scales scales, Descent descent) {
    this.functions = functions;
    this.scales = scales;
    this.descent = descent;
  }

  Ending unbounded() {
    return new Ending(
        Status.UNBOUNDED,
        "the problem looks unbounded. The value fell to %.3g along the constraints. Check the"
            + " objective's sign, or add bounds or constraints.",
        descent.here.f);
  }

  Ending infeasible() {
    return atWorstConstraint(
        "the problem is infeasible, at least from this start. Where the violation is least,"
            + " constraint %d is still %.3g. Check the constraints and bounds against each other.");
  }

  Ending unmet() {
    return atWorstConstraint(
        "constraint %d stays at %.3g. It may be noisy, have a kink, or be just infeasible. Give a"
            + " larger tolerance if that is near enough.");
  }

  /** The reason is a format for that constraint's index and value. */
  private Ending atWorstConstraint(String reason) {
    int worst = functions.worst(descent.here);
    return new Ending(Status.STALLED, reason, worst, descent.here.c[worst]);
  }

  Ending wrongGradient() {
    return new Ending(
        Status.WRONG_GRADIENT,
        "the values do not change as the gradients say. Check the objective and each constraint"
            + " with Qqn.checkGradient.");
  }

  Ending stalled() {
    return new Ending(
        Status.STALLED,
        "no lower value was found, and the largest violation is %.1e. A function may have a kink"
            + " or leave its domain here, or the constraints' gradients may be dependent.",
        functions.violation(descent.here));
  }

  Ending nonFiniteStart() {
    Sample here = descent.here;
    int i = Vectors.firstNonFinite(here.c);
    String what =
        !Double.isFinite(here.f)
            ? "the objective is " + here.f
            : i >= 0
                ? "constraint " + i + " is " + here.c[i]
                : Double.isFinite(scales.objective)
                    ? "a constraint's gradient is NaN or infinite"
                    : "the objective's gradient is NaN or infinite";
    return new Ending(
        Status.NON_FINITE_START,
        "the start is not finite: %s. Start inside the functions' domain.",
        what);
  }
}
