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
    startValue_ = lowestValue_ = start.value;
    lowestGradient_ = start.gradient;
    idle_ = retries_ = 0;
  }

  /// Whether the value has fallen by more than rounding, or the gradient has halved. After a search
  /// that gave up, only a real share of the whole descent counts.
  bool improves(const Standing& now, bool gaveUp) {
    const double rounding = 4 * DBL_EPSILON * std::abs(now.value);
    const double least = gaveUp ? std::max(rounding, 1e-6 * (startValue_ - now.value)) : rounding;
    const bool lower = now.value < lowestValue_ - least;
    const bool flatter = now.gradient < 0.5 * lowestGradient_;
    if (lower) lowestValue_ = now.value;
    if (lower || flatter) {
      lowestGradient_ = now.gradient;
      idle_ = retries_ = 0;
    }
    return lower || flatter;
  }

  /// Returns whether patience has run out.
  bool idles(Idleness idleness) {
    idle_ = std::min(idle_ + idleness, kPatience);
    return idle_ == kPatience;
  }

  /// A trial that was not accepted counts against the patience too.
  void wastes() { idle_ = std::min(idle_ + 1, kPatience); }

  /// Counts a fresh start, and returns how many came before it.
  int retry() {
    idle_ = kPatience / 2;
    const int before = retries_;
    retries_ = std::min(retries_ + 1, kMostRetries);
    return before;
  }

  double lowestValue() const { return lowestValue_; }

  void visit(Archive& archive) {
    archive.numbers(startValue_, lowestValue_, lowestGradient_);
    archive.choice(idle_, kPatience);
    archive.choice(retries_, kMostRetries);
  }

 private:
  static constexpr int kPatience = 64;
  static constexpr int kMostRetries = 2;

  double startValue_ = 0;
  double lowestValue_ = 0;
  double lowestGradient_ = 0;
  int idle_ = 0;
  int retries_ = 0;
};

}  // namespace qqn
