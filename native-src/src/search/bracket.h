#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "search/interpolation.h"

namespace qqn {

/// Enough to find a minimum at t = 1e-20 or 1e+20 and then to narrow it by golden section.
constexpr int kMostSearchTrials = 80;

/// The trials of one search: how many there were, and where they may lie.
class Trials {
 public:
  Trials() = default;
  explicit Trials(double limit) : limit_(limit) {}

  /// The number evaluated, counting the one being told.
  int count() const { return count_; }
  double limit() const { return limit_; }

  /// Asks for t, cut to the limit. Gives up when the trials or the range of a double run out.
  Verdict ask(double t) {
    t = std::min(t, limit_);
    if (count_ >= kMostSearchTrials || !std::isfinite(t) || t <= 0) return {Verdict::kGiveUp};
    ++count_;
    return {Verdict::kTry, t};
  }

  void visit(Archive& archive) {
    archive.number(limit_);
    archive.choice(count_, kMostSearchTrials);
  }

 private:
  double limit_ = 0;
  int count_ = 1;
};

/// Whether `sample` should replace `best`, which starts as the origin. A step so short that it is
/// lost in the rounding of x counts as the origin moved up to t.
inline bool improves(const Sample& sample, const Sample& best) {
  const bool lost = sample.value == 0 && sample.predicted == 0 && sample.slope < 0;
  return (sample.decreases() || lost) && sample.value <= best.value;
}

/// Two samples with a local minimum between them: the path falls from `best` toward `other`.
struct Bracket {
  /// Ends that differ by more than this factor are narrowed on a logarithmic scale.
  static constexpr double kWide = 16;

  Sample best;
  Sample other;  // at infinity until a trial has gone too far

  Bracket() = default;
  explicit Bracket(double slope) {
    best.slope = slope;
    other.t = other.value = std::numeric_limits<double>::infinity();
  }

  bool closed() const { return std::isfinite(other.t); }
  double width() const { return std::abs(other.t - best.t); }
  double midpoint() const { return best.t + (other.t - best.t) / 2; }
  double geometricMean() const { return std::sqrt(best.t) * std::sqrt(other.t); }
  bool contains(double t) const {
    return t > std::min(best.t, other.t) && t < std::max(best.t, other.t);
  }
  bool wide() const {
    return other.t > kWide * best.t || (other.t > 0 && best.t > kWide * other.t);
  }

  /// Whether a decrease is in hand and the order of magnitude of the minimizer is known.
  bool located() const { return best.decreases() && !wide(); }

  void add(const Sample& sample) {
    if (!improves(sample, best)) {
      other = sample;
      return;
    }
    if ((sample.slope > 0) == (other.t > sample.t)) other = best;
    best = sample;
  }

  /// The next trial toward `located()`, or NaN if every step that changes x is too long. The
  /// factors grow with each trial, so that twenty orders of magnitude take about ten trials.
  double locate(int trials) const {
    if (!closed()) return std::ldexp(best.t, trials);
    if (best.t > 0) return other.t > 2 * best.t || wide() ? geometricMean() : std::nan("");
    const double shortest = other.t * std::pow(0.1, trials);
    const double guess = other.finite() ? quadraticMinimum(best, other) : shortest;
    return std::fmin(std::fmax(guess, shortest), std::ldexp(other.t, -trials));
  }

  void visit(Archive& archive) {
    best.visit(archive);
    other.visit(archive);
  }
};

/// Watches the width of a bracket: interpolation can creep, and must then give way to bisection.
class Shrinkage {
 public:
  static constexpr double kFactor = 0.66;

  /// Records the width, and tells whether it has shrunk by kFactor over the last two trials.
  bool shrank(double width) {
    const bool enough = width < kFactor * beforeLast_;
    beforeLast_ = last_;
    last_ = width;
    return enough;
  }

  void visit(Archive& archive) { archive.numbers(last_, beforeLast_); }

 private:
  double last_ = std::numeric_limits<double>::infinity();
  double beforeLast_ = std::numeric_limits<double>::infinity();
};

}  // namespace qqn
