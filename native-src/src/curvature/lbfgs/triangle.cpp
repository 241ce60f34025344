#include "curvature/lbfgs/triangle.h"

#include <algorithm>

namespace qqn {
namespace {

/// A pair is skipped once less than this share of its curvature is left on the free variables. That
/// also keeps the rounding of the updates to R far below what remains.
constexpr double kLeastShare = 0.1;

/// Up to this many pairs, a solve runs unrolled and in registers: for small n it is much of the
/// cost.
constexpr int kMostUnrolled = 10;

}  // namespace

Triangle::Triangle(int capacity)
    : capacity_(capacity), entries_(static_cast<size_t>(capacity) * capacity), pairs_(capacity) {}

void Triangle::dropOldest(int count) {
  for (int j = 1; j < count; ++j) {
    for (int i = 0; i < j; ++i) column(j - 1)[i] = column(j)[i + 1];
    pairs_[j - 1] = pairs_[j];
  }
}

void Triangle::admit(int j, double bend) {
  pairs_[j] = {column(j)[j], bend, 1 / bend, 1 / column(j)[j]};
}

void Triangle::changed(int count) {
  for (int j = 0; j < count; ++j) {
    const double curvature = column(j)[j];
    pairs_[j].inverse = curvature > kLeastShare * pairs_[j].admitted ? 1 / curvature : 0;
  }
}

/// Each solved entry is taken out of the others at once, so that their updates do not wait on one
/// another.
template <bool kTransposed>
inline __attribute__((always_inline)) void Triangle::substitute(int count, double* v) const {
#pragma GCC unroll 10
  for (int step = 0; step < count; ++step) {
    const int j = kTransposed ? step : count - 1 - step;
    const double solved = v[j] *= pairs_[j].inverse;
    if constexpr (kTransposed) {
      for (int i = j + 1; i < count; ++i) v[i] -= column(i)[j] * solved;
    } else {
      for (int i = 0; i < j; ++i) v[i] -= column(j)[i] * solved;
    }
  }
}

template <bool kTransposed, int kMost>
void Triangle::substituteUnrolled(int count, double* v) const {
  if (count == kMost) {
    double local[kMost];
    for (int j = 0; j < kMost; ++j) local[j] = v[j];
    substitute<kTransposed>(kMost, local);
    for (int j = 0; j < kMost; ++j) v[j] = local[j];
  } else if constexpr (kMost > 1) {
    substituteUnrolled<kTransposed, kMost - 1>(count, v);
  }
}

void Triangle::solve(int count, double* v) const {
  if (count > kMostUnrolled) return substitute<false>(count, v);
  substituteUnrolled<false, kMostUnrolled>(count, v);
}

void Triangle::solveTransposed(int count, double* v) const {
  if (count > kMostUnrolled) return substitute<true>(count, v);
  substituteUnrolled<true, kMostUnrolled>(count, v);
}

void Triangle::visit(Archive& archive, int count) {
  for (int j = 0; j < count; ++j) {
    archive.numbers(pairs_[j].admitted, pairs_[j].bend);
    pairs_[j].unbend = 1 / pairs_[j].bend;
    archive.doubles(column(j), j + 1);
  }
  changed(count);
}

}  // namespace qqn
