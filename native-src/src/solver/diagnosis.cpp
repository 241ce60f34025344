#include "solver/diagnosis.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace qqn {
namespace {

/// While the longest probe leaves f as it was, it is lengthened by this, up to a limit.
constexpr double kLengthening = 1e3;
constexpr double kLongestTop = 1e24;
/// No value is rounded to more than this share of itself.
constexpr double kCoarsest = 1e-3;
/// A change of f that is this many times its error is resolved.
constexpr double kResolved = 100;
/// An error this many times that of the shorter probes, or the run's values, is not noise.
constexpr double kSudden = 1e4;
/// A gradient whose error shows only on probes below this parameter may just be rounded.
constexpr double kVisibleError = 5e-4;

bool within(double ratio, double factor) { return ratio > 1 / factor && ratio < factor; }

}  // namespace

double Diagnosis::begin(double value, double size, double least) {
  *this = {};
  value_ = value;
  size_ = size;
  unit_ = 1e-2 * std::max(size, least);
  return unit_;
}

double Diagnosis::next() const {
  const double t = count_ == 0 ? top_ : probes_[count_ - 1].t / 10;
  return uphill_ ? -t : t;
}

bool Diagnosis::record(Sample probe, Stakes stakes) {
  probe.t = std::abs(probe.t);
  probes_[count_] = probe;
  probed_ = true;
  if (count_ == 0 && wantsLonger(probe, stakes)) {
    top_ *= kLengthening;
    return true;
  }
  const bool straight = probe.finite() && std::abs(probe.rise()) <= std::abs(probe.predicted) / 2;
  const bool enough =
      count_ + 1 >= kLeastProbes && straight && (size_ == 0 || probe.t * unit_ < 2e-9 * size_);
  if (!enough && count_ + 1 < kMostProbes) {
    ++count_;
    return true;
  }
  if (uphill_) {
    judgeUphill(stakes);
    return false;
  }
  if (judgeDownhill(stakes)) return false;
  uphill_ = true;
  count_ = 0;
  return true;
}

/// A value that did not change may be coarsely rounded, unless the slope has died away.
bool Diagnosis::wantsLonger(const Sample& probe, Stakes stakes) const {
  return !uphill_ && probe.value == 0 && top_ < kLongestTop &&
         (probe.remaining > 0 || probe.remaining < probe.predicted / 2) &&
         std::abs(probe.trapezoid()) < 10 * kCoarsest * stakes.size;
}

/// Returns whether that settles it. What looks like noise may be a jump.
bool Diagnosis::judgeDownhill(Stakes stakes) {
  finding_.noise = noise();
  finding_.rough = kinked();
  judgeGradient(stakes);
  followLine();
  return fault_.ends() ||
         finding_.noise <= std::max(8 * rounding(), stakes.negligible / kRoundings);
}

void Diagnosis::judgeUphill(Stakes stakes) {
  const double below = finding_.noise;
  const double above = noise();
  // A value that is rounded to steps jumps on one side too, but changes by no less on the other.
  const auto finer = [&](const Sample& probe) {
    return probe.value != 0 && std::abs(probe.value) < below / 4;
  };
  const bool steps = probes_[0].value != 0 && probes_[count_].finite() &&
                     std::none_of(probes_.begin(), probes_.begin() + count_ + 1, finer);
  const double most = kSudden * stakes.size;
  if (below <= most && (below <= kResolved * above || steps)) return;
  finding_ = {above > most ? DBL_EPSILON * std::abs(value_) : above, 0, below, finding_.rough};
}

double Diagnosis::rounding() const { return kRoundings * DBL_EPSILON * std::abs(value_); }

/// By how much, per unit length, the change of f lies outside what the slopes at the probe's two
/// ends allow; 0 if that is no evidence.
double Diagnosis::slopeError(const Sample& probe) const {
  const Sample& top = probes_[0];
  const bool constant = top.value == 0 && top.misfit() >= kCoarsest * std::abs(value_);
  if (!probe.finite() || (probe.value == 0 && !constant)) return 0;
  const double floor =
      std::max({0.05 * std::abs(probe.predicted), 0.01 * std::abs(probe.value), rounding()});
  return std::abs(probe.miss()) > floor ? probe.miss() / probe.t : 0;
}

/// Looks for probes in a row with the same error of slope. Noise can give three by chance.
void Diagnosis::judgeGradient(Stakes stakes) {
  for (int k = count_; k >= 2; --k) {
    const Sample& shortest = probes_[k];
    int top = k;
    while (top > 0 && within(slopeError(probes_[top - 1]) / slopeError(shortest), 2)) --top;
    if (k - top < 2) continue;
    const double miss = std::abs(probes_[top].miss());
    const bool visible = probes_[top].t >= kVisibleError;
    const double slight = visible ? 0 : 1e-11 * stakes.size;
    if (miss <= std::max(stakes.negligible, slight)) {
      finding_.noise = std::max(finding_.noise, miss);
      return;
    }
    const auto louder = [&](const Sample& probe) {
      return probe.finite() && std::abs(probe.miss()) > std::abs(probes_[k - 1].miss());
    };
    if (std::any_of(probes_.begin() + k + 1, probes_.begin() + count_ + 1, louder)) continue;
    finding_.rough = true;
    if (k - top < 3 || !visible) return;
    const double length = probes_[k - 1].t * unit_;
    fault_ = {QQN_STATUS_WRONG_GRADIENT, probes_[k - 1].value / length,
              probes_[k - 1].predicted / length};
    return;
  }
}

/// The largest error of f, from the shortest probe up to the first whose change stands clear of it.
double Diagnosis::noise() const {
  double noise = 0;
  bool changed = false;
  for (int k = count_; k >= 0 && probes_[k].finite(); --k) {
    const Sample& probe = probes_[k];
    const bool resolved = std::abs(probe.value) > kResolved * probe.misfit();
    double error = std::abs(probe.miss());
    if (probe.value == 0 && probe.remaining > 0) error = probe.misfit();
    if (resolved && k < count_) error = std::min(probe.misfit(), kResolved * noise);
    if (changed && error > kSudden * std::max(noise, rounding())) break;
    const double lastRise = k < count_ ? probes_[k + 1].rise() : 0;
    if (lastRise > kResolved * noise && probe.rise() < lastRise / 2)
      break;  // it has left the basin
    noise = std::max(noise, error);
    changed = changed || (probe.value != 0 && noise > 0);
    if (resolved) break;
  }
  return std::max(noise, DBL_EPSILON * std::abs(value_));
}

/// Where f is smooth the slope's rise shrinks with the probe. Over a kink it does not.
bool Diagnosis::kinked() const {
  for (int k = count_; k >= 2 && probes_[k].finite(); --k) {
    const Sample& probe = probes_[k];
    if (!(probe.remaining > kRoundings * finding_.noise) || probe.value == 0) continue;
    const Sample& longer = probes_[k - 2];
    return longer.finite() && within(probe.rise() / probe.t / (longer.rise() / longer.t), 3);
  }
  return false;
}

/// Goes down the line until it rises, jumps or leaves the domain.
void Diagnosis::followLine() {
  for (int k = count_; k >= 0; --k) {
    const Sample& probe = probes_[k];
    if (!probe.finite() || probe.miss() > kResolved * std::max(finding_.noise, -probe.predicted)) {
      finding_.jump = probe.finite() ? probe.miss() : HUGE_VAL;
      return;
    }
    finding_.decrease = -probe.trapezoid();
    if (probe.remaining <= 0) continue;
    finding_.decrease = probe.predicted * (probe.predicted / probe.rise()) / 2;
    return;
  }
}

void Diagnosis::visit(Archive& archive) {
  for (Sample& probe : probes_) probe.visit(archive);
  archive.choice(count_, kMostProbes - 1);
  int64_t unused = kMostProbes - 1;
  archive.integer(unused, 0, kMostProbes - 1);
  archive.numbers(value_, size_, unit_);
}

void Diagnosis::visitFindings(Archive& archive) {
  archive.number(top_);
  archive.flag(uphill_);
  archive.flag(probed_);
  finding_.visit(archive);
}

}  // namespace qqn
