#include "direction/triangle.h"

#include <algorithm>

namespace qqn {
namespace {

/// A pair is skipped once less than this share of its curvature is left on the free variables. That
/// also keeps the rounding of the updates to R far below what remains.
constexpr double kLeastShare = 1e-3;

}  // namespace

Triangle::Triangle(int capacity)
    : capacity_(capacity),
      entries_(static_cast<size_t>(capacity) * capacity),
      admitted_(capacity) {}

void Triangle::dropOldest() {
  if (capacity_ < 2) return;
  std::copy(entries_.begin() + capacity_ + 1, entries_.end(), entries_.begin());
  std::copy(admitted_.begin() + 1, admitted_.end(), admitted_.begin());
}

double Triangle::inverse(int j) const {
  const double curvature = column(j)[j];
  return curvature > kLeastShare * admitted_[j] ? 1 / curvature : 0;
}

void Triangle::solve(int count, double* v) const {
  for (int j = count - 1; j >= 0; --j) {
    const double* r = column(j);
    const double solved = v[j] *= inverse(j);
    for (int i = 0; i < j; ++i) v[i] -= r[i] * solved;
  }
}

void Triangle::solveTransposed(int count, double* v) const {
  for (int j = 0; j < count; ++j) {
    const double* r = column(j);
    double sum = v[j];
    for (int i = 0; i < j; ++i) sum -= r[i] * v[i];
    v[j] = sum * inverse(j);
  }
}

void Triangle::visit(Archive& archive) {
  archive.doubles(entries_.data(), static_cast<int64_t>(entries_.size()));
  archive.doubles(admitted_.data(), capacity_);
}

}  // namespace qqn
