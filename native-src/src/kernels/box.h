#pragma once

#include <cstdint>
#include <vector>

#include "kernels/kernels.h"

namespace qqn {

/// One number per variable. If all are alike only a block of them is stored, and stays in cache.
class Field {
 public:
  explicit Field(double fallback) : fallback_(fallback) {}

  /// `count` is n, or 1 for all alike, or 0 for the fallback.
  void assign(int64_t n, const double* values, int64_t count);
  /// Whether any entry differs from the fallback.
  bool given() const { return !values_.empty() && (!uniform_ || values_[0] != fallback_); }
  /// Makes `from` usable.
  void complete(int64_t n);

  const double* from(int64_t begin) const { return values_.data() + (uniform_ ? 0 : begin); }

 private:
  double fallback_;
  bool uniform_ = true;
  std::vector<double> values_;
};

/// The bounds and the L1 weights.
class Box {
 public:
  explicit Box(int64_t n);

  /// `vector` is QQN_LOWER, QQN_UPPER or QQN_L1.
  void assign(int vector, const double* values, int64_t count);
  /// The first variable whose lower bound is above its upper bound, or -1.
  int64_t firstCrossed() const;
  void clamp(double* x) const;

  bool limited() const { return limited_; }
  Limits from(int64_t begin) const {
    if (!limited_) return {};
    return {lower_.from(begin), upper_.from(begin), weight_.from(begin)};
  }

 private:
  int64_t n_;
  bool limited_ = false;
  Field lower_;
  Field upper_;
  Field weight_{0};
};

}  // namespace qqn
