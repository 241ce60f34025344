// From one iterate to the next: aim, search, take the step.

#include <cmath>

#include "solver/solver.h"

namespace qqn {
namespace {

/// Values that agree to this share differ mostly by rounding.
constexpr double kValueRounding = 1e-10;

/// The curvature at a step's end over its mean curvature s'y, by the cubic through both values and
/// slopes. It is 1 on a quadratic, and where rounding would decide it.
double bendOf(const Sample& step, double value) {
  const double sy = step.remaining - step.predicted;
  if (!(sy > 10 * kValueRounding * std::abs(value))) return 1;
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

  // After a warm start the pairs may belong to another objective, so their step proves nothing.
  if (stopping_.near(here_) && (iterations_ > 0 || !direction_.hasPairs())) {
    const double* step = direction_.hasPairs() ? direction_.step() : nullptr;
    const Outcome outcome = stopping_.beforeStep(here_, here.x, step);
    if (outcome.ends()) return conclude(outcome);
  }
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

void Solver::onTrial(double value) {
  if (value == -HUGE_VAL) return finish({QQN_STATUS_UNBOUNDED, value, stopping_.startValue()});
  const Trial trial = measure(value, value - here_.value <= kValueRounding * std::abs(value));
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
  progress_.wastes();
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
  const double rounding = kValueRounding * std::abs(here_.value);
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
  model_->learn(from, to, bendOf(trial.sample, here_.value));
  slots_.swap();

  const Standing before = here_;
  const Sample& step = trial.sample;
  const double misfit = step.misfit();
  suspect_ = misfit > 0.25 * std::abs(step.predicted) && misfit > 1e-13 * std::abs(before.value);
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
