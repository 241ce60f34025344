package io.qqn.fit.internal.squares;

import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes steps, and keeps the radius and the models. It knows nothing of when a run ends. */
final class TrustRegion {
  // Shares of the predicted gain.
  private static final double ACCEPTABLE = 1e-4;
  private static final double POOR = 0.25;
  private static final double GOOD = 0.75;

  /** A step that gains less than this share of the value shows that the residuals stay large. */
  private static final double SLOW = 0.2;

  final GaussNewton plain;
  Tangent here;

  private final Evaluator evaluator;
  private final Derivatives derivatives;
  private final Audit audit;
  private final Path path;
  private @Nullable Secant secant;
  private Tangent next;
  private final Point corrected;

  /** The greatest length that each column has had. The radius is in these units. */
  private final double[] scales;

  private double radius;
  private final double[] step;
  private final double[] miss;
  private final double[] reducedMiss;

  /** What the model offered before the last step that was too small to judge. */
  private double blindOffer;

  TrustRegion(Evaluator evaluator, Derivatives derivatives, Audit audit) {
    this.evaluator = evaluator;
    this.derivatives = derivatives;
    this.audit = audit;
    int n = evaluator.n;
    int count = evaluator.problem.count();
    here = new Tangent(evaluator.problem, n);
    next = new Tangent(evaluator.problem, n);
    plain = new GaussNewton(count, n);
    path = new Path(evaluator.box, n, Math.min(count, n));
    corrected = evaluator.newPoint();
    scales = new double[n];
    step = new double[n];
    miss = new double[count];
    reducedMiss = new double[Math.min(count, n)];
  }

  /** Begins afresh at an evaluated point. If its Jacobian is not finite, it stays and says so. */
  boolean begin(Point point) {
    next.point.copyFrom(point);
    if (!derivatives.fill(next)) {
      return false;
    }
    Arrays.fill(scales, 0);
    moveOn();
    double[] x = here.point.x;
    for (int j = 0; j < x.length; j++) {
      step[j] = scales[j] * x[j];
    }
    double length = Math.min(Vectors.norm(step), Double.MAX_VALUE);
    for (int j = 0; j < x.length; j++) {
      // A variable with hardly any effect would otherwise leap onto a plateau.
      scales[j] = Math.max(scales[j], 0.1 * length / Math.max(1, Math.abs(x[j])));
    }
    radius = length == 0 ? 100 * point.size : Math.max(length, 1e-3 * point.size);
    blindOffer = Double.POSITIVE_INFINITY;
    if (secant != null) {
      secant.forget();
    }
    return true;
  }

  /** Returns the columns that {@link #begin} has refused. */
  double[][] refusedColumns() {
    return next.columns;
  }

  /** Takes the Jacobian here once more, as differences have become finer. */
  void differentiateAgain() {
    next.point.copyFrom(here.point);
    if (derivatives.fill(next)) {
      moveOn();
    }
  }

  private void moveOn() {
    Tangent left = here;
    here = next;
    next = left;
    for (int j = 0; j < scales.length; j++) {
      scales[j] = Math.max(scales[j], here.lengths[j]);
    }
    plain.factor(here, evaluator.box);
  }

  /** Moves to a better point, or returns false if shorter and shorter steps find none. */
  boolean advance() {
    Quadratic model = secant != null && secant.build(plain) ? secant.model : plain.model;
    path.aim(here, plain, model, scales, radius);
    for (boolean first = true; ; first = false) {
      path.place(here, next.point);
      here.stepTo(next.point, step);
      double promise = model.gain(step);
      if (!(promise > 4 * here.rounding()) && !(promise > here.valueRounding())) {
        return first && (path.damped() ? widen(model) : stepBlindly(model));
      }
      if (attempt(model, promise)) {
        return true;
      }
      path.goBack(model, radius / here.point.size);
    }
  }

  /** A radius that leaves nothing visible to gain cannot grow by its own steps. */
  private boolean widen(Quadratic model) {
    double offer = Vectors.norm(model.c);
    if (!(offer * offer > 100 * here.valueRounding() && radius < 1e300)) {
      radius = Double.MAX_VALUE;
      path.aim(here, plain, model, scales, radius);
      path.place(here, next.point);
      here.stepTo(next.point, step);
      radius = path.length() * here.point.size;
      return stepBlindly(model);
    }
    radius = Math.max(100 * radius, Double.MIN_NORMAL);
    return advance();
  }

  /** Evaluates the trial, adjusts the radius, and moves there if it is acceptable. */
  private boolean attempt(Quadratic model, double promise) {
    evaluator.evaluate(next.point);
    double length = Math.min(radius, path.length() * here.point.size);
    double gain = here.point.gainOf(next.point);
    double bend = Double.POSITIVE_INFINITY;
    if (next.point.finite()) {
      double missed = here.miss(next.point, step, miss);
      audit.observe(here, step, missed);
      bend = missed / Vectors.norm(plain.model.times(step));
      if (secant != null) {
        secant.judge(step, plain.model.gain(step), gain);
      }
      if (gain < GOOD * promise && model == plain.model) {
        gain = correct(gain);
      }
    }
    boolean accepted = gain > ACCEPTABLE * promise && derivatives.fill(next);
    if (!accepted || gain < POOR * promise) {
      radius = length * (gain > 0 ? 0.5 : 0.3);
    } else if (gain > GOOD * promise) {
      // Residuals that are nearly linear allow far more than a doubling.
      radius = length * (bend < 0.015 ? Math.min(1e3, 0.03 / bend) : 2);
    }
    if (accepted) {
      accept(gain);
    }
    return accepted;
  }

  /** Tries the second-order correction, and keeps the better of the two trials. */
  private double correct(double gain) {
    plain.reduce(miss, reducedMiss);
    if (!path.correct(here, reducedMiss, corrected)) {
      return gain;
    }
    evaluator.evaluate(corrected);
    double other = here.point.gainOf(corrected);
    if (!(other > gain)) {
      return gain;
    }
    next.point.copyFrom(corrected);
    return other;
  }

  /** Where values say nothing, the model's own steps are taken as long as its offers shrink. */
  private boolean stepBlindly(Quadratic model) {
    double offer = Vectors.norm(model.c) * here.point.size;
    if (!(offer < 0.9 * blindOffer) || Arrays.equals(next.point.x, here.point.x)) {
      return false;
    }
    blindOffer = offer;
    evaluator.evaluate(next.point);
    double gain = here.point.gainOf(next.point);
    if (!(gain >= -4 * here.valueRounding()) || !derivatives.fill(next)) {
      return false;
    }
    audit.observe(here, step, here.miss(next.point, step, miss));
    accept(gain);
    return true;
  }

  private void accept(double gain) {
    if (gain < SLOW && next.point.size > 0 && evaluator.problem.count() >= step.length) {
      if (secant == null) {
        secant = new Secant(step.length);
      }
      secant.learn(here, next);
    } else if (secant != null) {
      secant.forget();
    }
    moveOn();
    evaluator.budget.countIteration();
  }
}
