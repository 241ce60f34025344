package io.qqn.twin;

import static io.qqn.twin.Arithmetic.largest;
import static io.qqn.twin.Arithmetic.minus;

import io.qqn.bindings.QqnCore;

/** One minimization, as a state machine: it offers a point and is told what was found there. */
final class Descent {
  /** This many negligible steps in a row end a run, */
  static final int SPENT_STEPS = 2;

  /** if the last one's promise is at most this share of the value's rounding. */
  private static final double LAST_PROMISE = 1e-2;

  /** Below this share one such step is enough, and it is needed once the model has been wrong. */
  private static final double UTTERLY = 1e-8;

  enum Phase {
    STARTING,
    SEARCHING,
    PROBING,
    SURVEYING,
    DOUBLING,
    FINISHED
  }

  final Curvature model;
  double[] offered;
  Point here;

  /** While probing, the convergence that is being checked, if any. */
  Outcome outcome = Outcome.NONE;

  boolean iterated;
  double lastSigma;
  long iterations;
  long evaluations;
  long failedSearches;

  final Problem problem;
  final Stopping stopping;
  Phase phase = Phase.STARTING;
  Progress progress;
  final Inquiry inquiry;
  Curve curve;
  WolfeSearch search = new WolfeSearch(0);
  double sigma;

  /** The lowest trial of this search that decreases f; until there is one, its sample is zero. */
  Point best;

  Sample bestSample = Sample.ORIGIN;

  /** Whether the last change of f that could be told did not fit the gradients. */
  boolean suspect;

  /** The decrease that the pairs predicted at the last search. */
  double promise;

  /** The negligible steps aimed at in a row. */
  int spent;

  Descent(Problem problem, double[] start) {
    this(problem, start, Curvature.of(problem), new Stopping(problem));
  }

  private Descent(Problem problem, double[] start, Curvature model, Stopping stopping) {
    this.problem = problem;
    this.model = model;
    this.stopping = stopping;
    offered =
        Arithmetic.vector(
            problem.n, i -> Arithmetic.clamp(start[i], problem.lower(i), problem.upper(i)));
    here = Point.unknown(problem);
    best = here;
    progress = new Progress(here);
    inquiry = new Inquiry(this, here);
    curve = new Curve(here, model, true);
  }

  /** A run that goes on with this one's pairs. */
  Descent warmStart(double[] start) {
    return new Descent(problem, start, model, stopping);
  }

  boolean evaluated() {
    return phase != Phase.STARTING;
  }

  boolean finished() {
    return phase == Phase.FINISHED;
  }

  void tell(double value, double[] gradient) {
    Point point = Point.evaluated(problem, offered, gradient, value);
    iterated = false;
    evaluations++;
    switch (phase) {
      case STARTING -> onStart(point);
      case SEARCHING -> onTrial(point);
      case SURVEYING -> inquiry.onSurvey(point);
      case DOUBLING -> inquiry.onDoubling(point);
      default -> inquiry.onProbe(point);
    }
  }

  void stop(int status) {
    iterated = false;
    finish(new Outcome(status));
  }

  private void onStart(Point start) {
    here = start;
    if (!start.sample(0, start).finite()) {
      if (!model.hasPairs()) {
        model.forget(start, Diagonal.uniform(start)); // H may still be asked for
      }
      finish(new Outcome(QqnCore.QQN_STATUS_NON_FINITE_START));
      return;
    }
    stopping.begin(start);
    progress = new Progress(start);
    if (model.hasPairs()) {
      model.resume(start);
    } else {
      model.forget(start, Diagonal.first(start));
    }
    Outcome reached = stopping.atPoint(start);
    if (reached.ends()) {
      finish(reached);
    } else {
      // After a warm start the pairs may belong to another objective, so their step proves nothing.
      beginSearch(start, !model.hasPairs());
    }
  }

  /** Begins a search, unless the step from {@code before} has led to a claim of convergence. */
  private void beginSearch(Point before, boolean mayClaim) {
    model.repair(here);
    curve = new Curve(here, model, problem.straight());
    promise = model.hasPairs() ? -curve.endSlope / 2 : 0;
    promise = Double.isFinite(curve.endSlope) ? promise : Double.POSITIVE_INFINITY;
    Outcome claim = mayClaim ? claim() : Outcome.NONE;
    if (claim.ends()) {
      inquiry.conclude(claim, before);
    } else if (Double.isFinite(curve.endSlope) && curve.slopeAtStart() < 0) {
      search = new WolfeSearch(curve.slopeAtStart());
      phase = Phase.SEARCHING;
      offer(1);
    } else {
      inquiry.recover();
    }
  }

  /** The default rule, or else steps that no longer matter. */
  private Outcome claim() {
    Outcome met = stopping.beforeStep(here, curve.end, model.hasPairs());
    if (met.ends()) {
      return met;
    }
    double rounding = Arithmetic.EPSILON * Math.abs(here.value);
    boolean negligible =
        promise > 0
            && promise <= rounding
            && lastSigma <= 2
            && stopping.isSpent(here, curve.end, promise);
    // A step that is short only because a valley is still unseen is followed by a long one.
    spent = negligible ? Math.min(spent + (promise <= UTTERLY * rounding ? 2 : 1), SPENT_STEPS) : 0;
    double most = (progress.retried ? UTTERLY : LAST_PROMISE) * rounding;
    if (spent < SPENT_STEPS || promise > most) {
      return Outcome.NONE;
    }
    suspect |= !stopping.hasFlattened(here); // steps also shrink at a kink
    return new Outcome(QqnCore.QQN_STATUS_PRECISION_LIMIT, promise, rounding);
  }

  /** Goes back to the iteration after probes. */
  void goOn() {
    model.resume(here);
    outcome = Outcome.NONE;
    spent = 0;
    beginSearch(here, false);
  }

  private void offer(double nextSigma) {
    sigma = nextSigma;
    offered = curve.pointAt(sigma);
  }

  private void onTrial(Point trial) {
    if (trial.value == Double.NEGATIVE_INFINITY) {
      finish(new Outcome(QqnCore.QQN_STATUS_UNBOUNDED, trial.value, stopping.startValue()));
      return;
    }
    Sample sample = judge(trial);
    if (sample.finite() && sigma <= 1 && largest(minus(trial.x, here.x)) == 0) {
      giveUp();
      return;
    }
    boolean onTarget = sample.finite() && trial.value <= problem.get(QqnCore.QQN_TARGET_VALUE);
    if (onTarget || search.accepts(sample)) {
      take(trial, sigma, false);
      return;
    }
    if (sample.decreases() && (!bestSample.decreases() || sample.change() < bestSample.change())) {
      best = trial;
      bestSample = sample;
    }
    double next = search.next(sample);
    if (Double.isNaN(next)) {
      giveUp();
    } else {
      progress.wastes(sample.finite());
      offer(next);
    }
  }

  /**
   * Where the change of f is mostly rounding, the trapezoid rule stands in for it, which makes the
   * decrease test Hager and Zhang's approximate Wolfe test. The value itself may then rise, but
   * never above the start's nor by more than that rounding above the lowest.
   */
  private Sample judge(Point trial) {
    Sample sample = here.sample(sigma, trial);
    double rounding = progress.tolerance(here.value);
    double ceiling = Math.min(stopping.startValue(), progress.lowestValue() + rounding);
    if (Math.abs(sample.change()) <= rounding && trial.value <= ceiling) {
      sample = sample.withChange(sample.trapezoid());
    }
    boolean slopeMatters = sample.finite() && !search.accepts(sample.withSlope(Double.NaN));
    return slopeMatters ? sample.withSlope(curve.slopeAt(trial, sample)) : sample;
  }

  private void giveUp() {
    if (bestSample.decreases()) {
      take(best, bestSample.t(), true);
    } else {
      failedSearches++;
      inquiry.recover();
    }
  }

  private void take(Point next, double at, boolean gaveUp) {
    Point before = here;
    Sample step = before.sample(at, next);
    double visible = Math.max(1e-12 * Math.abs(before.value), 8 * progress.noise(before.value));
    if (gaveUp || Math.max(step.misfit(), Math.abs(step.predicted())) > visible) {
      suspect = gaveUp || step.misfit() > 0.25 * Math.abs(step.predicted());
    }
    model.learn(before, next, bend(step, progress.tolerance(before.value)));
    here = next;
    lastSigma = at;
    bestSample = Sample.ORIGIN;
    iterated = true;
    iterations++;

    Outcome reached = stopping.afterStep(before, here);
    if (reached.ends()) {
      inquiry.conclude(reached, before);
    } else if (progress.idles(before, here, gaveUp)) {
      inquiry.recover();
    } else {
      beginSearch(before, true);
    }
  }

  /**
   * The curvature at a step's end over its mean curvature s'y, by the cubic through both values and
   * slopes. It is 1 on a quadratic, and where the values' tolerance would decide it.
   */
  private static double bend(Sample step, double tolerance) {
    double sy = step.rise();
    if (!(sy > 10 * tolerance)) {
      return 1;
    }
    return Arithmetic.clamp(1 + 6 * (step.trapezoid() - step.change()) / sy, 0.5, 2);
  }

  /** A run that ends inside a search keeps that search's best trial. */
  void finish(Outcome end) {
    if (bestSample.decreases() && best.value < here.value) {
      here = best;
    }
    bestSample = Sample.ORIGIN;
    outcome = end;
    phase = Phase.FINISHED;
  }
}
