#include "kernels/box.h"

#include <algorithm>
#include <limits>

#include "qqn/qqn.h"

namespace qqn {
namespace {

/// Sweeps read a block at a time, but the dense model reads all its variables at once.
constexpr int64_t kLongestRead = 2048;

}  // namespace

void Field::assign(int64_t n, const double* values, int64_t count) {
  const double first = count == 0 ? fallback_ : values[0];
  const bool uniform = std::all_of(values, values + count, [&](double v) { return v == first; });
  if (uniform) {
    values_.assign(std::min(n, kLongestRead), first);
  } else {
    values_.assign(values, values + count);
  }
  uniform_ = uniform;
}

void Field::complete(int64_t n) {
  if (values_.empty()) assign(n, nullptr, 0);
}

Box::Box(int64_t n)
    : n_(n),
      lower_(-std::numeric_limits<double>::infinity()),
      upper_(std::numeric_limits<double>::infinity()) {}

void Box::assign(int vector, const double* values, int64_t count) {
  for (Field* field : {&lower_, &upper_, &weight_}) field->complete(n_);
  Field& bound = vector == QQN_LOWER ? lower_ : upper_;
  (vector == QQN_L1 ? weight_ : bound).assign(n_, values, count);
  limited_ = lower_.given() || upper_.given() || weight_.given();
}

int64_t Box::firstCrossed() const {
  for (int64_t i = 0; limited_ && i < n_; ++i) {
    if (*lower_.from(i) > *upper_.from(i)) return i;
  }
  return -1;
}

void Box::clamp(double* x) const {
  for (int64_t i = 0; limited_ && i < n_; ++i) {
    x[i] = std::min(std::max(x[i], *lower_.from(i)), *upper_.from(i));
  }
}

}  // namespace qqn
