#pragma once

#include <algorithm>

#include "search/bracket.h"

namespace qqn {

/// An interval around the best sample, narrowed by comparing values alone.
struct Section {
  static constexpr double kGolden = 0.3819660112501051;  // (3 - sqrt 5) / 2

  Sample best;
  double left = 0;
  double right = 0;

  Section() = default;
  explicit Section(const Bracket& bracket)
      : best(bracket.best),
        left(std::min(bracket.best.t, bracket.other.t)),
        right(std::max(bracket.best.t, bracket.other.t)) {}

  double width() const { return right - left; }

  /// The signed distance from the best sample to the farther end.
  double largerSide() const {
    return right - best.t > best.t - left ? right - best.t : left - best.t;
  }

  void add(const Sample& sample) {
    if (improves(sample, best)) {
      (sample.t > best.t ? left : right) = best.t;
      best = sample;
    } else {
      (sample.t > best.t ? right : left) = sample.t;
    }
  }

  void visit(Archive& archive) {
    best.visit(archive);
    archive.numbers(left, right);
  }
};

}  // namespace qqn
