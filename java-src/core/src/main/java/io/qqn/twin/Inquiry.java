package io.qqn.twin;

import static io.qqn.twin.Arithmetic.EPSILON;
import static io.qqn.twin.Arithmetic.sum;

import io.qqn.bindings.QqnCore;
import io.qqn.twin.Descent.Phase;
import io.qqn.twin.Diagnosis.Finding;
import io.qqn.twin.Evidence.Remedy;

/** What a run does when its iteration cannot, or need not, go on. */
final class Inquiry {
  /**
   * A run that has met the default rule need not move a variable by less than this many roundings.
   */
  private static final double SETTLED = 1e-8 / EPSILON;

  /** A gradient shows decreases far below the noise in the value, which add up along a valley. */
  private static final double BELOW_NOISE = 1e-4;

  /** A claim has allowed for what the model promises, and the survey's bounds are this loose. */
  private static final double FORESEEN = 1e3;

  Diagnosis diagnosis;
  Survey survey;

  private final Descent run;

  Inquiry(Descent run, Point unknown) {
    this.run = run;
    diagnosis = new Diagnosis(unknown, 0);
    survey = new Survey(unknown.x.length);
  }

  /** Asks why the run makes no progress. */
  void recover() {
    run.outcome = Outcome.NONE;
    beginProbing();
  }

  /** Checks a claim of convergence, after a step from {@code before}. */
  void conclude(Outcome claim, Point before) {
    run.outcome = claim;
    if (run.suspect && claim.trustsGradient()) {
      beginProbing(); // a wrong gradient vanishes at a wrong point
    } else if (run.stopping.isOwn(claim)) {
      diagnosis = new Diagnosis(run.here, 0);
      beginSurvey(before);
    } else {
      run.finish(claim);
    }
  }

  private void beginProbing() {
    diagnosis = new Diagnosis(run.here, run.stopping.startSize());
    run.phase = Phase.PROBING;
    run.offered = diagnosis.nextProbe();
  }

  void onProbe(Point probe) {
    if (diagnosis.record(probe, run.progress)) {
      run.offered = diagnosis.nextProbe();
      return;
    }
    if (diagnosis.fault.ends()) {
      beginDoubling(diagnosis.fault);
      return;
    }
    Finding line = diagnosis.finding;
    int claim = run.outcome.status();
    if ((line.jump() > 0 && claim != QqnCore.QQN_STATUS_GRADIENT_TOLERANCE)
        || (line.rough() && claim == QqnCore.QQN_STATUS_PRECISION_LIMIT)) {
      run.outcome = Outcome.NONE;
    }
    if (run.outcome.ends() && !run.stopping.isOwn(run.outcome)) {
      run.finish(run.outcome);
      return;
    }
    // Where noise has hidden the descent from the search, the gradient may still lead on.
    double value = run.here.value;
    boolean noisier = line.noise() > run.progress.tolerance(value) / 4;
    if (noisier) {
      run.progress.hear(line.noise(), value);
    }
    boolean matters =
        Math.max(run.promise, Diagnosis.ROUNDINGS * line.noise()) > run.progress.negligible(value);
    if (run.outcome.ends() || !noisier || !matters || line.rough() || run.progress.hopeless()) {
      beginSurvey(run.here);
    } else {
      run.progress.goOn();
      run.goOn();
    }
  }

  private double noise() {
    return diagnosis.probed ? diagnosis.finding.noise() : run.progress.noise(run.here.value);
  }

  private void beginSurvey(Point before) {
    Point here = run.here;
    double byRoundingOfX = sum(here.x.length, i -> Math.abs(EPSILON * here.p[i] * here.x[i]));
    double hidden = Diagnosis.ROUNDINGS * Math.max(noise(), EPSILON * Math.abs(here.value));
    double lost = Diagnosis.ROUNDINGS * byRoundingOfX;
    if (run.outcome.ends()) {
      hidden = Math.max(hidden, run.progress.negligible(here.value));
      lost = Math.max(lost, Math.min(hidden, FORESEEN * run.promise));
    }
    if (run.outcome.status() == QqnCore.QQN_STATUS_GRADIENT_TOLERANCE) {
      lost = Math.max(lost, SETTLED * byRoundingOfX);
    }
    lost = Math.max(lost, BELOW_NOISE * hidden);
    survey = new Survey(before, here, lost);
    run.phase = Phase.SURVEYING;
    if (survey.blocked()) {
      run.offered = survey.nextProbe(here);
    } else {
      judge();
    }
  }

  void onSurvey(Point probe) {
    double value = run.here.value;
    double tolerance = Math.max(run.progress.tolerance(value), run.progress.negligible(value));
    if (survey.record(run.here, probe, Math.max(tolerance, survey.lost))) {
      run.offered = survey.nextProbe(run.here);
    } else {
      judge();
    }
  }

  /** Converges, tries again with what the probes have shown, or stalls. */
  private void judge() {
    if (survey.blocked() && !diagnosis.probed) {
      recover(); // noise may be what blocks it
      return;
    }
    if (run.outcome.ends() && survey.gain <= survey.lost && !survey.blocked()) {
      beginDoubling(run.outcome);
      return;
    }
    Evidence evidence =
        new Evidence(diagnosis.finding, noise(), survey, run.promise, run.progress, run.here.value);
    Remedy remedy = evidence.remedy(run.progress.retry());
    double left = evidence.left();
    switch (remedy) {
      case CONVERGE ->
          beginDoubling(
              new Outcome(
                  QqnCore.QQN_STATUS_PRECISION_LIMIT, left, evidence.lost() / Diagnosis.ROUNDINGS));
      case STALL ->
          beginDoubling(
              new Outcome(QqnCore.QQN_STATUS_STALLED, Math.max(left, run.promise), noise()));
      case BEGIN_AFRESH -> {
        run.model.forget(run.here, Diagonal.uniform(run.here));
        run.goOn();
      }
      case STRETCH, STRETCH_AND_FORGET -> {
        run.model.initial = run.model.initial.stretched(survey.marks);
        if (remedy == Remedy.STRETCH_AND_FORGET || !run.model.hasPairs()) {
          run.model.forget(run.here, run.model.initial);
        }
        run.goOn();
      }
    }
  }

  /** Far out, the rounding of x can end a fall that has no end. Twice x is then lower still. */
  private void beginDoubling(Outcome outcome) {
    if (run.stopping.hasRunOff(run.here)) {
      run.outcome = outcome;
      run.phase = Phase.DOUBLING;
      run.offered = run.here.moved(run.here.x);
    } else {
      run.finish(outcome);
    }
  }

  void onDoubling(Point twice) {
    double value = run.here.value;
    boolean endless =
        twice.value == Double.NEGATIVE_INFINITY
            || run.here.sample(1, twice).change() < -run.progress.descent(value) / 4;
    run.finish(
        endless
            ? new Outcome(QqnCore.QQN_STATUS_UNBOUNDED, value, run.stopping.startValue())
            : run.outcome);
  }
}
