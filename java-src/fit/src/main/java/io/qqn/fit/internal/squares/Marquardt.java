package io.qqn.fit.internal.squares;

import io.qqn.Options;
import io.qqn.Status;
import io.qqn.fit.internal.Arguments;
import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Budget;
import io.qqn.fit.internal.Ending;
import io.qqn.fit.internal.Given;
import io.qqn.fit.internal.Vectors;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One fit: it steps until a rule is met or nothing moves, and reviews that before it ends. */
public final class Marquardt {
  private static final List<String> OPTIONS =
      Stream.concat(Stream.of("maxIterations"), Rules.OPTIONS.stream()).toList();

  /** So many steps must gain {@link #LEAST_PROGRESS} of the value, or the fit stands still. */
  private static final int PATIENCE = 50;

  private static final double LEAST_PROGRESS = 1e-6;

  private final Evaluator evaluator;
  private final Budget budget;
  private final Derivatives derivatives;
  private final Audit audit;
  private final TrustRegion region;
  private final Rules rules;
  private final Point scratch;

  private double milestone = Double.POSITIVE_INFINITY;
  private boolean nudged;
  private int stepsSinceMilestone;
  private double sizeAtRestart = Double.POSITIVE_INFINITY;

  private Marquardt(Problem problem, Given given, double[] start) {
    int n = start.length;
    Box box = given.box(n);
    budget = given.budget(problem.jacobian() == null ? 100_000 * (2L * n + 1) : 100_000);
    evaluator = new Evaluator(problem, box, budget, start);
    derivatives = new Derivatives(evaluator);
    audit = new Audit(evaluator, derivatives);
    region = new TrustRegion(evaluator, derivatives, audit);
    rules = new Rules(given, box, n);
    scratch = evaluator.newPoint();
  }

  public static Outcome minimize(Problem problem, double[] start, Options options) {
    double[] x = Arguments.point("start", start);
    Given given = new Given(options, "LeastSquares", OPTIONS);
    double n = x.length;
    Arguments.fitsInHeap(
        "LeastSquares",
        (4 * n + 12) * problem.count() + 2 * n * n,
        Math.max(n * n, problem.count() + n));
    return new Marquardt(problem, given, x).run();
  }

  private Outcome run() {
    Vectors.copy(evaluator.start, scratch.x);
    try {
      evaluator.evaluate(scratch);
      if (!scratch.finite() || !region.begin(scratch)) {
        return new Outcome(evaluator, nonFiniteStart(), scratch, null);
      }
      Ending ending = iterate();
      return new Outcome(evaluator, ending, region.here.point, region.here);
    } catch (Budget.Spent spent) {
      return new Outcome(evaluator, Ending.of(spent), evaluator.lowest, null);
    }
  }

  private Ending iterate() {
    rules.begin(region.here);
    boolean stepped = false;
    while (true) {
      Ending ending = rules.vanished(region.here, region.plain);
      if (ending == null) {
        refineIfDue();
        ending = metByChoice(stepped);
      }
      if (ending != null) {
        return ending;
      }
      stepped = false;
      Ending claim = rules.claim(region.here, region.plain);
      if (claim != null) {
        ending = review(claim);
      } else {
        budget.checkIterations();
        boolean progressing = progressing();
        stepped = progressing && region.advance();
        ending = stepped ? null : standstill(!progressing);
      }
      if (ending != null) {
        return ending;
      }
    }
  }

  private @Nullable Ending metByChoice(boolean stepped) {
    Ending met = rules.metByChoice(region.here, stepped);
    Ending fault =
        met != null && met.status != Status.TARGET_VALUE ? audit.fault(region.here, scratch) : null;
    return fault != null ? fault : met;
  }

  /** Forward differences serve until the offset or the weakest direction nears their error. */
  private void refineIfDue() {
    GaussNewton plain = region.plain;
    double offset = plain.offset();
    boolean due = offset * plain.independence < 1e-6 || offset <= region.here.rounding();
    if (due && derivatives.refine(plain.independence)) {
      region.differentiateAgain();
    }
  }

  private boolean progressing() {
    double size = region.here.point.size;
    if (size < milestone * (1 - LEAST_PROGRESS)) {
      milestone = size;
      stepsSinceMilestone = 0;
    }
    return ++stepsSinceMilestone % PATIENCE != 0;
  }

  /** Returns the ending of a fit that no step improves, or null if it has found a way on. */
  private @Nullable Ending standstill(boolean creeping) {
    Tangent here = region.here;
    double offset = region.plain.offset();
    if (!derivatives.coarse() && !here.rough() && offset * offset <= here.valueRounding()) {
      return review(Rules.lost(offset));
    }
    // The scales may date from far away, and forward differences may be what misleads.
    if (derivatives.coarse() || (offset > 1e-4 && here.point.size < 0.99 * sizeAtRestart)) {
      derivatives.refine(region.plain.independence);
      sizeAtRestart = here.point.size;
      if (region.begin(here.point)) {
        return null;
      }
    }
    Ending fault = audit.fault(here, scratch);
    if (fault != null) {
      return fault;
    }
    Referee referee = new Referee(evaluator, derivatives, here.point);
    Ending verdict = referee.judge();
    if (!region.begin(referee.point)) {
      return lostJacobian();
    }
    if (verdict.status == Status.STOPPED) {
      return null;
    }
    return review(creeping && verdict.status.converged() && stillFalls() ? creeps() : verdict);
  }

  /** Gauss–Newton steps can follow a valley that is too narrow for the referee to see. */
  private boolean stillFalls() {
    double before = region.here.point.size;
    for (int k = 0; k < PATIENCE; k++) {
      budget.checkIterations();
      if (!region.advance()) {
        return false;
      }
    }
    return region.here.point.size < before * (1 - 1e-10);
  }

  private static Ending lostJacobian() {
    return new Ending(Status.STALLED, "the Jacobian is not finite on the way down.");
  }

  private static Ending creeps() {
    return new Ending(
        Status.STALLED,
        "the value still falls, but very slowly, along a narrow valley that may have no end. Try"
            + " another start, bounds, or a model with fewer parameters.");
  }

  /** Returns what stands of an ending, or null if probes have found a way on. */
  private @Nullable Ending review(Ending ending) {
    Ending fault = audit.fault(region.here, scratch);
    if (fault != null) {
      return fault;
    }
    if (ending.status.converged()
        && !nudged
        && Symmetry.suspected(evaluator, region.here, region.plain)) {
      nudged = true;
      Symmetry.nudge(evaluator, region.here, scratch);
      if (scratch.finite() && region.begin(scratch)) {
        return null;
      }
    }
    Flats flats = Flats.survey(evaluator, region.here, region.plain);
    if (flats == null) {
      return ending;
    }
    if (flats.lower.finite()) {
      budget.checkIterations();
      budget.countIteration();
      return region.begin(flats.lower) ? null : lostJacobian();
    }
    Ending plateau = flats.plateau();
    return plateau != null
        ? plateau
        : ending.plus("The residuals do not determine every parameter here.");
  }

  private Ending nonFiniteStart() {
    String entry = "their norm overflows";
    int i = Vectors.firstNonFinite(scratch.weighted);
    if (i >= 0) {
      entry = "residuals[" + i + "] = " + scratch.weighted[i];
    }
    double[][] columns = region.refusedColumns();
    for (int j = 0; j < columns.length && i < 0 && scratch.finite(); j++) {
      i = Vectors.firstNonFinite(columns[j]);
      if (i >= 0) {
        entry = "the derivative of residuals[" + i + "] by x[" + j + "] is " + columns[j][i];
      }
    }
    return new Ending(
        Status.NON_FINITE_START,
        "the start is not finite: %s. Start inside the model's domain.",
        entry);
  }
}
