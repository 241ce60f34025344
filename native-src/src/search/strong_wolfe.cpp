#include <algorithm>
#include <cmath>

#include "search/interpolation.h"
#include "search/solvers.h"

namespace qqn {
namespace {

constexpr int kMostTrials = 30;
/// At a kink no point meets the strong condition, so from this trial on the weak one will do.
constexpr int kWeakFromTrial = 5;
/// This many trials in a row at which f has not fallen, though the slope is as steep as ever, mean
/// noise or a wrong gradient.
constexpr int kMostContradictions = 4;

/// Brackets a point that meets the strong Wolfe conditions on the chord, then interpolates.
/// `low_` decreases f but is too short; `high_` is too long.
class StrongWolfe final : public Search {
 public:
  void start(double slope, double limit) override {
    low_ = Sample{};
    low_.slope = slope;
    limit_ = limit;
    bracketed_ = false;
    trials_ = contradictions_ = 0;
    growth_ = 4;
    retreat_ = 0.5;
  }

  bool accepts(const Sample& sample) const override {
    if (!sample.decreases() || sample.value > low_.value) return false;
    if (sample.flattens()) return true;
    return sample.remaining > 0 ? trials_ >= kWeakFromTrial : sample.t >= limit_;
  }

  Verdict next(const Sample& sample) override {
    const bool tooShort = sample.decreases() && sample.value <= low_.value && sample.remaining < 0;
    // The chord is still steep, but the path has flattened: it bends, or bounds have clipped it.
    if (tooShort && sample.slope >= kCurvature * sample.predicted / sample.t) {
      return {Verdict::kTakeLast};
    }
    const bool contradicts =
        !tooShort && sample.finite() && std::abs(sample.slope / low_.slope - 1) < 0.1;
    contradictions_ = contradicts ? contradictions_ + 1 : 0;
    if (++trials_ >= kMostTrials || contradictions_ >= kMostContradictions)
      return {Verdict::kGiveUp};
    const Sample previous = low_;
    if (tooShort) {
      low_ = sample;
    } else {
      high_ = sample;
      bracketed_ = true;
    }
    if (!bracketed_) return {Verdict::kTry, extrapolate(previous)};
    if (!(high_.t - low_.t > 1e-6 * high_.t)) return {Verdict::kGiveUp};
    return {Verdict::kTry, low_.t + (high_.t - low_.t) * share()};
  }

  void visit(Archive& archive) override {
    low_.visit(archive);
    high_.visit(archive);
    archive.numbers(limit_, growth_, retreat_);
    archive.flag(bracketed_);
    archive.choice(trials_, kMostTrials);
    archive.choice(contradictions_, kMostContradictions);
  }

 private:
  /// Aims where the slope would vanish. The cap doubles each time, to cross many decades quickly.
  double extrapolate(const Sample& previous) {
    const double flattening = low_.slope - previous.slope;
    double t = growth_ * low_.t;
    if (flattening > 0) {
      const double secant = low_.t - low_.slope / flattening * (low_.t - previous.t);
      t = std::max(2 * low_.t, std::min(secant, 4 * t));
    }
    growth_ *= 2;
    return std::min(t, limit_);
  }

  /// How far into the bracket the next trial lies.
  double share() {
    if (!high_.finite()) {
      if (low_.t > 0) return wide() ? geometricShare() : 0.5;
      const double retreat = retreat_;
      retreat_ *= 0.25;
      return retreat;
    }
    const double model = modelShare();
    if (!(model > 0 && model < 1)) return wide() ? geometricShare() : 0.5;
    if (low_.t == 0) return std::clamp(model, 1e-4, 0.8);
    return std::clamp(model, wide() ? geometricShare() : 0.1, 0.8);
  }

  /// Fits slope * u + c * u^power where f rises faster than a cubic can follow, else a cubic.
  double modelShare() const {
    const double width = high_.t - low_.t;
    const double bend = high_.slope - low_.slope;
    const double excess = high_.value - low_.value - low_.slope * width;
    const double power = bend * width / excess;
    if (excess > 0 && high_.slope > 0 && power > 3) {
      return std::min(0.5, std::pow(-low_.slope / bend, 1 / (power - 1)));
    }
    const double cubic = (cubicMinimum(low_, high_) - low_.t) / width;
    return cubic > 0 && cubic < 1 ? cubic : (quadraticMinimum(low_, high_) - low_.t) / width;
  }

  bool wide() const { return low_.t > 0 && high_.t > 100 * low_.t; }
  double geometricShare() const { return 1 / (1 + std::sqrt(high_.t / low_.t)); }

  Sample low_;
  Sample high_;
  double limit_ = 0;
  double growth_ = 0;
  double retreat_ = 0;
  bool bracketed_ = false;
  int trials_ = 0;
  int contradictions_ = 0;
};

}  // namespace

std::unique_ptr<Search> makeStrongWolfe() { return std::make_unique<StrongWolfe>(); }

}  // namespace qqn
