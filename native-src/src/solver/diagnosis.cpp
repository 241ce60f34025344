#include "solver/diagnosis.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace qqn {
namespace {

/// A decrease or a step within this many roundings is lost.
constexpr double kRoundings = 16;

/// How much the slope rises over a probe.
double rise(const Sample& probe) { return (probe.remaining - probe.predicted) / probe.t; }

bool within(double ratio, double factor) { return ratio > 1 / factor && ratio < factor; }

}  // namespace

double Diagnosis::begin(double value, double size, double least) {
  value_ = value;
  size_ = size;
  longest_ = 1e-2 * std::max(size, least);
  count_ = 0;
  last_ = kLeastProbes - 1;
  for (double reach = least; size > 0 && reach > size && last_ < kMostProbes - 1; ++last_)
    reach /= 10;
  return longest_;
}

double Diagnosis::next() const { return count_ == 0 ? 1 : probes_[count_ - 1].t / 10; }

bool Diagnosis::record(const Sample& probe) {
  probes_[count_] = probe;
  if (count_ >= last_) return false;
  ++count_;
  return true;
}

/// By how much, per unit length, the change of f lies outside what the slopes at the probe's two
/// ends allow; 0 if that is no evidence.
double Diagnosis::miss(const Sample& probe) const {
  // A value that did not change at all may be coarsely rounded, unless none of them changed.
  if (!probe.finite() || (probe.value == 0 && probes_[0].value != 0)) return 0;
  const auto [least, most] = std::minmax(probe.predicted, probe.remaining);
  const double miss = probe.value - std::min(std::max(probe.value, least), most);
  const double floor =
      std::max(0.05 * std::abs(probe.predicted), kRoundings * DBL_EPSILON * std::abs(value_));
  return std::abs(miss) > floor ? miss / probe.t : 0;
}

Outcome Diagnosis::gradientFault() const {
  for (int k = last_; k >= 2; --k) {
    const double shortest = miss(probes_[k]);
    if (shortest != 0 && within(miss(probes_[k - 1]) / shortest, 2) &&
        within(miss(probes_[k - 2]) / shortest, 2)) {
      const double length = probes_[k].t * longest_;
      return {QQN_STATUS_WRONG_GRADIENT, probes_[k].value / length, probes_[k].predicted / length};
    }
  }
  return {};
}

/// Where f is smooth the slope's rise shrinks with the probe. Over a kink it does not.
bool Diagnosis::kinked() const {
  for (int k = last_ - 3; k <= last_; ++k) {
    const Sample& probe = probes_[k];
    const Sample& longer = probes_[k - 2];
    if (probe.remaining > 0 && probe.value != 0 && within(rise(probe) / rise(longer), 3))
      return true;
  }
  return false;
}

/// The error of the trapezoid rule on the shortest probes, and on any that left f unchanged.
double Diagnosis::noise() const {
  double noise = DBL_EPSILON * std::abs(value_);
  for (int k = 0; k <= last_; ++k) {
    const Sample& probe = probes_[k];
    if (!probe.finite() || (k < last_ - 3 && probe.value != 0)) continue;
    noise = std::max(noise, probe.misfit());
  }
  return noise;
}

Outcome Diagnosis::verdict() const {
  if (const Outcome fault = gradientFault(); fault.ends()) return fault;
  // The lowest point of the line lies within the shortest probe at whose end f rises.
  double decrease = 0;
  double step = HUGE_VAL;
  for (int k = last_; k >= 0 && probes_[k].finite(); --k) {
    const Sample& probe = probes_[k];
    decrease = -probe.trapezoid();
    if (probe.remaining <= 0) continue;
    const double reach = probe.predicted / (probe.predicted - probe.remaining);
    decrease = -probe.predicted * reach / 2;
    step = reach * probe.t * longest_;
    break;
  }
  const bool lost = decrease <= kRoundings * noise() || step <= kRoundings * DBL_EPSILON * size_;
  const bool smooth = probes_[last_].finite() && !kinked();
  return {lost && smooth ? QQN_STATUS_PRECISION_LIMIT : QQN_STATUS_STALLED, decrease, noise()};
}

void Diagnosis::visit(Archive& archive) {
  for (Sample& probe : probes_) probe.visit(archive);
  archive.choice(count_, kMostProbes - 1);
  int64_t last = last_;
  archive.integer(last, kLeastProbes - 1, kMostProbes - 1);
  last_ = static_cast<int>(last);
  archive.numbers(value_, size_, longest_);
}

}  // namespace qqn
