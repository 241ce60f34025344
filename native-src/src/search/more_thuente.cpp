#include <cmath>

#include "search/bracket.h"
#include "search/solvers.h"

namespace qqn {
namespace {

constexpr double kLeastGrowth = 1.1;  // of the last stride, until the bracket closes
constexpr double kMostGrowth = 4;
constexpr double kNarrowest = 1e-10;

/// The sample of phi(t) - t * slope.
Sample tilted(Sample sample, double slope) {
  sample.value -= sample.t * slope;
  sample.slope -= slope;
  return sample;
}

double secant(const Sample& a, const Sample& b) {
  return b.t + b.slope / (b.slope - a.slope) * (a.t - b.t);
}

bool nearer(double a, double b, double target) {
  return std::abs(a - target) < std::abs(b - target);
}

/// Moré and Thuente, "Line search algorithms with guaranteed sufficient decrease" (1994). The
/// decrease is measured against the chord, which on a straight line is their test.
class MoreThuente final : public Search {
 public:
  MoreThuente(double decrease, double curvature) : decrease_(decrease), curvature_(curvature) {}

  void start(double slope, double limit) override {
    trials_ = Trials(limit);
    bracket_ = Bracket(slope);
    slope_ = slope;
    progress_ = Shrinkage();
    tilting_ = true;
  }

  bool accepts(const Sample& sample) const override {
    return decreases(sample) && std::abs(sample.remaining) <= curvature_ * -sample.predicted;
  }

  Verdict next(const Sample& sample) override {
    if (decreases(sample)) {
      const bool flat = std::abs(sample.slope) <= curvature_ * -slope_;
      if (flat) return {Verdict::kTakeLast};
      if (sample.slope >= 0) tilting_ = false;
    }
    const double t = safeguard(advance(sample));
    if (bracket_.closed() ? bracket_.width() <= kNarrowest * bracket_.best.t
                          : bracket_.best.t >= trials_.limit()) {
      return {decreases(bracket_.best) && !bracket_.closed() ? Verdict::kTakeBest
                                                             : Verdict::kGiveUp};
    }
    return trials_.ask(t);
  }

  void visit(Archive& archive) override {
    trials_.visit(archive);
    bracket_.visit(archive);
    progress_.visit(archive);
    archive.number(slope_);
    archive.flag(tilting_);
  }

 private:
  bool decreases(const Sample& sample) const {
    return sample.predicted < 0 && sample.value <= decrease_ * sample.predicted;
  }

  /// Puts the sample in the bracket and returns the next trial, by the four cases of section 4.
  double advance(const Sample& sample) {
    // Until a sufficient decrease with a rising slope is seen, a sample that is lower but not low
    // enough is judged on psi(t) = phi(t) - mu t phi'(0).
    const bool tilt = tilting_ && sample.value <= bracket_.best.value && !decreases(sample);
    const double slope = tilt ? decrease_ * sample.predicted / sample.t : 0;
    const Sample best = tilted(bracket_.best, slope);
    const Sample trial = tilted(sample, slope);
    if (!sample.finite() || sample.predicted > 0) {
      bracket_.other = sample;
      return std::nan("");
    }
    const double cubic = cubicMinimum(best, trial);
    if (trial.value > best.value) {
      bracket_.other = sample;
      const double quadratic = quadraticMinimum(best, trial);
      return nearer(cubic, quadratic, best.t) ? cubic : cubic + (quadratic - cubic) / 2;
    }
    if ((trial.slope > 0) != (best.slope > 0)) {
      bracket_.other = bracket_.best;
      bracket_.best = sample;
      return nearer(secant(best, trial), cubic, trial.t) ? cubic : secant(best, trial);
    }
    bracket_.best = sample;
    if (std::abs(trial.slope) < std::abs(best.slope)) return extrapolate(best, trial, cubic);
    if (!bracket_.closed()) return trial.t + kMostGrowth * (trial.t - best.t);
    return bracket_.other.finite() ? cubicMinimum(trial, tilted(bracket_.other, slope))
                                   : std::nan("");
  }

  /// Case 3: the path still falls at `trial`, but less steeply than at `from`.
  double extrapolate(const Sample& from, const Sample& trial, double cubic) const {
    const double stride = trial.t - from.t;
    const double end = bracket_.closed() ? bracket_.other.t : trial.t + kMostGrowth * stride;
    const bool ahead = stride > 0 ? cubic > trial.t : cubic < trial.t;
    if (!ahead) cubic = end;
    const double linear = secant(from, trial);
    if (bracket_.closed()) {
      const double t = nearer(cubic, linear, trial.t) ? cubic : linear;
      const double farthest = trial.t + Shrinkage::kFactor * (end - trial.t);
      return nearer(t, farthest, trial.t) ? t : farthest;
    }
    const double shortest = from.t > 0 ? trial.t + kLeastGrowth * stride : 0;
    return std::fmax(shortest, std::fmin(std::fmax(cubic, linear), end));
  }

  /// Keeps the trial inside a closed bracket, and the bracket shrinking.
  double safeguard(double t) {
    if (!bracket_.closed()) return t;
    const bool slow = !progress_.shrank(bracket_.width());
    // The paper assumes finite values, and steps that change x.
    const bool lost = bracket_.best.t > 0 && bracket_.best.predicted == 0;
    const bool fitted = bracket_.contains(t) && bracket_.other.finite();
    if (lost || (!fitted && bracket_.wide())) return bracket_.locate(trials_.count());
    return slow || !bracket_.contains(t) ? bracket_.midpoint() : t;
  }

  double decrease_;
  double curvature_;
  Trials trials_;
  Bracket bracket_;
  Shrinkage progress_;
  double slope_ = 0;
  bool tilting_ = true;
};

}  // namespace

std::unique_ptr<Search> makeMoreThuente(double decrease, double curvature) {
  return std::make_unique<MoreThuente>(decrease, curvature);
}

}  // namespace qqn
