#pragma once

// The vectorized kernels of the dense model. The matrices are passed over in tiles of rows whose
// height is a template argument, so that a tile's vectors stay in registers.

#include "kernels/dense_kernels.h"
#include "kernels/simd_points.h"

namespace qqn {
namespace {

constexpr int kTallest = kRegisters == 32 ? 6 : 4;  // vectors in a tile

template <class Body>
QQN_INLINE void forTiles(int n, Body body) {
  for (int row = 0; row < n; row += kTallest * kLanes) {
    const int left = (n - row + kLanes - 1) / kLanes;
    withCount<kTallest, 1>(left < kTallest ? left : kTallest,
                           [&](auto height) QQN_INLINED { body(height, row); });
  }
}

template <class Body>
QQN_INLINE void forVectors(int n, Body body) {
  for (int i = 0; i < n; i += kLanes) body(Whole{i});
}

template <int kHeight, class Body>
QQN_INLINE void forRows(int row, Body body) {
  QQN_UNROLLED
  for (int k = 0; k < kHeight; ++k) body(k, Whole{row + k * kLanes});
}

template <bool kLimited>
QQN_INLINE void measureDenseWith(DenseState v, Point from, Point to, Limits limits,
                                 double* measures) {
  Vec sum[kMeasures] = {};
  forLanes(v.n, [&](auto at) QQN_INLINED {
    const Whole own{at.i};
    const Vec x0 = at.load(from.x);
    const Vec x1 = at.load(to.x);
    Vec g0 = at.load(from.g);
    Vec g1 = at.load(to.g);
    const Vec s = x1 - x0;
    Vec y = g1 - g0;
    Vec p = g1;
    if constexpr (kLimited) {
      const Freedom now = freedom(at, x1, g1, limits);
      const Vec was = own.load(v.free);
      const Vec side = now.free - was;
      const Vec penalty = penaltySlope(at, x0, x1, limits);
      p = now.p;
      y *= was;
      g0 += penalty;
      g1 += penalty;
      own.store(v.side, side);
      sum[kChanged] += side * side;
      sum[kPenalty] += penalty * x1;
    }
    own.store(v.s, s);
    own.store(v.y, y);
    own.store(v.p, p);
    const Vec d = own.load(v.diagonal);
    sum[kPredicted] += g0 * s;
    sum[kRemaining] += g1 * s;
    sum[kSy] += s * y;
    sum[kSDs] += s * (s / d);
    sum[kYDy] += y * (d * y);
    sum[kSp] += s * p;
    sum[kAbsoluteSy] += magnitude(s * y);
    sum[kLargestS] = larger(magnitude(s), sum[kLargestS]);
    sum[kLargestP] = larger(magnitude(p), sum[kLargestP]);
    sum[kLargestScaledP] =
        larger(magnitude(p) * larger(magnitude(x1), splat(1)), sum[kLargestScaledP]);
  });
  if constexpr (!kLimited) measures[kPenalty] = measures[kChanged] = 0;
  forTotals<kLimited ? kFree : kPenalty>(
      sum, Add{}, [&](int k, double total) QQN_INLINED { measures[k] = total; });
  forTotals<kLargestY - kLargestP>(sum + kLargestP, Larger{}, [&](int k, double top) QQN_INLINED {
    measures[kLargestP + k] = top;
  });
}

inline void measureDense(const DenseState& state, Point from, Point to, const Limits& limits,
                         double* measures) {
  if (limits.lower == nullptr) return measureDenseWith<false>(state, from, to, limits, measures);
  measureDenseWith<true>(state, from, to, limits, measures);
}

inline double rescaleDense(const DenseState& state, const DiagonalUpdate& update) {
  const DenseState v = state;
  Vec yDy{};
  forVectors(v.n, [&](Whole at) QQN_INLINED {
    const Vec y = at.load(v.y);
    const Vec d = updatedDiagonal(at.load(v.diagonal), at.load(v.s), y, update);
    at.store(v.diagonal, d);
    yDy += y * (d * y);
  });
  return total(yDy);
}

/// The first pass leaves Ay, My and Mp in `work`, or only Mp.
template <int kHeight, bool kUpdate>
QQN_INLINE Vec firstPass(const DenseState& v, int row) {
  Vec ay[kHeight] = {};
  Vec my[kHeight] = {};
  Vec mp[kHeight] = {};
  for (int64_t j = 0; j < v.n; ++j) {
    const double y = v.y[j];
    const double p = v.p[j];
    forRows<kHeight>(row, [&](int k, Whole at) QQN_INLINED {
      const Vec m = at.load(v.m + j * v.stride);
      mp[k] += m * p;
      if constexpr (kUpdate) my[k] += m * y;
      if constexpr (kUpdate) ay[k] += at.load(v.a + j * v.stride) * y;
    });
  }
  Vec yAy{};
  forRows<kHeight>(row, [&](int k, Whole at) QQN_INLINED {
    at.store(v.work, ay[k]);
    at.store(v.work + v.stride, my[k]);
    at.store(v.work + 2 * int64_t{v.stride}, mp[k]);
    yAy += ay[k] * at.load(v.y);
  });
  return yAy;
}

/// M <- M - (My)u', and this tile's share of M'DMp.
template <int kHeight, bool kUpdate>
QQN_INLINE void passOverM(const DenseState& v, int row, const DenseUpdate& update) {
  Vec my[kHeight];
  Vec z[kHeight];
  forRows<kHeight>(row, [&](int k, Whole at) QQN_INLINED {
    my[k] = at.load(v.work + v.stride);
    z[k] = at.load(v.diagonal) * (at.load(v.work + 2 * int64_t{v.stride}) - update.up * my[k]);
    my[k] *= update.factor;
  });
  forVectors(v.n, [&](Whole columns) QQN_INLINED {
    Vec sums[kLanes] = {};
    QQN_UNROLLED
    for (int c = 0; c < kLanes; ++c) {
      if (columns.i + c >= v.n) break;
      double* column = v.m + (columns.i + c) * v.stride;
      const double s = v.s[columns.i + c];
      forRows<kHeight>(row, [&](int k, Whole at) QQN_INLINED {
        Vec m = at.load(column);
        if constexpr (kUpdate) at.store(column, m -= my[k] * s);
        sums[c] += m * z[k];
      });
    }
    columns.store(v.mp, totalsOf<kLanes>(sums) + (row == 0 ? Vec{} : columns.load(v.mp)));
  });
}

/// A <- A + sb' + bs', with b in `work`, and this tile's rows of Ap.
template <int kHeight, bool kUpdate>
QQN_INLINE void passOverA(const DenseState& v, int row) {
  Vec s[kHeight];
  Vec b[kHeight];
  Vec ap[kHeight] = {};
  forRows<kHeight>(row, [&](int k, Whole at) QQN_INLINED {
    s[k] = at.load(v.s);
    b[k] = at.load(v.work);
  });
  for (int64_t j = 0; j < v.n; ++j) {
    double* column = v.a + j * v.stride;
    const double sj = v.s[j];
    const double bj = v.work[j];
    const double p = v.p[j];
    forRows<kHeight>(row, [&](int k, Whole at) QQN_INLINED {
      Vec a = at.load(column);
      if constexpr (kUpdate) at.store(column, a = a + s[k] * bj + b[k] * sj);
      ap[k] += a * p;
    });
  }
  forRows<kHeight>(row, [&](int k, Whole at) QQN_INLINED { at.store(v.ap, ap[k]); });
}

template <bool kUpdate, class Tiles>
QQN_INLINE void multiplyWith(DenseState v, DenseUpdate update, Tiles tiles) {
  Vec yAy{};
  tiles([&](auto height, int row)
            QQN_INLINED { yAy += firstPass<decltype(height)::value, kUpdate>(v, row); });
  if constexpr (kUpdate) {
    const double half = (total(yAy) + update.own) * update.factor / 2;
    forVectors(v.n, [&](Whole at) QQN_INLINED {
      at.store(v.work, (half * at.load(v.s) - at.load(v.work)) * update.factor);
    });
  }
  tiles([&](auto height, int row) QQN_INLINED {
    passOverM<decltype(height)::value, kUpdate>(v, row, update);
    passOverA<decltype(height)::value, kUpdate>(v, row);
  });
}

template <int kHeight>
__attribute__((noinline)) void updateOneTile(const DenseState& state, const DenseUpdate& update) {
  multiplyWith<true>(state, update, [](auto body) QQN_INLINED { body(Count<kHeight>{}, 0); });
}

template <bool kUpdate>
__attribute__((noinline)) void multiplyTiles(const DenseState& state, const DenseUpdate& update) {
  multiplyWith<kUpdate>(state, update, [&](auto body) QQN_INLINED { forTiles(state.n, body); });
}

inline void multiplyDense(const DenseState& state, const DenseUpdate* update) {
  if (update == nullptr) return multiplyTiles<false>(state, {});
  if (state.n > kTallest * kLanes) return multiplyTiles<true>(state, *update);
  withCount<kTallest, 1>((state.n + kLanes - 1) / kLanes, [&](auto height) QQN_INLINED {
    updateOneTile<decltype(height)::value>(state, *update);
  });
}

inline double aimDense(const DenseState& state, double gamma, const double* x, double* d,
                       double* trial) {
  const DenseState v = state;
  Vec slope{};
  forLanes(v.n, [&](auto at) QQN_INLINED {
    const Whole own{at.i};
    const Vec step = -gamma * own.load(v.mp) - own.load(v.ap);
    own.store(d, step);
    if (x != nullptr) at.store(trial, at.load(x) + step);
    slope += own.load(v.p) * step;
  });
  return total(slope);
}

}  // namespace
}  // namespace qqn
