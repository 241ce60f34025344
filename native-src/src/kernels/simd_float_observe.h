#pragma once

// The vectorized kernels of the first float sweep.

#include "kernels/simd_points.h"
#include "kernels/simd_wides.h"

namespace qqn {
namespace {

constexpr int kFloatGroup = kRegisters == 32 ? 12 : 6;  // columns that are streamed together
constexpr int kPairSums = kPenalty - kSy;

template <bool kLimited>
QQN_INLINE void narrowWith(int size, Point from, Point to, Limits limits, FloatUnits units,
                           FloatStep step, double* measures) {
  const FloatUnits factors = {reciprocal(units.s), reciprocal(units.y), reciprocal(units.p)};
  Vec slopes[2] = {};
  Vec penalty{};
  Vec top[kMeasures] = {};
  forLanes(size, [&](auto at) QQN_INLINED {
    const Vec x0 = at.stream(from.x);
    const Vec x1 = at.stream(to.x);
    Vec g0 = at.stream(from.g);
    Vec g1 = at.stream(to.g);
    const Vec s = x1 - x0;
    const Vec y = g1 - g0;
    Vec p = g1;
    Vec stored = p * factors.p;
    if constexpr (kLimited) {
      const Freedom now = freedom(at, x1, g1, limits);
      const Vec slope = penaltySlope(at, x0, x1, limits);
      p = now.p;
      stored = p * factors.p;
      stored = magnitude(stored) < splat(0x1p-120) ? Vec{} : stored;  // lest it become -0
      stored = now.free > Vec{} ? stored : -Vec{};
      g0 += slope;
      g1 += slope;
      penalty += slope * x1;
    }
    at.store(step.s, s * factors.s);
    at.store(step.y, y * factors.y);
    at.store(step.p, stored);
    slopes[0] += g0 * s;
    slopes[1] += g1 * s;
    top[kLargestP] = larger(magnitude(p), top[kLargestP]);
    top[kLargestScaledP] =
        larger(magnitude(p) * larger(magnitude(x1), splat(1)), top[kLargestScaledP]);
    top[kLargestS] = larger(magnitude(s), top[kLargestS]);
    top[kLargestY] = larger(magnitude(y), top[kLargestY]);
  });
  addTotals<2>(slopes, measures + kPredicted);
  if constexpr (kLimited) measures[kPenalty] += total(penalty);
  raiseTotals<kMeasures - kLargestP>(top + kLargestP, measures + kLargestP);
}

inline void narrow(int size, Point from, Point to, const Limits& limits, const FloatUnits& units,
                   const FloatStep& step, double* measures) {
  if (limits.lower == nullptr)
    return narrowWith<false>(size, from, to, limits, units, step, measures);
  narrowWith<true>(size, from, to, limits, units, step, measures);
}

/// `sums` begins with kSy.
QQN_INLINE void addPair(Wide s, Wide y, Wide p, Wide d, Wide* sums) {
  sums[0] += s * y;
  sums[kAbsoluteSy - kSy] += magnitude(s * y);
  sums[kSDs - kSy] += s * (s / d);
  sums[kYDy - kSy] += y * (d * y);
  sums[kSp - kSy] += s * p;
}

template <bool kLimited>
QQN_INLINE void weighWith(int size, FloatStep step, const float* diagonal, float* freeY,
                          float* sideOut, double* measures) {
  Wide sum[kMeasures] = {};
  forWides(size, true, [&](auto at) QQN_INLINED {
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
    addPair(s, y, p, d, sum + kSy);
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
  forWides(size, columns.far, [&](auto at) QQN_INLINED {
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

template <int kCount>
__attribute__((noinline)) void observeGroup(int size, const double* fromG, const double* toG,
                                            const FloatUnits& givenUnits,
                                            const FloatStep& givenStep, const float* diagonal,
                                            const Columns& columns, double* measures, double* pSums,
                                            double* ySums) {
  const FloatUnits units = givenUnits;
  const FloatStep step = givenStep;
  const double yFactor = reciprocal(units.y);
  const double pFactor = reciprocal(units.p);
  const Group<float, kCount> group(columns, 0);
  Vec slopes[2] = {};
  Vec topP{};
  Wide top[2] = {};
  Wide sum[kPairSums + 2 * kCount] = {};
  forBothWidths(size, columns.far, [&](auto at, auto low, auto high) QQN_INLINED {
    const Vec g0[] = {low.stream(fromG), high.stream(fromG)};
    const Vec g1[] = {low.stream(toG), high.stream(toG)};
    const Wide s = at.stream(step.s);
    const Wide y = narrowed((g1[0] - g0[0]) * yFactor, (g1[1] - g0[1]) * yFactor);
    const Wide p = narrowed(g1[0] * pFactor, g1[1] * pFactor);
    const Vec whole[] = {widened<0>(s) * units.s, widened<1>(s) * units.s};
    at.store(step.y, y);
    at.store(step.p, p);
    slopes[0] += g0[0] * whole[0] + g0[1] * whole[1];
    slopes[1] += g1[0] * whole[0] + g1[1] * whole[1];
    topP = larger(larger(magnitude(g1[0]), magnitude(g1[1])), topP);
    top[0] = Larger{}(magnitude(s), top[0]);
    top[1] = Larger{}(magnitude(y), top[1]);
    addPair(s, y, p, at.stream(diagonal), sum);
    QQN_UNROLLED
    for (int j = 0; j < kCount; ++j) {
      const Wide entries = at.stream(group.at[j]);
      sum[kPairSums + j] += entries * p;
      sum[kPairSums + kCount + j] += entries * y;
    }
  });
  addTotals<2>(slopes, measures + kPredicted);
  forTotals<kPairSums + 2 * kCount>(sum, Add{}, [&](int k, double total) QQN_INLINED {
    const int j = k - kPairSums;
    (j < 0 ? measures[kSy + k] : j < kCount ? pSums[j] : ySums[j - kCount]) += total;
  });
  raiseTotals<1>(&topP, measures + kLargestP);
  forTotals<2>(top, Larger{}, [&](int k, double stored) QQN_INLINED {
    double& largest = measures[k == 0 ? kLargestS : kLargestY];
    largest = Larger{}(stored * (k == 0 ? units.s : units.y), largest);
  });
}

inline void observeFloats(int size, const double* fromG, const double* toG, const FloatUnits& units,
                          const FloatStep& step, const float* diagonal, const Columns& columns,
                          double* measures, double* pSums, double* ySums) {
  constexpr int kMost = kRegisters == 32 ? 5 : 0;  // that the registers have room for
  const int first = columns.count < kMost ? columns.count : kMost;
  withCount<kMost>(first, [&](auto count) QQN_INLINED {
    observeGroup<decltype(count)::value>(size, fromG, toG, units, step, diagonal, columns, measures,
                                         pSums, ySums);
  });
  if (first == columns.count) return;
  floatDots(size, {columns.at + first, columns.count - first, columns.offset, columns.far}, step.p,
            step.y, pSums + first, ySums + first);
}

}  // namespace
}  // namespace qqn
