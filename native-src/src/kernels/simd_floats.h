#pragma once

// The vectorized kernels of the float sweeps.

#include "kernels/float_kernels.h"
#include "kernels/simd_columns.h"
#include "kernels/simd_points.h"

namespace qqn {
namespace {

using WideBits = int32_t __attribute__((vector_size(sizeof(Vec))));

constexpr int kFloatGroup = kRegisters == 32 ? 12 : 6;

/// A vector's worth of floats, from index i.
struct WideAt {
  int64_t i;

  QQN_INLINE Wide load(const float* from) const {
    Wide v;
    __builtin_memcpy(&v, from + i, sizeof v);
    return v;
  }
  QQN_INLINE Wide stream(const float* from) const {
    Whole{i}.expect(from);
    return load(from);
  }
  QQN_INLINE void store(float* to, Wide v) const { __builtin_memcpy(to + i, &v, sizeof v); }
};

template <class Body>
QQN_INLINE void forWides(int size, Body body) {
  for (int64_t i = 0; i < size; i += kWidthOf<Wide>) body(WideAt{i});
}

QQN_INLINE Wide magnitude(Wide v) {
  return reinterpret_cast<Wide>(reinterpret_cast<WideBits>(v) & INT32_MAX);
}
QQN_INLINE WideBits isHeld(Wide p) { return reinterpret_cast<WideBits>(p) == INT32_MIN; }

template <bool kLimited, bool kKnown>
QQN_INLINE void narrowWith(int size, Point from, Point to, Limits limits, FloatUnits units,
                           FloatStep step, double* measures) {
  const FloatUnits factors = {1 / units.s, 1 / units.y, 1 / units.p};
  Vec slopes[2] = {};
  Vec penalty{};
  Vec top[kMeasures] = {};
  forLanes(size, [&](auto at) QQN_INLINED {
    Vec g0 = at.stream(from.g);
    Vec g1 = at.stream(to.g);
    const Vec y = g1 - g0;
    Vec p = g1;
    Vec stored = p * factors.p;
    Vec s;
    if constexpr (kKnown) {
      s = at.stream(step.s) * units.s;
    } else {
      const Vec x0 = at.stream(from.x);
      const Vec x1 = at.stream(to.x);
      s = x1 - x0;
      at.store(step.s, s * factors.s);
      if constexpr (kLimited) {
        const Freedom now = freedom(at, x1, g1, limits);
        const Vec slope = penaltySlope(at, x0, x1, limits);
        p = now.p;
        stored = p * factors.p;
        stored = magnitude(stored) < splat(0x1p-120) ? Vec{} : stored;
        stored = now.free > Vec{} ? stored : -Vec{};
        g0 += slope;
        g1 += slope;
        penalty += slope * x1;
      }
      top[kLargestScaledP] =
          larger(magnitude(p) * larger(magnitude(x1), splat(1)), top[kLargestScaledP]);
    }
    at.store(step.y, y * factors.y);
    at.store(step.p, stored);
    slopes[0] += g0 * s;
    slopes[1] += g1 * s;
    top[kLargestP] = larger(magnitude(p), top[kLargestP]);
    top[kLargestS] = larger(magnitude(s), top[kLargestS]);
    top[kLargestY] = larger(magnitude(y), top[kLargestY]);
  });
  addTotals<2>(slopes, measures + kPredicted);
  if constexpr (kLimited) measures[kPenalty] += total(penalty);
  raiseTotals<kMeasures - kLargestP>(top + kLargestP, measures + kLargestP);
}

inline void narrow(int size, Point from, Point to, const Limits& limits, bool known,
                   const FloatUnits& units, const FloatStep& step, double* measures) {
  if (known) return narrowWith<false, true>(size, from, to, limits, units, step, measures);
  if (limits.lower == nullptr) {
    return narrowWith<false, false>(size, from, to, limits, units, step, measures);
  }
  narrowWith<true, false>(size, from, to, limits, units, step, measures);
}

template <bool kLimited>
QQN_INLINE void weighWith(int size, FloatStep step, const float* diagonal, float* freeY,
                          float* sideOut, double* measures) {
  Wide sum[kMeasures] = {};
  forWides(size, [&](WideAt at) QQN_INLINED {
    Wide s = at.load(step.s);
    Wide y = at.load(step.y);
    Wide d = at.stream(diagonal);
    const Wide p = at.load(step.p);
    if constexpr (kLimited) {
      const Wide free = isHeld(p) ? Wide{} : Wide{} + 1;
      const Wide side = free - (d > Wide{} ? Wide{} + 1 : Wide{});
      s *= free;
      y *= free;
      d = magnitude(d);
      at.store(freeY, y);
      at.store(sideOut, side);
      sum[kChanged] += side * side;
      sum[kFree] += free;
    }
    sum[kSy] += s * y;
    sum[kAbsoluteSy] += magnitude(s * y);
    sum[kSDs] += s * (s / d);
    sum[kYDy] += y * (d * y);
    sum[kSp] += s * p;
  });
  addTotals<(kLimited ? kMeasureSums : kPenalty) - kSy>(sum + kSy, measures + kSy);
  constexpr int kWidth = kWidthOf<Wide>;
  if constexpr (kLimited) measures[kFree] -= (kWidth - size % kWidth) % kWidth;  // the padding
}

inline void weigh(int size, const FloatStep& step, const float* diagonal, float* freeY, float* side,
                  double* measures) {
  if (side == nullptr) return weighWith<false>(size, step, diagonal, freeY, side, measures);
  weighWith<true>(size, step, diagonal, freeY, side, measures);
}

template <int kCount>
__attribute__((noinline)) void floatGroupDots(int size, const Columns& columns, int first,
                                              const float* u, const float* v, double* uSums,
                                              double* vSums) {
  const Group<float, kCount> group(columns, first);
  Wide uSum[kCount] = {};
  Wide vSum[kCount] = {};
  forWides(size, [&](WideAt at) QQN_INLINED {
    const Wide left = at.load(u);
    const Wide right = at.load(v);
    QQN_UNROLLED
    for (int j = 0; j < kCount; ++j) {
      const Wide entries = at.stream(group.at[j]);
      uSum[j] += entries * left;
      vSum[j] += entries * right;
    }
  });
  addTotals<kCount>(uSum, uSums + first);
  addTotals<kCount>(vSum, vSums + first);
}

/// Calls body(Count, first) for each group of the first `count` columns.
template <class Body>
QQN_INLINE void forFloatGroups(int count, Body body) {
  for (int first = 0; first < count; first += kFloatGroup) {
    withCount<kFloatGroup, 1>(count - first < kFloatGroup ? count - first : kFloatGroup,
                              [&](auto size) QQN_INLINED { body(size, first); });
  }
}

inline void floatDots(int size, const Columns& columns, const float* u, const float* v,
                      double* uSums, double* vSums) {
  forFloatGroups(columns.count, [&](auto count, int first) QQN_INLINED {
    floatGroupDots<decltype(count)::value>(size, columns, first, u, v, uSums, vSums);
  });
}

template <bool kLimited>
QQN_INLINE void rescaleWith(int size, FloatStep step, const DiagonalUpdate& update, float* diagonal,
                            double* totals) {
  const auto gain = static_cast<float>(update.gain);
  const auto loss = static_cast<float>(update.loss);
  const auto rest = static_cast<float>(1 - update.share);
  const auto weight = static_cast<float>(update.share * update.count);
  Wide yDy{};
  Wide top{};
  Wide negatedBottom = Wide{} - __builtin_inff();
  forWides(size, [&](WideAt at) QQN_INLINED {
    Wide s = at.stream(step.s);
    Wide y = at.stream(step.y);
    Wide d = at.stream(diagonal);
    [[maybe_unused]] WideBits held{};
    if constexpr (kLimited) {
      held = isHeld(at.stream(step.p));
      s = held ? Wide{} : s;
      y = held ? Wide{} : y;
    }
    d = magnitude(d);
    const Wide a = y * (d * y) * gain;
    const Wide b = s * (s / d) * loss;
    const Wide bfgs = Larger{}(1 + a - b, Wide{} + 1e-6F);
    const Wide above = rest + weight * b;
    const Wide below = rest + weight * a;
    const Wide most = below * static_cast<float>(kMostGrowth);
    const Wide capped = above < most ? above : most;
    d *= capped / (bfgs * root(capped * below));
    yDy += y * (d * y);
    top = Larger{}(d, top);
    negatedBottom = Larger{}(-d, negatedBottom);
    if constexpr (kLimited) d = held ? -d : d;
    at.store(diagonal, d);
  });
  const Wide extremes[] = {top, -1 / negatedBottom};
  addTotals<1>(&yDy, totals + kNewYDy);
  raiseTotals<2>(extremes, totals + kLargestD);
}

inline void rescaleFloats(int size, const FloatStep& step, bool limited,
                          const DiagonalUpdate& update, float* diagonal, double* totals) {
  if (limited) return rescaleWith<true>(size, step, update, diagonal, totals);
  rescaleWith<false>(size, step, update, diagonal, totals);
}

/// Adds one group to `c.scale * partial`. The last group of the middle sweep also does the rest.
template <int kCount, bool kMiddle>
__attribute__((noinline)) void floatGroupCombine(int size, const Columns& columns, int first,
                                                 const float* partial, FloatCombination c,
                                                 const float* diagonal, double* totals) {
  const Group<float, kCount> group(columns, first);
  float coefficient[kCount];
  QQN_UNROLLED
  for (int j = 0; j < kCount; ++j) coefficient[j] = c.coefficients[first + j];
  Wide product[kCount + 1] = {};
  Wide top{};
  forWides(size, [&](WideAt at) QQN_INLINED {
    Wide halves[2] = {c.scale * at.stream(partial), Wide{}};  // two chains hide the latency
    QQN_UNROLLED
    for (int j = 0; j < kCount; ++j) halves[j % 2] += coefficient[j] * at.stream(group.at[j]);
    Wide sum = halves[0] + halves[1];
    if constexpr (kMiddle) {
      sum *= Larger{}(at.load(diagonal), Wide{});
      top = Larger{}(magnitude(sum), top);
      product[kCount] += at.load(c.in) * sum;
      QQN_UNROLLED
      for (int j = 0; j < kCount; ++j) product[j] += at.load(group.at[j]) * sum;
    }
    at.store(c.out, sum);
  });
  if constexpr (kMiddle) {
    forTotals<kCount + 1>(product, Add{}, [&](int j, double total) QQN_INLINED {
      totals[j == kCount ? kPr : kYr + first + j] += total;
    });
    raiseTotals<1>(&top, totals + kLargestR);
  }
}

template <int kCount>
__attribute__((noinline)) void floatGroupProducts(int size, const Columns& columns, int first,
                                                  const float* u, double* sums) {
  const Group<float, kCount> group(columns, first);
  Wide sum[kCount] = {};
  forWides(size, [&](WideAt at) QQN_INLINED {
    const Wide left = at.load(u);
    QQN_UNROLLED
    for (int j = 0; j < kCount; ++j) sum[j] += at.load(group.at[j]) * left;
  });
  addTotals<kCount>(sum, sums + first);
}

/// Needs a column.
template <bool kMiddle>
QQN_INLINE void floatCombineWith(int size, const Columns& columns, FloatCombination c,
                                 const float* diagonal, double* totals) {
  alignas(64) float scratch[kBlock];
  const float* partial = c.in;
  int first = 0;
  for (; columns.count - first > kFloatGroup; first += kFloatGroup) {
    floatGroupCombine<kFloatGroup, false>(
        size, columns, first, partial, {c.coefficients, c.in, c.scale, scratch}, nullptr, totals);
    partial = scratch;
    c.scale = 1;
  }
  withCount<kFloatGroup, 1>(columns.count - first, [&](auto count) QQN_INLINED {
    floatGroupCombine<decltype(count)::value, kMiddle>(size, columns, first, partial, c, diagonal,
                                                       totals);
  });
  for (int done = 0; kMiddle && done < first; done += kFloatGroup) {
    floatGroupProducts<kFloatGroup>(size, columns, done, c.out, totals + kYr);
  }
}

inline void floatMiddle(int size, const Columns& columns, const FloatCombination& combination,
                        const float* diagonal, double* totals) {
  floatCombineWith<true>(size, columns, combination, diagonal, totals);
}

inline void floatCombine(int size, const Columns& columns, const FloatCombination& combination) {
  floatCombineWith<false>(size, columns, combination, nullptr, nullptr);
}

inline void stride(int size, const float* d, double unit, const double* x, double* trial,
                   float* s) {
  const double factor = 1 / unit;
  forLanes(size, [&](auto at) QQN_INLINED {
    const Vec from = at.stream(x);
    const Vec to = from + unit * at.load(d);
    at.store(trial, to);
    at.store(s, (to - from) * factor);
  });
}

inline void widenFloats(int size, const float* in, double unit, bool absolute, double* out) {
  forLanes(size, [&](auto at) QQN_INLINED {
    const Vec v = unit * at.stream(in);
    at.store(out, absolute ? magnitude(v) : v);
  });
}

}  // namespace
}  // namespace qqn
