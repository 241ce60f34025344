#include <vector>

#include "kernels/plain.h"

namespace qqn::plain {
namespace {

using Vector = std::vector<double>;

void measure(const DenseState& v, Point from, Point to, const Limits& limits, double* measures) {
  std::fill_n(measures, kMeasures, 0.0);
  for (int i = 0; i < v.n; ++i) {
    const Freedom now = freedom(to, limits, i);
    const bool limited = limits.lower != nullptr;
    v.s[i] = to.x[i] - from.x[i];
    v.y[i] = (to.g[i] - from.g[i]) * (limited ? v.free[i] : 1);
    v.p[i] = now.p;
    measureStep(from, to, limits, i, v.s[i], measures);
    measurePair(v.s[i], v.y[i], now.p, v.diagonal[i], measures);
    if (!limited) continue;
    v.side[i] = (now.free ? 1 : 0) - v.free[i];
    measures[kChanged] += std::abs(v.side[i]);
  }
  measures[kLargestY] = 0;
}

double rescale(const DenseState& v, const DiagonalUpdate& update) {
  double yDy = 0;
  for (int i = 0; i < v.n; ++i) {
    v.diagonal[i] = updatedDiagonal(v.diagonal[i], v.s[i], v.y[i], update);
    yDy += v.y[i] * (v.diagonal[i] * v.y[i]);
  }
  return yDy;
}

Vector times(const DenseState& v, const double* matrix, const double* vector) {
  Vector product(v.n);
  for (int j = 0; j < v.n; ++j) {
    for (int i = 0; i < v.n; ++i) product[i] += matrix[j * v.stride + i] * vector[j];
  }
  return product;
}

void multiply(const DenseState& v, const DenseUpdate* update) {
  if (update != nullptr) {
    const Vector ay = times(v, v.a, v.y);
    const Vector my = times(v, v.m, v.y);
    double weight = update->own;
    for (int i = 0; i < v.n; ++i) weight += v.y[i] * ay[i];
    for (int j = 0; j < v.n; ++j) {
      for (int i = 0; i < v.n; ++i) {
        const double ui = v.s[i] * update->factor;
        const double uj = v.s[j] * update->factor;
        v.m[j * v.stride + i] -= my[i] * uj;
        v.a[j * v.stride + i] += weight * ui * uj - ay[i] * uj - ui * ay[j];
      }
    }
  }
  const Vector ap = times(v, v.a, v.p);
  const Vector mp = times(v, v.m, v.p);
  for (int j = 0; j < v.n; ++j) {
    v.ap[j] = ap[j];
    v.mp[j] = 0;
    for (int i = 0; i < v.n; ++i) v.mp[j] += v.m[j * v.stride + i] * (v.diagonal[i] * mp[i]);
  }
}

double aim(const DenseState& v, double gamma, const double* x, double* d, double* trial) {
  double slope = 0;
  for (int i = 0; i < v.n; ++i) {
    d[i] = -(v.ap[i] + gamma * v.mp[i]);
    if (x != nullptr) trial[i] = x[i] + d[i];
    slope += v.p[i] * d[i];
  }
  return slope;
}

}  // namespace

const DenseKernels kDense = {measure, rescale, multiply, aim};

}  // namespace qqn::plain
