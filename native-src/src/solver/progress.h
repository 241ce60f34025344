#pragma once

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "solver/trial.h"

namespace qqn {

/// Notices when accepted steps lead nowhere, which the approximate Wolfe test would allow for ever,
/// and counts the fresh starts tried since the last real progress.
class Progress {
 public:
  /// How an iteration without progress counts against the patience.
  enum Idleness {
    kMoving = 1,      // x still moves: f may be flat to rounding while the gradient is sound
    kCreeping = 8,    // x moves in its last few digits
    kUnsettled = 16,  // the search gave up
  };

  void begin(const Standing& start) {
    *this = {};
    startValue_ = lowestValue_ = start.value;
    lowestGradient_ = start.gradient;
  }

  /// Whether the value has fallen by more than noise, or the gradient has halved. After a search
  /// that gave up, only a real share of the whole descent counts.
  bool improves(const Standing& now, bool gaveUp) {
    const double rounding = std::max(4 * DBL_EPSILON * std::abs(now.value), noise(now.value));
    const double least = gaveUp ? std::max(rounding, worthwhile(now.value)) : rounding;
    const bool lower = now.value < lowestValue_ - least;
    const bool flatter = now.gradient < 0.5 * lowestGradient_;
    if (lower) lowestValue_ = now.value;
    if (lower || flatter) {
      lowestGradient_ = now.gradient;
      idle_ = retries_ = 0;
    }
    return lower || flatter;
  }

  double descent(double value) const { return std::max(0.0, startValue_ - value); }
  /// A decrease that nobody would miss.
  double negligible(double value) const { return 1e-12 * std::min(1.0, descent(value)); }
  /// The least decrease for which a rough place is worth another try.
  double worthwhile(double value) const { return 1e-6 * descent(value); }

  /// Returns whether patience has run out.
  bool idles(Idleness idleness) {
    idle_ = std::min(idle_ + idleness, kPatience);
    return idle_ == kPatience;
  }

  /// A trial that was not accepted counts against the patience too.
  void wastes(bool finite) {
    idle_ = std::min(idle_ + 1, kPatience);
    if (!finite) strain_ = std::min(strain_ + 1, kMostStrain);
  }

  /// Searches that keep leaving the domain or giving up lead to no minimum, however the value
  /// falls.
  void steps(bool gaveUp) {
    if (!hopeless()) strain_ = std::clamp(strain_ + (gaveUp ? 25 : -3), 0, kMostStrain);
  }
  bool hopeless() const { return strain_ == kMostStrain; }

  /// Gives back half of the patience.
  void goOn() { idle_ = kPatience / 2; }

  /// Counts a fresh start, and returns how many came before it.
  int retry() {
    goOn();
    retried_ = true;
    const int before = retries_;
    retries_ = std::min(retries_ + 1, kMostRetries);
    return before;
  }

  /// Whether the run has ever needed one.
  bool retried() const { return retried_; }

  double lowestValue() const { return lowestValue_; }

  /// The noise that has been measured. It is taken to shrink with the value.
  double noise(double value) const {
    const double size = std::abs(value);
    return size < sizeThen_ ? noise_ * (size / sizeThen_) : noise_;
  }
  void hear(double noise, double value) {
    noise_ = noise;
    sizeThen_ = std::abs(value);
  }

  /// Values that agree to this differ mostly by rounding or noise.
  double tolerance(double value) const {
    return std::max(1e-10 * std::abs(value), 8 * noise(value));
  }

  void visit(Archive& archive) {
    archive.numbers(startValue_, lowestValue_, lowestGradient_);
    archive.choice(idle_, kPatience);
    archive.choice(retries_, kMostRetries);
  }
  void visitTroubles(Archive& archive) {
    archive.numbers(noise_, sizeThen_);
    archive.choice(strain_, kMostStrain);
    archive.flag(retried_);
  }

 private:
  static constexpr int kPatience = 64;
  static constexpr int kMostRetries = 2;
  static constexpr int kMostStrain = 700;

  double startValue_ = 0;
  double lowestValue_ = 0;
  double lowestGradient_ = 0;
  double noise_ = 0;
  double sizeThen_ = 0;  // of the value, when the noise was measured
  int strain_ = 0;
  int idle_ = 0;
  int retries_ = 0;
  bool retried_ = false;
};

}  // namespace qqn
