package io.qqn.twin;

import static io.qqn.twin.Arithmetic.largest;
import static io.qqn.twin.Arithmetic.minus;

import io.qqn.bindings.QqnCore;

/** One minimization, as a state machine: it offers a point and is told what was found there. */
final class Descent {
  /** Values that agree to this share differ mostly by rounding. */
  private static final double VALUE_ROUNDING = 1e-10;

  enum Phase {
    STARTING,
    SEARCHING,
    PROBING,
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
  Diagnosis diagnosis;
  Curve curve;
  WolfeSearch search = new WolfeSearch(0);
  double sigma;

  /** The lowest trial of this search that decreases f; until there is one, its sample is zero. */
  Point best;

  Sample bestSample = Sample.ORIGIN;

  /** Whether the last step's change of f did not fit the gradients. */
  boolean suspect;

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
    diagnosis = new Diagnosis(here, 0);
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
      default -> onProbe(point);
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
      beginSearch();
    }
  }

  private void beginSearch() {
    model.repair(here);
    curve = new Curve(here, model, problem.straight());
    Outcome reached = stopping.beforeStep(here, curve.end, model.hasPairs());
    // After a warm start the pairs may belong to another objective, so their step proves nothing.
    if (reached.ends() && (iterations > 0 || !model.hasPairs())) {
      conclude(reached);
    } else if (Double.isFinite(curve.endSlope) && curve.slopeAtStart() < 0) {
      search = new WolfeSearch(curve.slopeAtStart());
      phase = Phase.SEARCHING;
      offer(1);
    } else {
      recover();
    }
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
      progress.wastes();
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
    double rounding = VALUE_ROUNDING * Math.abs(here.value);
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
      recover();
    }
  }

  private void take(Point next, double at, boolean gaveUp) {
    Point before = here;
    Sample step = before.sample(at, next);
    suspect =
        step.misfit() > Math.max(0.25 * Math.abs(step.predicted()), 1e-13 * Math.abs(before.value));
    model.learn(before, next, bend(step, before.value));
    here = next;
    lastSigma = at;
    bestSample = Sample.ORIGIN;
    iterated = true;
    iterations++;

    Outcome reached = stopping.afterStep(before, here);
    if (reached.ends()) {
      conclude(reached);
    } else if (progress.idles(before, here, gaveUp)) {
      recover();
    } else {
      beginSearch();
    }
  }

  /**
   * The curvature at a step's end over its mean curvature s'y, by the cubic through both values and
   * slopes. It is 1 on a quadratic, and where rounding would decide it.
   */
  private static double bend(Sample step, double value) {
    double sy = step.remaining() - step.predicted();
    if (!(sy > 10 * VALUE_ROUNDING * Math.abs(value))) {
      return 1;
    }
    return Arithmetic.clamp(1 + 6 * (step.trapezoid() - step.change()) / sy, 0.5, 2);
  }

  /** Tries afresh along the gradient, then with each variable scaled by its size, then asks why. */
  private void recover() {
    int retries = progress.retry();
    if (retries == 0 && !model.hasPairs()) {
      retries = progress.retry(); // the gradient has just been tried
    }
    if (retries >= 2) {
      beginProbing();
      return;
    }
    model.forget(here, retries == 0 ? Diagonal.uniform(here) : Diagonal.bySize(here));
    beginSearch();
  }

  /** A wrong gradient vanishes at a wrong point, so convergence after a suspect step is checked. */
  private void conclude(Outcome reached) {
    if (suspect && reached.trustsGradient()) {
      outcome = reached;
      beginProbing();
    } else {
      finish(reached);
    }
  }

  private void beginProbing() {
    diagnosis = new Diagnosis(here, stopping.startSize());
    phase = Phase.PROBING;
    offered = diagnosis.nextProbe();
  }

  private void onProbe(Point probe) {
    if (diagnosis.record(probe)) {
      offered = diagnosis.nextProbe();
    } else {
      finish(diagnosis.gradientFault().or(outcome).or(diagnosis.precisionOrStall()));
    }
  }

  /** A run that ends inside a search keeps that search's best trial. */
  private void finish(Outcome end) {
    if (bestSample.decreases() && best.value < here.value) {
      here = best;
    }
    bestSample = Sample.ORIGIN;
    outcome = end;
    phase = Phase.FINISHED;
  }
}
