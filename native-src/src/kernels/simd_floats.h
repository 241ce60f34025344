#pragma once

// The vectorized kernels of the second and third float sweeps. Each combines whole groups of
// columns into scratch, and does the rest of its work in the pass over the last group.

#include "kernels/simd_float_observe.h"

namespace qqn {
namespace {

/// scale * partial + one group's share of a combination.
template <int kCount>
struct Combiner {
  QQN_INLINE Combiner(const Columns& columns, int first, const FloatCombination& c)
      : group(columns, first), partial(c.in), scale(c.scale) {
    QQN_UNROLLED
    for (int j = 0; j < kCount; ++j) coefficient[j] = c.coefficients[first + j];
  }

  template <class At>
  QQN_INLINE Wide operator()(At at) const {
    Wide halves[2] = {scale * at.stream(partial), Wide{}};  // two chains hide the latency
    QQN_UNROLLED
    for (int j = 0; j < kCount; ++j) halves[j % 2] += coefficient[j] * at.stream(group.at[j]);
    return halves[0] + halves[1];
  }

  Group<float, kCount> group;
  const float* partial;
  float scale;
  float coefficient[kCount] = {};
};

template <int kCount>
__attribute__((noinline)) void combineGroup(int size, const Columns& columns, int first,
                                            const FloatCombination& c) {
  const Combiner<kCount> combined(columns, first, c);
  float* out = c.out;
  forWides(size, columns.far, [&](auto at) QQN_INLINED { at.store(out, combined(at)); });
}

/// Calls last(Count, first column, what is left of the combination), and returns that column.
template <class Last>
QQN_INLINE int withLastGroup(int size, const Columns& columns, FloatCombination c, Last last) {
  alignas(64) float scratch[kBlock];
  int first = 0;
  for (; columns.count - first > kFloatGroup; first += kFloatGroup) {
    combineGroup<kFloatGroup>(size, columns, first, {c.coefficients, c.in, c.scale, scratch});
    c.in = scratch;
    c.scale = 1;
  }
  withCount<kFloatGroup, 1>(columns.count - first,
                            [&](auto count) QQN_INLINED { last(count, first, c); });
  return first;
}

template <int kCount>
__attribute__((noinline)) void aimGroup(int size, const Columns& columns, int first,
                                        const FloatCombination& c, double unit, const double* x,
                                        double* trial) {
  const Combiner<kCount> combined(columns, first, c);
  const double factor = reciprocal(unit);
  float* s = c.out;
  forBothWidths(size, columns.far, [&](auto at, auto low, auto high) QQN_INLINED {
    const Wide d = combined(at);
    const Vec from[] = {low.stream(x), high.stream(x)};
    const Vec to[] = {from[0] + unit * widened<0>(d), from[1] + unit * widened<1>(d)};
    low.expect(trial);
    high.expect(trial);
    low.store(trial, to[0]);
    high.store(trial, to[1]);
    at.store(s, narrowed((to[0] - from[0]) * factor, (to[1] - from[1]) * factor));
  });
}

inline void aimFloats(int size, const Columns& columns, const FloatCombination& combination,
                      double unit, const double* x, double* trial) {
  withLastGroup(size, columns, combination, [&](auto count, int first, auto& c) QQN_INLINED {
    aimGroup<decltype(count)::value>(size, columns, first, c, unit, x, trial);
  });
}

template <int kCount>
__attribute__((noinline)) double aimGroupWithin(int size, const Columns& columns, int first,
                                                const FloatCombination& c, double unit, Point point,
                                                Limits limits, double* step, double* trial) {
  const Combiner<kCount> combined(columns, first, c);
  Vec slope{};
  forBothWidths(size, true, [&](auto at, auto low, auto high) QQN_INLINED {
    const Wide d = combined(at);
    slope += advanceLanes(low, unit * widened<0>(d), point, limits, step, trial);
    slope += advanceLanes(high, unit * widened<1>(d), point, limits, step, trial);
  });
  return total(slope);
}

inline double aimWithin(int size, const Columns& columns, const FloatCombination& combination,
                        double unit, Point point, const Limits& limits, double* step,
                        double* trial) {
  double slope = 0;
  withLastGroup(size, columns, combination, [&](auto count, int first, auto& c) QQN_INLINED {
    slope = aimGroupWithin<decltype(count)::value>(size, columns, first, c, unit, point, limits,
                                                   step, trial);
  });
  return slope;
}

template <int kCount, bool kLimited>
__attribute__((noinline)) void learnGroup(int size, const Columns& columns, int first,
                                          const FloatCombination& c, const FloatStep& givenStep,
                                          const DiagonalUpdate& update, float* diagonal,
                                          double* totals) {
  const Combiner<kCount> combined(columns, first, c);
  const FloatStep step = givenStep;
  const auto gain = static_cast<float>(update.gain);
  const auto loss = static_cast<float>(update.loss);
  const auto rest = static_cast<float>(1 - update.share);
  const auto weight = static_cast<float>(update.share * update.count);
  Wide sum[kLargestR + kCount] = {};
  Wide top[] = {Wide{}, Wide{}, Wide{} - __builtin_inff()};  // of |r|, D and -D
  forWides(size, columns.far, [&](auto at) QQN_INLINED {
    const Wide p = at.load(step.p);
    const WideBits held = kLimited ? isHeld(p) : WideBits{};
    const Wide s = held ? Wide{} : at.stream(step.s);
    const Wide y = held ? Wide{} : at.load(step.y);
    Wide d = magnitude(at.stream(diagonal));
    const Wide a = y * (d * y) * gain;
    const Wide b = s * (s / d) * loss;
    const Wide bfgs = Larger{}(1 + a - b, Wide{} + kLeastDivisor);
    const Wide below = rest + weight * a;
    const Wide most = below * static_cast<float>(kMostGrowth);
    const Wide wanted = rest + weight * b;
    const Wide above = wanted < most ? wanted : most;
    d = d * above / (bfgs * root(above * below));
    const Wide r = held ? Wide{} : d * combined(at);
    at.store(diagonal, held ? -d : d);
    at.store(step.p, r);
    sum[kNewYDy] += y * (d * y);
    sum[kPr] += p * r;
    QQN_UNROLLED
    for (int j = 0; j < kCount; ++j) sum[kLargestR + j] += at.load(combined.group.at[j]) * r;
    top[0] = Larger{}(magnitude(r), top[0]);
    top[1] = Larger{}(d, top[1]);
    top[2] = Larger{}(-d, top[2]);
  });
  forTotals<kLargestR + kCount>(sum, Add{}, [&](int k, double total) QQN_INLINED {
    totals[k < kLargestR ? k : kYr + first + k - kLargestR] += total;
  });
  top[2] = -1 / top[2];
  raiseTotals<3>(top, totals + kLargestR);
}

template <int kCount>
__attribute__((noinline)) void floatGroupProducts(int size, const Columns& columns, int first,
                                                  const float* u, double* sums) {
  const Group<float, kCount> group(columns, first);
  Wide sum[kCount] = {};
  forWides(size, false, [&](auto at) QQN_INLINED {
    const Wide left = at.load(u);
    QQN_UNROLLED
    for (int j = 0; j < kCount; ++j) sum[j] += at.load(group.at[j]) * left;
  });
  addTotals<kCount>(sum, sums + first);
}

inline void learnFloats(int size, const FloatStep& step, bool limited, const DiagonalUpdate& update,
                        float* diagonal, const Columns& columns, const float* coefficients,
                        double* totals) {
  const auto last = [&](auto count, int first, auto& c) QQN_INLINED {
    constexpr int kCount = decltype(count)::value;
    (limited ? learnGroup<kCount, true> : learnGroup<kCount, false>)(size, columns, first, c, step,
                                                                     update, diagonal, totals);
  };
  const int first = withLastGroup(size, columns, {coefficients, step.p, 1, nullptr}, last);
  for (int done = 0; done < first; done += kFloatGroup) {
    floatGroupProducts<kFloatGroup>(size, columns, done, step.p, totals + kYr);
  }
}

inline void widenFloats(int size, const float* in, double unit, bool absolute, double* out) {
  forLanes(size, [&](auto at) QQN_INLINED {
    const Vec v = unit * at.stream(in);
    at.store(out, absolute ? magnitude(v) : v);
  });
}

}  // namespace
}  // namespace qqn
