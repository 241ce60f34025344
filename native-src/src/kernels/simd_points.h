#pragma once

// The vectorized kernels that work on points, gradients and limits.

#include "kernels/kernels.h"
#include "kernels/simd_totals.h"

namespace qqn {
namespace {

struct Freedom {
  Vec p;
  Vec free;  // 1 or 0
  Vec lower;
  Vec upper;
};

template <class Lanes>
QQN_INLINE Freedom freedom(Lanes at, Vec x, Vec g, const Limits& limits) {
  const Vec zero{};
  const Vec one = splat(1);
  const Vec lower = at.stream(limits.lower);
  const Vec upper = at.stream(limits.upper);
  const Vec weight = at.load(limits.weight);
  const Vec up = smaller(g + (x >= zero ? weight : -weight), zero);
  const Vec down = larger(g + (x > zero ? weight : -weight), zero);
  const Vec p = (x < upper ? up : zero) + (x > lower ? down : zero);
  // Distance to the nearest bound or kink.
  const Vec room = smaller(smaller(x - lower, upper - x), weight > zero ? magnitude(x) : one);
  const Vec slack = larger(room, magnitude(p));
  const Vec orthant = weight > zero ? (x == zero ? -p : x) : zero;
  const Vec cutLower = orthant > zero ? larger(lower, zero) : lower;
  const Vec cutUpper = orthant < zero ? smaller(upper, zero) : upper;
  return {p, slack > zero ? one : zero, slack > zero ? cutLower : x, slack > zero ? cutUpper : x};
}

template <class Lanes>
QQN_INLINE Vec penaltySlope(Lanes at, Vec from, Vec to, const Limits& limits) {
  const Vec weight = at.load(limits.weight);
  return from + to > Vec{} ? weight : -weight;
}

template <bool kLimited>
QQN_INLINE void measureWith(int size, Point from, Point to, Limits limits, const double* diagonal,
                            double* pOut, double* yOut, double* sideOut, double* measures) {
  Vec sum[kMeasures] = {};
  forLanes(size, [&](auto at) QQN_INLINED {
    const Vec x0 = at.stream(from.x);
    const Vec x1 = at.stream(to.x);
    Vec g0 = at.stream(from.g);
    Vec g1 = at.stream(to.g);
    const Vec d = at.stream(diagonal, 1);
    const Vec s = x1 - x0;
    Vec freeS = s;
    Vec y = g1 - g0;
    Vec p = g1;
    sum[kLargestS] = larger(magnitude(s), sum[kLargestS]);
    sum[kLargestY] = larger(magnitude(y), sum[kLargestY]);
    if constexpr (kLimited) {
      const Freedom now = freedom(at, x1, g1, limits);
      const Vec side = now.free - freedom(at, x0, g0, limits).free;
      const Vec penalty = penaltySlope(at, x0, x1, limits);
      p = now.p;
      freeS *= now.free;
      y *= now.free;
      g0 += penalty;
      g1 += penalty;
      at.store(pOut, p);
      at.store(sideOut, side);
      sum[kSp] += s * p;
      sum[kFree] += now.free;
      sum[kChanged] += side * side;
      sum[kPenalty] += penalty * x1;
    }
    at.store(yOut, y);
    sum[kPredicted] += g0 * s;
    sum[kRemaining] += g1 * s;
    sum[kSy] += freeS * y;
    sum[kAbsoluteSy] += magnitude(freeS * y);
    sum[kSDs] += freeS * (freeS / d);
    sum[kYDy] += y * (d * y);
    sum[kLargestP] = larger(magnitude(p), sum[kLargestP]);
    sum[kLargestScaledP] =
        larger(magnitude(p) * larger(magnitude(x1), splat(1)), sum[kLargestScaledP]);
  });
  if constexpr (!kLimited) sum[kSp] = sum[kRemaining];
  addTotals<kLimited ? kMeasureSums : kPenalty>(sum, measures);
  raiseTotals<kMeasures - kMeasureSums>(sum + kMeasureSums, measures + kMeasureSums);
}

inline void measure(int size, Point from, Point to, const Limits& limits, const double* diagonal,
                    double* p, double* y, double* side, double* measures) {
  if (limits.lower == nullptr) {
    measureWith<false>(size, from, to, limits, diagonal, p, y, side, measures);
  } else {
    measureWith<true>(size, from, to, limits, diagonal, p, y, side, measures);
  }
}

inline void project(int size, Point point, const Limits& limits, const double* values, double* p,
                    double* freeValues) {
  forLanes(size, [&](auto at) QQN_INLINED {
    const Freedom now = freedom(at, at.stream(point.x), at.stream(point.g), limits);
    at.store(freeValues, now.free > Vec{} ? at.load(values) : Vec{});
    at.store(p, now.p);
  });
}

/// Returns the lanes' shares of p'step.
template <class Lanes>
QQN_INLINE Vec advanceLanes(Lanes at, Vec wanted, Point point, const Limits& limits, double* step,
                            double* trial) {
  const Vec zero{};
  const Vec x = at.stream(point.x);
  const Freedom now = freedom(at, x, at.stream(point.g), limits);
  const Vec allowed = (x > now.lower ? smaller(wanted, zero) : zero) +
                      (x < now.upper ? larger(wanted, zero) : zero);
  at.store(step, allowed);
  at.store(trial, smaller(larger(x + allowed, now.lower), now.upper));
  return now.p * allowed;
}

inline double advance(int size, Point point, const Limits& limits, double* step, double* trial) {
  Vec slope{};
  forLanes(size, [&](auto at) QQN_INLINED {
    slope += advanceLanes(at, at.load(step), point, limits, step, trial);
  });
  return total(slope);
}

inline double slope(int size, Point from, Point to, const Limits& limits, const double* tangent) {
  Vec sum{};
  forLanes(size, [&](auto at) QQN_INLINED {
    const Vec x0 = at.stream(from.x);
    const Vec x1 = at.stream(to.x);
    const Freedom was = freedom(at, x0, at.stream(from.g), limits);
    const Vec term = (at.stream(to.g) + penaltySlope(at, x0, x1, limits)) * at.load(tangent);
    sum += smaller(x1 - was.lower, was.upper - x1) > Vec{} ? term : Vec{};
  });
  return total(sum);
}

inline void sizes(int size, const double* v, double scale, const double* x, double* totals) {
  Vec sum[kSizes] = {};
  forLanes(size, [&](auto at) QQN_INLINED {
    const Vec entry = magnitude(at.stream(v) * scale);
    sum[kSquares] += entry * entry;
    sum[kLargestEntry] = larger(entry, sum[kLargestEntry]);
    if (x == nullptr) return;
    const Vec own = magnitude(at.stream(x));
    sum[kAlongX] += own * entry;
    sum[kLargestRelative] = larger(entry / larger(own, splat(1)), sum[kLargestRelative]);
  });
  addTotals<kLargestEntry>(sum, totals);
  raiseTotals<kSizes - kLargestEntry>(sum + kLargestEntry, totals + kLargestEntry);
}

inline void writeThrough(int bytes, const void* from, void* to) {
  const auto* source = static_cast<const char*>(from);
  auto* target = static_cast<char*>(to);
  int done = 0;
#if defined(__AVX2__)
  constexpr int kWidth = sizeof(Vec);
  for (const bool aligned = reinterpret_cast<uintptr_t>(to) % kWidth == 0;
       aligned && done + kWidth <= bytes; done += kWidth) {
    Vec v;
    __builtin_memcpy(&v, source + done, kWidth);
#if defined(__AVX512F__)
    _mm512_stream_pd(reinterpret_cast<double*>(target + done), v);
#else
    _mm256_stream_pd(reinterpret_cast<double*>(target + done), v);
#endif
  }
#endif
  if (done < bytes) __builtin_memcpy(target + done, source + done, bytes - done);
}

QQN_INLINE Vec updatedDiagonal(Vec old, Vec s, Vec y, const DiagonalUpdate& update) {
  const Vec a = y * (old * y) * update.gain;
  const Vec b = s * (s / old) * update.loss;
  Vec updated = old / (update.keep + a - b);
  if (update.count > 0) {
    const double rest = (1 - update.share) * update.keep;
    const double weight = update.share * update.count;
    updated *= root(smaller((rest + weight * b) / (rest + weight * a), splat(kMostGrowth)));
  }
  const Vec finite = updated < splat(__builtin_inf()) ? updated : old;
  return finite > Vec{} ? finite : old;
}

template <class T, bool kLimited>
QQN_INLINE double storeWith(int size, Point from, Point to, Limits limits, PairUpdate update,
                            double* diagonal, double* p, double* freeDiagonal) {
  Vec yDy{};
  forLanes(size, [&](auto at) QQN_INLINED {
    const Vec x1 = at.stream(to.x);
    const Vec g1 = at.stream(to.g);
    const Vec old = at.stream(diagonal, 1);
    Vec s = x1 - at.stream(from.x);
    Vec y = g1 - at.stream(from.g);
    at.expect(static_cast<T*>(update.s));
    at.expect(static_cast<T*>(update.y));
    at.store(static_cast<T*>(update.s), s * update.sFactor);
    at.store(static_cast<T*>(update.y), y * update.yFactor);
    [[maybe_unused]] Freedom now{};
    if constexpr (kLimited) {
      now = freedom(at, x1, g1, limits);
      s *= now.free;
      y *= now.free;
    }
    const Vec d = updatedDiagonal(old, s, y, update.diagonal);
    at.store(diagonal, d);
    yDy += y * (d * y);
    if constexpr (kLimited) {
      at.store(p, now.p);
      at.store(freeDiagonal, d * now.free);
    }
  });
  return total(yDy);
}

template <class T>
double store(int size, Point from, Point to, const Limits& limits, const PairUpdate& update,
             double* diagonal, double* p, double* freeDiagonal) {
  return limits.lower == nullptr
             ? storeWith<T, false>(size, from, to, limits, update, diagonal, p, freeDiagonal)
             : storeWith<T, true>(size, from, to, limits, update, diagonal, p, freeDiagonal);
}

}  // namespace
}  // namespace qqn
