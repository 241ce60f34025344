#pragma once

// The vectorized kernels that work on history columns. Up to ten columns are streamed together,
// with their sums in registers; the count is a template argument so that the loops over it unroll.

#include "kernels/kernels.h"
#include "kernels/simd_totals.h"

namespace qqn {
namespace {

constexpr int kGroup = 10;

template <class T, int kCount>
struct Group {
  QQN_INLINE Group(const Columns& columns, int first) {
    QQN_UNROLLED
    for (int j = 0; j < kCount; ++j) {
      at[j] = static_cast<const T*>(columns.at[first + j]) + columns.offset;
    }
  }
  const T* at[kCount + 1] = {};
};

template <class T, int kCount, bool kBoth>
__attribute__((noinline)) void groupDots(int size, const Columns& columns, int first,
                                         const double* u, const double* v, double* uSums,
                                         double* vSums) {
  const Group<T, kCount> group(columns, first);
  Vec uSum[kCount + 1] = {};
  Vec vSum[kCount + 1] = {};
  forLanes(size, [&](auto at) QQN_INLINED {
    const Vec left = at.load(u);
    const Vec right = kBoth ? at.load(v) : Vec{};
    QQN_UNROLLED
    for (int j = 0; j < kCount; ++j) {
      const Vec entries = at.stream(group.at[j]);
      uSum[j] += entries * left;
      if constexpr (kBoth) vSum[j] += entries * right;
    }
  });
  addTotals<kCount>(uSum, uSums + first);
  if constexpr (kBoth) addTotals<kCount>(vSum, vSums + first);
}

template <class T, bool kBoth>
QQN_INLINE void allDots(int size, const Columns& columns, const double* u, const double* v,
                        double* uSums, double* vSums) {
  constexpr int kMost = kBoth && kRegisters < 32 ? kGroup / 2 : kGroup;
  for (int first = 0; first < columns.count; first += kMost) {
    const int left = columns.count - first;
    withCount<kMost>(left < kMost ? left : kMost, [&](auto count) QQN_INLINED {
      groupDots<T, decltype(count)::value, kBoth>(size, columns, first, u, v, uSums, vSums);
    });
  }
}

template <class T>
void dots(int size, const Columns& columns, const double* u, const double* v, double* uSums,
          double* vSums) {
  if (v == nullptr) {
    allDots<T, false>(size, columns, u, v, uSums, vSums);
  } else {
    allDots<T, true>(size, columns, u, v, uSums, vSums);
  }
}

/// Combines one group. The sum so far is scale * `partial`.
template <class T, int kCount, bool kProducts>
__attribute__((noinline)) double groupCombine(int size, const Columns& columns, int first,
                                              const double* partial,
                                              const Combination& combination) {
  const Combination c = combination;
  const Group<T, kCount> group(columns, first);
  double coefficient[kCount + 1] = {};
  QQN_UNROLLED
  for (int j = 0; j < kCount; ++j) coefficient[j] = c.coefficients[first + j];
  Vec product[kCount + 1] = {};
  forLanes(size, [&](auto at) QQN_INLINED {
    Vec entries[kCount + 1];
    Vec halves[2] = {c.scale * at.stream(partial), Vec{}};  // two chains hide the latency
    QQN_UNROLLED
    for (int j = 0; j < kCount; ++j) {
      entries[j] = at.stream(group.at[j]);
      halves[j % 2] += coefficient[j] * entries[j];
    }
    Vec sum = halves[0] + halves[1];
    if (c.diagonal != nullptr) sum *= at.load(c.diagonal);
    product[kCount] += at.load(c.in) * sum;
    at.store(c.out, sum);
    at.expect(c.out);
    if (c.base != nullptr) {
      at.expect(c.trial);
      at.store(c.trial, at.stream(c.base) + sum);
    }
    if constexpr (kProducts) {
      QQN_UNROLLED
      for (int j = 0; j < kCount; ++j) product[j] += entries[j] * sum;
    }
  });
  if constexpr (kProducts) addTotals<kCount>(product, c.products + first);
  return total(product[kCount]);
}

template <class T>
QQN_INLINE double lastGroup(int size, const Columns& columns, int first, const double* partial,
                            const Combination& c) {
  double product = 0;
  withCount<kGroup>(columns.count - first, [&](auto count) QQN_INLINED {
    constexpr int kCount = decltype(count)::value;
    product = c.products == nullptr
                  ? groupCombine<T, kCount, false>(size, columns, first, partial, c)
                  : groupCombine<T, kCount, true>(size, columns, first, partial, c);
  });
  return product;
}

template <class T>
__attribute__((noinline)) double combineGroups(int size, const Columns& columns, Combination c) {
  const double* partial = c.in;
  int first = 0;
  for (; columns.count - first > kGroup; first += kGroup) {
    const Combination part = {c.coefficients, partial, c.scale, c.out};
    groupCombine<T, kGroup, false>(size, columns, first, partial, part);
    partial = c.out;
    c.scale = 1;
  }
  const double product = lastGroup<T>(size, columns, first, partial, c);
  if (c.products != nullptr) {
    dots<T>(size, {columns.at, first, columns.offset}, c.out, nullptr, c.products, nullptr);
  }
  return product;
}

template <class T>
double combine(int size, const Columns& columns, const Combination& combination) {
  return columns.count > kGroup ? combineGroups<T>(size, columns, combination)
                                : lastGroup<T>(size, columns, 0, combination.in, combination);
}

}  // namespace
}  // namespace qqn
