// From one iterate to the next: aim, search, take the step.

#include <cmath>
#include <utility>

#include "solver/solver.h"

namespace qqn {
namespace {

/// The last step's promise is at most this share of the value's rounding, since a model may be
/// timid.
constexpr double kLastPromise = 1e-2;
/// Below this share one such step is enough, and it is needed once the model has been wrong.
constexpr double kUtterly = 1e-8;

/// The curvature at a step's end over its mean curvature s'y, by the cubic through both values and
/// slopes. It is 1 on a quadratic, and where the values' `tolerance` would decide it.
double bendOf(const Sample& step, double tolerance) {
  const double sy = step.rise();
  if (!(sy > 10 * tolerance)) return 1;
  return std::clamp(1 + 6 * (step.trapezoid() - step.value) / sy, 0.5, 2.0);
}

}  // namespace

void Solver::beginIteration() {
  if (!model_->ask(slots_.here(), slots_.trialX())) return beginSearch();
  phase_ = kPreconditioning;
}

void Solver::onProduct() {
  if (!model_->answer(slots_.here(), slots_.trialG(), slots_.trialX())) beginSearch();
}

void Solver::beginSearch() {
  const Point here = slots_.here();
  const double endSlope = direction_.aim(here, slots_.trialX());
  promise_ = direction_.hasPairs() && direction_.modelled() ? -endSlope / 2 : 0;
  if (!std::isfinite(endSlope)) promise_ = HUGE_VAL;
  if (const Outcome met = claim(); met.ends()) return conclude(met);
  if (static_cast<double>(iterations_) >= settings_[QQN_MAX_ITERATIONS]) {
    return finish({QQN_STATUS_MAX_ITERATIONS});
  }

  const double slope = path_.begin(here, endSlope);
  if (!std::isfinite(endSlope) || !(slope < 0 || direction_.fixedRate())) return recover();
  search_->start(slope, path_.limit());
  parameter_ = std::min(1.0, path_.limit());
  if (parameter_ < 1) path_.moveTo(here, parameter_, slots_.trialX());
  phase_ = kSearching;
}

/// The default rule, or else steps that no longer matter.
Outcome Solver::claim() {
  // After a warm start the pairs may belong to another objective, so their step proves nothing.
  if (std::exchange(resuming_, false) || (iterations_ == 0 && direction_.hasPairs())) return {};
  const double* x = slots_.here().x;
  if (stopping_.near(here_)) {
    const Outcome met =
        stopping_.beforeStep(here_, x, direction_.hasPairs() ? direction_.step() : nullptr);
    if (met.ends()) return met;
  }
  const double rounding = DBL_EPSILON * std::abs(here_.value);
  const bool spent = promise_ > 0 && promise_ <= rounding && lastParameter_ <= 2 &&
                     stopping_.isSpent(here_, x, direction_.step(), promise_);
  // A step that is short only because a valley is still unseen is followed by a long one.
  spent_ = spent ? std::min(spent_ + (promise_ <= kUtterly * rounding ? 2 : 1), kSpentSteps) : 0;
  const double most = (progress_.retried() ? kUtterly : kLastPromise) * rounding;
  if (spent_ < kSpentSteps || promise_ > most) return {};
  suspect_ = suspect_ || !stopping_.hasFlattened(here_);  // steps also shrink at a kink
  return {QQN_STATUS_PRECISION_LIMIT, promise_, rounding};
}

void Solver::onTrial(double value) {
  if (value == -HUGE_VAL) return finish({QQN_STATUS_UNBOUNDED, value, stopping_.startValue()});
  const Trial trial = measure(value, value - here_.value <= progress_.tolerance(value));
  Sample sample = forSearch(trial);
  if (sample.finite() && trial.largestStep == 0 && parameter_ <= 1) return takeBest(true);
  const bool onTarget = sample.finite() && trial.standing.value <= settings_[QQN_TARGET_VALUE];
  if (onTarget || search_->accepts(sample)) return take(trial, false);

  if (sample.finite()) sample.slope = path_.slopeAt(slots_.here(), slots_.trial(), sample);
  const Verdict verdict = search_->next(sample);
  if (verdict.kind == Verdict::kTakeLast && sample.finite()) return take(trial, false);
  if (sample.decreases() && (!best_.exists || sample.value < best_.merit)) {
    slots_.setAside();
    best_ = {trial, sample.value, true};
  }
  if (verdict.kind != Verdict::kTry) return takeBest(verdict.kind != Verdict::kTakeBest);
  progress_.wastes(sample.finite());
  parameter_ = verdict.t;
  path_.moveTo(slots_.here(), parameter_, slots_.trialX());
}

Trial Solver::measure(double value, bool mayBeTaken) {
  Trial trial;
  trial.sample.t = parameter_;
  trial.sample.value = HUGE_VAL;
  if (!std::isfinite(value)) return trial;
  const Measures measures = model_->observe(slots_.here(), slots_.trial(), mayBeTaken);
  trial.standing = {value + measures.penalty, measures.gradient, measures.scaledGradient};
  trial.sample.predicted = measures.predicted;
  trial.sample.remaining = measures.remaining;
  trial.largestStep = measures.largestStep;
  trial.observedToBeTaken = mayBeTaken;
  if (std::isfinite(measures.remaining) && std::isfinite(trial.standing.value)) {
    trial.sample.value = trial.standing.value - here_.value;
  }
  return trial;
}

/// Where the change of f is mostly rounding, the trapezoid rule on the slopes stands in for it,
/// which makes the decrease test Hager and Zhang's approximate Wolfe test. The value itself may
/// then rise, but never above the start's nor by more than that rounding above the lowest.
Sample Solver::forSearch(const Trial& trial) const {
  Sample sample = trial.sample;
  const double rounding = progress_.tolerance(here_.value);
  const double ceiling = std::min(stopping_.startValue(), progress_.lowestValue() + rounding);
  if (std::abs(sample.value) <= rounding && trial.standing.value <= ceiling) {
    sample.value = sample.trapezoid();
  }
  return sample;
}

void Solver::takeBest(bool gaveUp) {
  if (!best_.exists) return recover();
  slots_.takeBack();
  best_.trial.observedToBeTaken = false;
  take(best_.trial, gaveUp);
}

void Solver::take(const Trial& trial, bool gaveUp) {
  const Point from = slots_.here();
  const Point to = slots_.trial();
  if (!trial.observedToBeTaken) model_->observe(from, to, true);
  path_.taken(trial.sample);
  direction_.taken(from, to);
  model_->learn(from, to, bendOf(trial.sample, progress_.tolerance(here_.value)));
  slots_.swap();

  const Standing before = here_;
  const Sample& step = trial.sample;
  const double misfit = step.misfit();
  const double visible =
      std::max(1e-12 * std::abs(before.value), 8 * progress_.noise(before.value));
  if (gaveUp || std::max(misfit, std::abs(step.predicted)) > visible) {
    suspect_ = gaveUp || misfit > 0.25 * std::abs(step.predicted);
  }
  lastCurvature_ = step.rise();
  here_ = trial.standing;
  lastParameter_ = step.t;
  best_.exists = false;
  iterated_ = true;
  ++iterations_;

  const Outcome outcome = stopping_.afterStep(before, here_, from.x, to.x, trial.largestStep);
  if (outcome.ends()) return conclude(outcome);
  if (idles(gaveUp)) return recover();
  beginIteration();
}

}  // namespace qqn
