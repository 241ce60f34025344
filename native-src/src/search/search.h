#pragma once

#include <algorithm>
#include <cmath>
#include <memory>

#include "archive.h"

namespace qqn {

constexpr double kDecrease = 1e-4;  // c1
constexpr double kCurvature = 0.9;  // c2

/// One evaluation of phi(t) = f(x(t)) - f(x), so phi(0) = 0. With s = x(t) - x the chord, on a
/// straight line `predicted` is t phi'(0) and `remaining` is t phi'(t).
struct Sample {
  double t = 0;
  double value = 0;      // +infinity outside the objective's domain; the rest is then meaningless
  double slope = 0;      // phi'(t)
  double predicted = 0;  // g(x)'s
  double remaining = 0;  // g(x(t))'s

  bool finite() const { return std::isfinite(value); }
  bool decreases() const { return predicted < 0 && value <= kDecrease * predicted; }
  bool flattens() const { return std::abs(remaining) <= kCurvature * std::abs(predicted); }
  /// The change of f by the trapezoid rule on the slopes, and how far the true change is from it.
  double trapezoid() const { return (predicted + remaining) / 2; }
  double misfit() const { return std::abs(value - trapezoid()); }
  /// How much the slope rises over the chord, times its length: s'y.
  double rise() const { return remaining - predicted; }
  /// How far the change of f lies outside what the slopes at the two ends allow.
  double miss() const {
    const auto [least, most] = std::minmax(predicted, remaining);
    return value - std::min(std::max(value, least), most);
  }
  void visit(Archive& archive) { archive.numbers(t, value, slope, predicted, remaining); }
};

/// The best sample is the lowest one that `decreases()`. The caller keeps it.
struct Verdict {
  enum Kind {
    kTry,       // evaluate at t
    kTakeLast,  // the sample just told meets this solver's test
    kTakeBest,  // the minimum is located to this solver's tolerance
    kGiveUp,    // out of trials or of precision; the caller takes the best sample, if there is one
  };
  Kind kind;
  double t = 0;
};

/// A 1D solver. It sees scalars only, never calls the objective, allocates nothing after
/// construction, and ends within a bounded number of trials whatever it is told.
class Search {
 public:
  virtual ~Search() = default;

  /// Begins a search of (0, limit] with phi'(0) = slope < 0. The first trial is always at
  /// min(1, limit). The limit may be infinite.
  virtual void start(double slope, double limit) = 0;

  /// Whether the sample ends the search whatever its `slope`, which is not yet filled in: the
  /// slope along a curve costs passes over the vectors.
  virtual bool accepts(const Sample& /*sample*/) const { return false; }

  /// Takes a sample that `accepts` turned down.
  virtual Verdict next(const Sample& sample) = 0;

  virtual void visit(Archive& archive) = 0;
};

/// Null if `kind` is not a qqn_search.
std::unique_ptr<Search> makeSearch(int kind);

}  // namespace qqn
