#include "kernels/plain.h"

#include <cstring>

namespace qqn::plain {
namespace {

constexpr double kInfinity = HUGE_VAL;

/// The slope of the L1 term between two points of one orthant.
double penaltySlope(Point from, Point to, const Limits& limits, int i) {
  if (limits.lower == nullptr) return 0;
  return from.x[i] + to.x[i] > 0 ? limits.weight[i] : -limits.weight[i];
}

}  // namespace

Freedom freedom(Point at, const Limits& limits, int i) {
  const double x = at.x[i];
  if (limits.lower == nullptr) return {at.g[i], true, -kInfinity, kInfinity};
  const double weight = limits.weight[i];
  double lower = limits.lower[i];
  double upper = limits.upper[i];
  const double slopeUp = at.g[i] + (x >= 0 ? weight : -weight);
  const double slopeDown = at.g[i] + (x > 0 ? weight : -weight);
  double p = 0;
  if (x < upper && slopeUp < 0) p = slopeUp;
  if (x > lower && slopeDown > 0) p = slopeDown;
  const bool onEdge = x <= lower || x >= upper || (x == 0 && weight > 0);
  if (onEdge && p == 0) return {0, false, x, x};
  if (weight > 0) {
    const bool positive = x > 0 || (x == 0 && p < 0);
    if (positive) lower = std::max(lower, 0.0);
    if (!positive) upper = std::min(upper, 0.0);
  }
  return {p, true, lower, upper};
}

void measureStep(Point from, Point to, const Limits& limits, int i, double s, double* measures) {
  const double p = freedom(to, limits, i).p;
  measures[kPredicted] += (from.g[i] + penaltySlope(from, to, limits, i)) * s;
  measures[kRemaining] += (to.g[i] + penaltySlope(from, to, limits, i)) * s;
  if (limits.lower != nullptr) measures[kPenalty] += limits.weight[i] * std::abs(to.x[i]);
  raise(measures[kLargestP], p);
  raise(measures[kLargestScaledP], p * std::max(1.0, std::abs(to.x[i])));
  raise(measures[kLargestS], s);
  raise(measures[kLargestY], to.g[i] - from.g[i]);
}

void measurePair(double s, double y, double p, double diagonal, double* measures) {
  measures[kSy] += s * y;
  measures[kAbsoluteSy] += std::abs(s * y);
  measures[kSDs] += s * (s / diagonal);
  measures[kYDy] += y * (diagonal * y);
  measures[kSp] += s * p;
}

double updatedDiagonal(double old, double s, double y, const DiagonalUpdate& update, double least) {
  const double a = y * (old * y) * update.gain;
  const double b = s * (s / old) * update.loss;
  const double rest = 1 - update.share;
  const double weight = update.share * update.count / update.keep;
  const double updated =
      old / std::max(update.keep + a - b, least) *
      std::sqrt(std::min((rest + weight * b) / (rest + weight * a), kMostGrowth));
  return updated > 0 && updated < kInfinity ? updated : old;
}

namespace {

void measure(int size, Point from, Point to, const Limits& limits, const double* diagonal,
             double* p, double* y, double* side, double* measures) {
  for (int i = 0; i < size; ++i) {
    const Freedom now = freedom(to, limits, i);
    const double s = to.x[i] - from.x[i];
    y[i] = now.free ? to.g[i] - from.g[i] : 0;
    measureStep(from, to, limits, i, s, measures);
    measurePair(now.free ? s : 0, y[i], now.p, diagonal[i], measures);
    if (limits.lower == nullptr) continue;
    p[i] = now.p;
    side[i] = (now.free ? 1 : 0) - (freedom(from, limits, i).free ? 1 : 0);
    measures[kChanged] += std::abs(side[i]);
    measures[kFree] += now.free ? 1 : 0;
  }
}

void project(int size, Point at, const Limits& limits, const double* values, double* p,
             double* freeValues) {
  for (int i = 0; i < size; ++i) {
    const Freedom now = freedom(at, limits, i);
    p[i] = now.p;
    freeValues[i] = now.free ? values[i] : 0;
  }
}

double advance(int size, Point at, const Limits& limits, double* step, double* trial) {
  double slope = 0;
  for (int i = 0; i < size; ++i) {
    const Freedom now = freedom(at, limits, i);
    const double x = at.x[i];
    const bool moves = (step[i] < 0 && x > now.lower) || (step[i] > 0 && x < now.upper);
    if (!moves) step[i] = 0;
    trial[i] = std::clamp(x + step[i], now.lower, now.upper);
    slope += now.p * step[i];
  }
  return slope;
}

double slope(int size, Point from, Point to, const Limits& limits, const double* tangent) {
  double sum = 0;
  for (int i = 0; i < size; ++i) {
    const Freedom was = freedom(from, limits, i);
    if (was.lower < to.x[i] && to.x[i] < was.upper) {
      sum += (to.g[i] + penaltySlope(from, to, limits, i)) * tangent[i];
    }
  }
  return sum;
}

void writeThrough(int bytes, const void* from, void* to) { std::memcpy(to, from, bytes); }

void sizes(int size, const double* v, double scale, const double* x, double* totals) {
  for (int i = 0; i < size; ++i) {
    const double entry = v[i] * scale;
    totals[kSquares] += entry * entry;
    raise(totals[kLargestEntry], entry);
    if (x == nullptr) continue;
    totals[kAlongX] += std::abs(x[i] * entry);
    raise(totals[kLargestRelative], entry / std::max(1.0, std::abs(x[i])));
  }
}

template <class T>
void dots(int size, const Columns& columns, const double* u, const double* v, double* uSums,
          double* vSums) {
  for (int j = 0; j < columns.count; ++j) {
    for (int i = 0; i < size; ++i) {
      uSums[j] += entry<T>(columns, j, i) * u[i];
      if (v != nullptr) vSums[j] += entry<T>(columns, j, i) * v[i];
    }
  }
}

template <class T>
double combine(int size, const Columns& columns, const Combination& c) {
  double product = 0;
  for (int i = 0; i < size; ++i) {
    double sum = c.scale * c.in[i];
    for (int j = 0; j < columns.count; ++j) sum += c.coefficients[j] * entry<T>(columns, j, i);
    if (c.diagonal != nullptr) sum *= c.diagonal[i];
    product += c.in[i] * sum;
    c.out[i] = sum;
    if (c.base != nullptr) c.trial[i] = c.base[i] + sum;
  }
  if (c.products != nullptr) dots<T>(size, columns, c.out, nullptr, c.products, nullptr);
  return product;
}

template <class T>
double store(int size, Point from, Point to, const Limits& limits, const PairUpdate& update,
             double* diagonal, double* p, double* freeDiagonal) {
  double yDy = 0;
  for (int i = 0; i < size; ++i) {
    double s = to.x[i] - from.x[i];
    double y = to.g[i] - from.g[i];
    static_cast<T*>(update.s)[i] = static_cast<T>(s * update.sFactor);
    static_cast<T*>(update.y)[i] = static_cast<T>(y * update.yFactor);
    if (!freedom(to, limits, i).free) s = y = 0;
    diagonal[i] = updatedDiagonal(diagonal[i], s, y, update.diagonal);
    yDy += y * (diagonal[i] * y);
  }
  if (limits.lower != nullptr) project(size, to, limits, diagonal, p, freeDiagonal);
  return yDy;
}

}  // namespace

const Kernels kTable = {measure,
                        project,
                        advance,
                        slope,
                        sizes,
                        writeThrough,
                        {dots<double>, combine<double>, store<double>},
                        {dots<float>, combine<float>, store<float>},
                        &kDense,
                        &kFloats};

}  // namespace qqn::plain
