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
  private final SecondRun secondRun;
  private final Failures failures;
  private final double[] start;
  private int restorations;
  private int escapes;
  private boolean failedBefore;
  private boolean leftStart;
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
    descent = new Descent(solver, functions, lagrangian, scales.sizes, budget);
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
    secondRun = new SecondRun(functions, scales, lagrangian, descent, tolerances, multipliers);
    failures = new Failures(functions, scales, descent);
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
      return failures.nonFiniteStart();
    }
    multipliers.reset(1);
    Ending ending = null;
    while (ending == null) {
      ending = conclude(multipliers.run());
    }
    return ending;
  }

  /** Returns null if the rounds are to go on. */
  private @Nullable Ending conclude(Multipliers.Stop stop) {
    return switch (stop) {
      case SOLVED ->
          switch (review.examine(escapes > 0)) {
            case MINIMUM -> solved();
            case SADDLE -> escaped();
            case DOUBTFUL -> {
              Ending solved = solved();
              yield goOn(secondRun.belowSolution(), solved);
            }
          };
      case STUCK -> restore();
      case UNBOUNDED -> failures.unbounded();
      case WRONG_GRADIENT ->
          review.findsWrongGradientNearby()
              ? failures.wrongGradient()
              : failed(failures.wrongGradient());
      case STALLED -> failed(stalled());
    };
  }

  private @Nullable Ending escaped() {
    multipliers.resume();
    return ++escapes < MOST_ESCAPES ? null : stalled();
  }

  /**
   * The first failure may be that of a kink which a long step has hit, and which a run can avoid.
   */
  private @Nullable Ending failed(Ending failure) {
    if (failedBefore) {
      return failure;
    }
    failedBefore = true;
    return goOn(secondRun.pastFailure(), failure);
  }

  private @Nullable Ending goOn(Multipliers.@Nullable Stop better, Ending otherwise) {
    return better == null ? otherwise : ++escapes < MOST_ESCAPES ? conclude(better) : stalled();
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
    if (budget.iterations() == 0 && !leftStart && leaveStart()) {
      return null;
    }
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
      return failures.wrongGradient();
    }
    infeasible = finding == Feasibility.Finding.INFEASIBLE;
    return infeasible ? failures.infeasible() : failures.unmet();
  }

  /** No step leads from a start where all gradients vanish, as those of products do at zero. */
  private boolean leaveStart() {
    leftStart = true;
    scales.sizes.scatter(start, 0.1, false, descent.here.x);
    scales.measure(descent.here);
    if (descent.here.finite() && Double.isFinite(scales.objective)) {
      multipliers.reset(1);
      return true;
    }
    Vectors.copy(start, descent.here.x);
    scales.measure(descent.here);
    return false;
  }

  private Ending stalled() {
    boolean atStart = multipliers.status == Status.NON_FINITE_START && budget.iterations() == 0;
    return atStart ? failures.nonFiniteStart() : failures.stalled();
  }
}
