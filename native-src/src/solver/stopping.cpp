#include "solver/stopping.h"

#include <cmath>

#include "curvature/curvature.h"
#include "kernels/vectors.h"

namespace qqn {
namespace {

/// The default rule: max |p| max(1, |x|) <= kGradient min(1, the same at the start). Weighting by x
/// keeps a slope that only fades as x runs off, like that of -log x, from passing.
constexpr double kGradient = kSmallGradient;
/// A tiny objective from a distant start passes that too early, so the next step must be small too,
constexpr double kNextStep = 1e-5;
/// unless the gradient has all but vanished, as it does toward an infimum at infinity.
constexpr double kVanished = 1e-30;

/// In a narrow valley the step is small only until the model has seen the floor, so the value must
/// agree as well: the gradient is negligible beside it or, at a minimum of zero, the reverse.
constexpr double kGradientBesideValue = 1e-6;
constexpr double kValueBesideGradient = 1e-4;

/// A step is spent once it changes no variable by more than this share,
constexpr double kSpent = 3e-9;
/// or by this one if the default rule is about to be met.
constexpr double kSpentNearRule = 1e-13;

/// A run that ends with the value and x at this many times the start's may have no minimum.
constexpr double kFar = 1e6;
/// A descent has no end once the value or the step is this many times the start's,
constexpr double kEndless = 1e100;
/// or once both the value and x are this many times the start's. Beyond that, the rounding of x
/// swamps a linear fall.
constexpr double kBothEndless = 1e25;

}  // namespace

void Stopping::begin(const Standing& start, const double* x) {
  start_ = {start.value, start.gradient, std::max(start.scaledGradient, start_.scaledGradient)};
  startSize_ = largest(space_, x);
}

// A rule that is off has the tolerance NaN, with which every comparison fails.

Outcome Stopping::atPoint(const Standing& now) const {
  const double target = settings_[QQN_TARGET_VALUE];
  if (now.value <= target) return {QQN_STATUS_TARGET_VALUE, now.value, target};
  for (const double tolerance :
       {settings_[QQN_GRADIENT_TOLERANCE],
        settings_[QQN_RELATIVE_GRADIENT_TOLERANCE] * start_.gradient, 0.0}) {
    if (now.gradient <= tolerance) return {QQN_STATUS_GRADIENT_TOLERANCE, now.gradient, tolerance};
  }
  return {};
}

Outcome Stopping::afterStep(const Standing& before, const Standing& now, const double* from,
                            const double* to, double largestStep) const {
  if (const Outcome reached = atPoint(now); reached.ends()) return reached;
  const double depth = -now.value / std::max(1.0, std::abs(start_.value));
  const double size = std::max(1.0, startSize_);
  if (depth > kEndless || (now.value < before.value && largestStep > kEndless * size) ||
      (depth > kBothEndless && largest(space_, to) > kBothEndless * size)) {
    return {QQN_STATUS_UNBOUNDED, now.value, start_.value};
  }
  const double change = std::abs(now.value - before.value);
  const double leastChange = settings_[QQN_VALUE_TOLERANCE] * (1 + std::abs(now.value));
  if (change <= leastChange) return {QQN_STATUS_VALUE_TOLERANCE, change, leastChange};
  if (std::isnan(settings_[QQN_STEP_TOLERANCE])) return {};
  const double step = distance(space_, from, to);
  const double leastStep = settings_[QQN_STEP_TOLERANCE] * (1 + norm(space_, to));
  return step <= leastStep ? Outcome{QQN_STATUS_STEP_TOLERANCE, step, leastStep} : Outcome{};
}

bool Stopping::near(const Standing& now) const {
  return now.scaledGradient <= kGradient * std::min(1.0, start_.scaledGradient) && defaultRule();
}

bool Stopping::defaultRule() const {
  return std::isnan(settings_[QQN_GRADIENT_TOLERANCE]) &&
         std::isnan(settings_[QQN_RELATIVE_GRADIENT_TOLERANCE]);
}

Outcome Stopping::beforeStep(const Standing& now, const double* x, const double* step) const {
  const double reference = std::min(1.0, start_.scaledGradient);
  const Outcome met = {QQN_STATUS_GRADIENT_TOLERANCE, now.gradient, kGradient * reference};
  if (step == nullptr || now.scaledGradient <= kVanished * reference) return met;
  if (!(largestRelative(space_, step, x) <= kNextStep)) return {};
  const double size = std::abs(now.value);
  const bool agrees = now.scaledGradient <= kGradientBesideValue * size ||
                      size <= kValueBesideGradient * now.scaledGradient;
  return agrees ? met : Outcome{};
}

bool Stopping::isSpent(const Standing& now, const double* x, const double* step,
                       double promise) const {
  if (!defaultRule()) return false;
  const bool soon = now.scaledGradient <= 100 * kGradient * std::min(1.0, start_.scaledGradient);
  const double most = soon ? kSpentNearRule : kSpent;
  if (!(largestRelative(space_, step, x) <= most)) return false;
  // That measure says nothing of small variables.
  if (promise <= kSpent * kSpent * std::abs(now.value)) return true;
  return space_.sum([&](const Block& block) {
    int moving = 0;
    for (int64_t i = block.begin; i < block.begin + block.size; ++i) {
      moving += std::abs(step[i]) > most * std::abs(x[i]) ? 1 : 0;
    }
    return moving;
  }) == 0;
}

bool Stopping::hasFlattened(const Standing& now) const {
  return now.gradient <= 1e-5 * start_.gradient;
}

bool Stopping::isOwn(const Outcome& claim) const {
  return claim.status == QQN_STATUS_PRECISION_LIMIT ||
         (claim.status == QQN_STATUS_GRADIENT_TOLERANCE && claim.observed > 0 && defaultRule());
}

bool Stopping::hasRunOff(const Standing& now, const double* x) const {
  return -now.value > kFar * std::max(1.0, std::abs(start_.value)) &&
         largest(space_, x) > kFar * std::max(1.0, startSize_);
}

void Stopping::visit(Archive& archive) {
  start_.visit(archive);
  archive.number(startSize_);
}

}  // namespace qqn
