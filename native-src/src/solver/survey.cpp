#include "solver/survey.h"

#include <cmath>

namespace qqn {
namespace {

constexpr double kOpen = -1;
constexpr int kMostProbes = 40;
/// A slope that has changed by a smaller share may only be noisy. Where the gradient is that noisy
/// no rule of convergence is met, so the last step is held to less.
constexpr double kClearChange = 0.25;
constexpr double kClearOverLastStep = 0.02;
/// A variable whose part in a probe's curvature is below this share of the mean was moved by
/// others.
constexpr double kLeastPart = 1e-3;
/// A probe moves no variable by more than its reach times this share of max(1, |x|).
constexpr double kMostShare = 1e-2;
/// The first is about as long as the last steps of an ordinary run.
constexpr double kFirstReach = 3e-7;
/// The most from one probe to the next. It is squared if no slope changed at all.
constexpr double kGrowth = 1e3;
/// Over a probe that fits a parabola worse than this, the curvature is not that of the iterate.
constexpr double kMostMisfit = 0.05;
/// A slope that is unchanged at this reach is taken to go on for ever.
constexpr double kFurthest = 1e36;

bool isAtLimit(const Limits& limits, int i, double x) {
  return limits.lower != nullptr &&
         (x <= limits.lower[i] || x >= limits.upper[i] || (x == 0 && limits.weight[i] > 0));
}

/// Whether the probe has stayed where f is about a parabola. A value that has not risen may be off
/// by its rounding.
bool isSound(const Sample& probe, double tolerance) {
  if (!probe.finite()) return false;
  if (probe.value == 0) return true;
  if (probe.remaining <= -probe.predicted)
    return probe.value <= tolerance + std::max(0.0, probe.remaining);
  return probe.misfit() <= tolerance + kMostMisfit * probe.rise();
}

}  // namespace

/// The share by which a slope must have changed over a step to be cleared. Without curvature it is
/// NaN, with which every comparison fails.
double Survey::clearingChange(double curvature, double least) const {
  return curvature > 0 ? std::max(least, std::sqrt(curvature / (2 * lost_))) : NAN;
}

double Survey::stepOf(double x, double p, double reach) const {
  const double most = reach * kMostShare * std::max(1.0, std::abs(x));
  return std::copysign(std::min(std::max(1.0, reach) * share_ / std::abs(p), most), -p);
}

bool Survey::begin(Point at, LastStep last, double lost, double* marks) {
  lost_ = positiveAndFinite(lost);
  const bool known = last.gradientBefore != nullptr;
  const double* before = known ? last.gradientBefore : at.g;
  const double needed = clearingChange(last.curvature, kClearOverLastStep);
  open_ = space_.sum([&](const Block& block) {
    Scratch scratch;
    const double* p = projected(space_, block, at, scratch);
    int open = 0;
    for (int i = 0; i < block.size; ++i) {
      const int64_t j = block.begin + i;
      const bool clear = p[i] == 0 || std::abs(at.g[j] - before[j]) >= std::abs(p[i]) * needed;
      marks[j] = clear ? 0 : kOpen;
      open += clear ? 0 : 1;
    }
    return open;
  });
  share_ = lost_ / std::max(1.0, open_);
  reach_ = kFirstReach;
  floor_ = gain_ = 0;
  ceiling_ = HUGE_VAL;
  probes_ = 0;
  return open_ > 0;
}

void Survey::offer(Point at, const double* marks, double* trial) {
  space_.each([&](const Block& block) {
    Scratch scratch;
    const double* p = projected(space_, block, at, scratch);
    for (int i = 0; i < block.size; ++i) {
      const int64_t j = block.begin + i;
      trial[j] = marks[j] == kOpen ? stepOf(at.x[j], p[i], reach_) : 0;
    }
  });
  place(space_, at, {{1, trial}}, trial);
}

bool Survey::record(Point at, Point probe, const Sample& sample, double tolerance, double* marks) {
  const double curvature = sample.rise();
  if (!isSound(sample, tolerance)) {
    ceiling_ = reach_;
    reach_ = floor_ > 0 ? std::sqrt(floor_ * ceiling_) : reach_ / kGrowth;
  } else {
    // If the probe's own line has nothing to give, it has cleared at least one variable.
    const bool gives = !(sample.predicted * (sample.predicted / lost_) < 2 * curvature);
    const double closed = weigh(at, probe, curvature, gives, marks);
    open_ -= closed;
    if (open_ == 0) return false;
    if (closed > 0) ceiling_ = HUGE_VAL;
    floor_ = reach_;
    const double growth = curvature == 0
                              ? kGrowth * kGrowth
                              : std::clamp(std::abs(sample.predicted / curvature), 10.0, kGrowth);
    // Beside variables that overshoot, the others' change of slope cannot be seen.
    const bool masked = !gives && closed > 0 && curvature > -10 * sample.predicted;
    if (!masked) reach_ = std::min(reach_ * growth, std::sqrt(floor_ * ceiling_));
  }
  if (++probes_ < kMostProbes && ceiling_ > 8 * floor_ && reach_ <= kFurthest) return true;
  return giveUp(at, marks);
}

/// Clears the variables that it can, and if it `measures`, those whose slope has changed by their
/// own move. Returns how many are no longer open.
double Survey::weigh(Point at, Point probe, double curvature, bool measures, double* marks) {
  enum { kClosed, kGain, kSums };
  double sums[kSums];
  const double leastPart = kLeastPart * std::abs(curvature) / open_;
  const double needed = clearingChange(curvature, kClearChange);
  space_.sweep({sums, kSums}, [&](const Block& block, double* totals) {
    Scratch scratch;
    const double* p = projected(space_, block, at, scratch);
    for (int i = 0; i < block.size; ++i) {
      const int64_t j = block.begin + i;
      if (marks[j] != kOpen) continue;
      const double slope = std::abs(p[i]);
      const double s = std::abs(probe.x[j] - at.x[j]);
      const double y = std::abs(probe.g[j] - at.g[j]);
      double change = 0;  // of the slope over s, if that measures the variable
      if (y >= slope * needed) {
        marks[j] = 0;
      } else if (s > 0 && isAtLimit(block.limits, i, probe.x[j])) {
        change = std::max(slope, y);
      } else if (measures && y >= kClearChange * slope && s > 0 && s * y >= leastPart) {
        change = y;
      } else {
        continue;
      }
      totals[kClosed] += 1;
      if (change == 0) continue;
      marks[j] = positiveAndFinite(s / change);
      totals[kGain] += slope / change * (slope * s) / 2;
    }
  });
  gain_ += sums[kGain];
  return sums[kClosed];
}

/// The open variables go at least as far as the last sound probe.
bool Survey::giveUp(Point at, double* marks) {
  gain_ += space_.sum([&](const Block& block) {
    Scratch scratch;
    const double* p = projected(space_, block, at, scratch);
    double gain = 0;
    for (int i = 0; i < block.size; ++i) {
      const int64_t j = block.begin + i;
      if (marks[j] != kOpen) continue;
      const double step = stepOf(at.x[j], p[i], floor_);
      marks[j] = std::abs(step / p[i]);
      gain -= step * p[i];
    }
    return gain;
  });
  return false;
}

void Survey::visit(Archive& archive) {
  archive.numbers(lost_, share_, open_, reach_, floor_, ceiling_, gain_);
  archive.choice(probes_, kMostProbes - 1);
}

}  // namespace qqn
