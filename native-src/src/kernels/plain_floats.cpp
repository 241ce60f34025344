// These twins round only what they store, where the kernels compute in float throughout.

#include "kernels/plain.h"

namespace qqn::plain {
namespace {

bool isHeld(float p) { return p == 0 && std::signbit(p); }

void narrow(int size, Point from, Point to, const Limits& limits, const FloatUnits& units,
            const FloatStep& step, double* measures) {
  for (int i = 0; i < size; ++i) {
    const Freedom now = freedom(to, limits, i);
    const double s = to.x[i] - from.x[i];
    step.s[i] = static_cast<float>(s / units.s);
    step.y[i] = static_cast<float>((to.g[i] - from.g[i]) / units.y);
    step.p[i] = now.free ? static_cast<float>(now.p / units.p) + 0.0F : -0.0F;
    measureStep(from, to, limits, i, s, measures);
  }
}

void weigh(int size, const FloatStep& step, const float* diagonal, float* freeY, float* side,
           double* measures) {
  for (int i = 0; i < size; ++i) {
    const float free = side != nullptr && isHeld(step.p[i]) ? 0 : 1;
    measurePair(step.s[i] * free, step.y[i] * free, step.p[i], std::abs(diagonal[i]), measures);
    if (side == nullptr) continue;
    freeY[i] = step.y[i] * free;
    side[i] = free - (diagonal[i] > 0 ? 1.0F : 0.0F);
    measures[kChanged] += std::abs(side[i]);
    measures[kFree] += free;
  }
}

void dots(int size, const Columns& columns, const float* u, const float* v, double* uSums,
          double* vSums) {
  for (int j = 0; j < columns.count; ++j) {
    for (int i = 0; i < size; ++i) {
      uSums[j] += entry<float>(columns, j, i) * u[i];
      vSums[j] += entry<float>(columns, j, i) * v[i];
    }
  }
}

void observe(int size, const double* fromG, const double* toG, const FloatUnits& units,
             const FloatStep& step, const float* diagonal, const Columns& columns, double* measures,
             double* pSums, double* ySums) {
  for (int i = 0; i < size; ++i) {
    const double s = step.s[i] * units.s;
    step.y[i] = static_cast<float>((toG[i] - fromG[i]) / units.y);
    step.p[i] = static_cast<float>(toG[i] / units.p);
    measures[kPredicted] += fromG[i] * s;
    measures[kRemaining] += toG[i] * s;
    raise(measures[kLargestP], toG[i]);
    raise(measures[kLargestS], s);
    raise(measures[kLargestY], step.y[i] * units.y);
  }
  weigh(size, step, diagonal, nullptr, nullptr, measures);
  dots(size, columns, step.p, step.y, pSums, ySums);
}

double combined(const Columns& columns, const FloatCombination& c, int i) {
  double sum = double{c.scale} * c.in[i];
  for (int j = 0; j < columns.count; ++j) sum += c.coefficients[j] * entry<float>(columns, j, i);
  return sum;
}

void learn(int size, const FloatStep& step, bool limited, const DiagonalUpdate& update,
           float* diagonal, const Columns& columns, const float* coefficients, double* totals) {
  for (int i = 0; i < size; ++i) {
    const bool held = limited && isHeld(step.p[i]);
    const double y = held ? 0 : step.y[i];
    const double d =
        updatedDiagonal(std::abs(diagonal[i]), held ? 0 : step.s[i], y, update, kLeastDivisor);
    const double r = held ? 0 : d * combined(columns, {coefficients, step.p, 1, nullptr}, i);
    totals[kNewYDy] += y * d * y;
    totals[kPr] += step.p[i] * r;
    raise(totals[kLargestR], r);
    raise(totals[kLargestD], d);
    raise(totals[kLargestInverseD], 1 / d);
    for (int j = 0; j < columns.count; ++j) totals[kYr + j] += entry<float>(columns, j, i) * r;
    diagonal[i] = static_cast<float>(held ? -d : d);
    step.p[i] = static_cast<float>(r);
  }
}

void aim(int size, const Columns& columns, const FloatCombination& c, double unit, const double* x,
         double* trial) {
  for (int i = 0; i < size; ++i) {
    trial[i] = x[i] + unit * static_cast<float>(combined(columns, c, i));
    c.out[i] = static_cast<float>((trial[i] - x[i]) / unit);
  }
}

double aimWithin(int size, const Columns& columns, const FloatCombination& c, double unit, Point at,
                 const Limits& limits, double* step, double* trial) {
  for (int i = 0; i < size; ++i) step[i] = unit * static_cast<float>(combined(columns, c, i));
  return kTable.advance(size, at, limits, step, trial);
}

void widen(int size, const float* in, double unit, bool magnitude, double* out) {
  for (int i = 0; i < size; ++i) out[i] = unit * (magnitude ? std::abs(in[i]) : in[i]);
}

}  // namespace

const FloatKernels kFloats = {narrow, weigh, dots, observe, learn, aim, aimWithin, widen};

}  // namespace qqn::plain
