#pragma once

#include <cmath>

#include "search/bracket.h"

namespace qqn {

/// The relative accuracy in t to which a minimum is located. What is left of the decrease is about
/// its square.
constexpr double kMinimizerTolerance = 1e-3;

/// The part of a rule that needs no more than its interval.
template <class Interval>
struct Narrowing {
  Interval interval;

  Narrowing() = default;
  explicit Narrowing(const Bracket& bracket) : interval(bracket) {}

  void add(const Sample& sample) { interval.add(sample); }
  void visit(Archive& archive) { interval.visit(archive); }
};

/// A search for a local minimum: it brackets one, then has a `Rule` narrow the bracket.
///
/// A Rule is made from a located `Bracket`. It has an `interval`, a Bracket or a Section, and the
/// methods `propose()`, `add(sample)` and `visit(archive)`.
template <class Rule>
class Minimizer final : public Search {
 public:
  void start(double slope, double limit) override {
    trials_ = Trials(limit);
    bracket_ = Bracket(slope);
    narrowing_ = false;
  }

  Verdict next(const Sample& sample) override {
    if (narrowing_) {
      rule_.add(sample);
    } else {
      bracket_.add(sample);
      if (isMinimum(bracket_.best)) return {Verdict::kTakeBest};
      if (!bracket_.located()) {
        if (bracket_.best.t >= trials_.limit() && !bracket_.closed()) return {Verdict::kGiveUp};
        return trials_.ask(bracket_.locate(trials_.count()));
      }
      rule_ = Rule(bracket_);
      narrowing_ = true;
    }
    const Sample& best = rule_.interval.best;
    if (isMinimum(best) || rule_.interval.width() <= kMinimizerTolerance * best.t) {
      return {Verdict::kTakeBest};
    }
    return trials_.ask(rule_.propose());
  }

  void visit(Archive& archive) override {
    trials_.visit(archive);
    bracket_.visit(archive);
    archive.flag(narrowing_);
    rule_.visit(archive);
  }

 private:
  // On a parabola, |t phi'(t) / phi(t)| is twice the relative distance to the minimizer.
  bool isMinimum(const Sample& sample) const {
    if (!sample.decreases()) return false;
    if (sample.t >= trials_.limit() && sample.slope <= 0) return true;
    return std::abs(sample.t * sample.slope) <= kMinimizerTolerance * -sample.value;
  }

  Trials trials_;
  Bracket bracket_;
  bool narrowing_ = false;
  Rule rule_;
};

}  // namespace qqn
