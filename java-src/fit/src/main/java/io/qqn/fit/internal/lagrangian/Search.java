package io.qqn.fit.internal.lagrangian;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Solver;
import io.qqn.Status;
import io.qqn.fit.internal.Arguments;
import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Budget;
import io.qqn.fit.internal.Ending;
import io.qqn.fit.internal.Given;
import io.qqn.fit.internal.Vectors;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One constrained run: rounds of multipliers, and a review of why they stopped. */
public final class Search {
  private static final List<String> OPTIONS =
      List.of(
          "maxIterations",
          "gradientTolerance",
          "method",
          "memory",
          "evaluationTime",
          "historyPrecision",
          "engine",
          "instructionSet",
          "backend");

  private static final int MOST_RESTORATIONS = 3;
  private static final int MOST_ESCAPES = 10;

  private final Functions functions;
  private final Budget budget;
  private final Scales scales;
  private final Lagrangian lagrangian;
  private final Descent descent;
  private final Feasibility feasibility;
  private final Review review;
  private final Multipliers multipliers;
  private final double[] start;
  private int restorations;
  private int escapes;
  private boolean infeasible;

  private Search(
      Functions functions,
      Given given,
      Budget budget,
      Solver solver,
      double tolerance,
      double[] x) {
    this.functions = functions;
    this.budget = budget;
    Box box = given.box(x.length);
    start = box.project(x);
    scales = new Scales(functions, box);
    lagrangian = new Lagrangian(functions, scales);
    descent = new Descent(solver, functions, lagrangian, budget);
    Tolerances tolerances =
        new Tolerances(
            functions,
            lagrangian,
            scales,
            box,
            tolerance,
            given.number("gradientTolerance", Double.NaN));
    feasibility = new Feasibility(functions, scales, lagrangian, descent, tolerances);
    review = new Review(functions, scales, lagrangian, descent);
    multipliers = new Multipliers(scales, lagrangian, descent, tolerances, feasibility, review);
  }

  public static Conclusion minimize(
      Objective objective,
      List<Constraint> constraints,
      double tolerance,
      double[] start,
      Options options) {
    double[] x = Arguments.point("start", start);
    Given given = new Given(options, "Constrained", OPTIONS);
    int count = constraints.stream().mapToInt(Constraint::count).sum();
    Arguments.fitsInHeap("Constrained", 12.0 * x.length + 12.0 * count, count);
    // Constraints that form a chain pass news along it one link at a time.
    Budget budget = given.budget(100_000 + 200L * count);
    Functions functions = new Functions(objective, constraints, budget, x.length);
    try (Solver solver = Solver.create(x.length, unlimited(options, given))) {
      return new Search(functions, given, budget, solver, tolerance, x).run();
    }
  }

  /**
   * Limits and a tolerance hold for the whole call, so the solver must not apply them to a round.
   */
  private static Options unlimited(Options options, Given given) {
    Options.Builder builder =
        options.toBuilder()
            .maxEvaluations(Long.MAX_VALUE)
            .maxIterations(Long.MAX_VALUE)
            .timeLimit(ChronoUnit.FOREVER.getDuration());
    return (given.hasAny(List.of("gradientTolerance")) ? builder.gradientTolerance(0) : builder)
        .build();
  }

  private Conclusion run() {
    Ending ending;
    try {
      ending = solve();
    } catch (Budget.Spent spent) {
      ending = Ending.of(spent);
    }
    Sample here = descent.here;
    if (infeasible) {
      Arrays.fill(lagrangian.multipliers, Double.NaN);
    }
    return new Conclusion(
        ending,
        infeasible,
        here.x,
        here.f,
        functions.violation(here),
        lagrangian.multipliers,
        budget.evaluations(),
        budget.iterations());
  }

  private Ending solve() {
    Vectors.copy(start, descent.here.x);
    scales.measureFirst(descent.here);
    if (!descent.here.finite() || !Double.isFinite(scales.objective)) {
      return nonFiniteStart();
    }
    multipliers.reset(1);
    while (true) {
      Ending ending =
          switch (multipliers.run()) {
            case SOLVED -> review.escapesSaddle() ? escaped() : solved();
            case STUCK -> restore();
            case UNBOUNDED -> unbounded();
            case WRONG_GRADIENT -> wrongGradient();
            case STALLED -> stalled();
          };
      if (ending != null) {
        return ending;
      }
    }
  }

  private @Nullable Ending escaped() {
    multipliers.resume();
    return ++escapes < MOST_ESCAPES ? null : stalled();
  }

  private Ending solved() {
    lagrangian.update(descent.here);
    return new Ending(
        multipliers.status.converged() ? multipliers.status : Status.PRECISION_LIMIT,
        "the Lagrangian is at a minimum, and the largest violation is %.1e.",
        functions.violation(descent.here));
  }

  /** Looks for a feasible point, and goes on from there with a stiffer penalty if there is one. */
  private @Nullable Ending restore() {
    if (restorations++ == MOST_RESTORATIONS) {
      return stalled();
    }
    Feasibility.Finding finding = feasibility.search(start);
    if (finding == Feasibility.Finding.FEASIBLE) {
      // A variable whose size was overstated may have been free to collapse.
      scales.sizes.lowerFloor();
      scales.measure(descent.here);
      multipliers.reset(Math.pow(100, restorations));
      return null;
    }
    if (review.findsWrongConstraint()) {
      return wrongGradient();
    }
    return finding == Feasibility.Finding.INFEASIBLE ? infeasible() : unmet();
  }

  private Ending unbounded() {
    return new Ending(
        Status.UNBOUNDED,
        "the problem looks unbounded. The value fell to %.3g along the constraints. Check the"
            + " objective's sign, or add bounds or constraints.",
        descent.here.f);
  }

  private Ending infeasible() {
    infeasible = true;
    int worst = functions.worst(descent.here);
    return new Ending(
        Status.STALLED,
        "the problem is infeasible, at least from this start. Where the violation is least,"
            + " constraint %d is still %.3g. Check the constraints and bounds against each other.",
        worst,
        descent.here.c[worst]);
  }

  private Ending unmet() {
    int worst = functions.worst(descent.here);
    return new Ending(
        Status.STALLED,
        "constraint %d stays at %.3g. It may be noisy, have a kink, or be just infeasible. Give a"
            + " larger tolerance if that is near enough.",
        worst,
        descent.here.c[worst]);
  }

  private static Ending wrongGradient() {
    return new Ending(
        Status.WRONG_GRADIENT,
        "the values do not change as the gradients say. Check the objective and each constraint"
            + " with Qqn.checkGradient.");
  }

  private Ending stalled() {
    if (multipliers.status == Status.NON_FINITE_START && budget.iterations() == 0) {
      return nonFiniteStart();
    }
    return new Ending(
        Status.STALLED,
        "no lower value was found, and the largest violation is %.1e. A function may have a kink"
            + " or leave its domain here, or the constraints' gradients may be dependent.",
        functions.violation(descent.here));
  }

  private Ending nonFiniteStart() {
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
