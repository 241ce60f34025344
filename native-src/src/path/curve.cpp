#include "path/curve.h"

#include <algorithm>
#include <cmath>

#include "qqn/qqn.h"
#include "table.h"

namespace qqn {

const Curve* curveFor(int kind) {
  using W = Weights;
  // clang-format off
  static constexpr Curve kCurves[] = {
      {QQN_CURVE_QUADRATIC,
       [](double t) { return W{t * t, t * (1 - t)}; },
       [](double t) { return W{2 * t, 1 - 2 * t}; }},
      {QQN_CURVE_STRAIGHT, [](double t) { return W{t}; }, [](double /*t*/) { return W{1}; }},
      // The blend (1 - u) b + u d starts at x + b, so it takes the second half of t, and the first
      // half leads there along b: a search that finds no decrease on it backtracks along the leg.
      {QQN_CURVE_LINEAR_BLEND,
       [](double t) { return t < 0.5 ? W{0, 2 * t} : W{2 * t - 1, 2 - 2 * t}; },
       [](double t) { return t < 0.5 ? W{0, 2} : W{2, -2}; }},
      {QQN_CURVE_CUBIC,
       [](double t) { return W{t * t * t, t * (1 - t) * (1 - t)}; },
       [](double t) { return W{3 * t * t, (1 - t) * (1 - 3 * t)}; }},
      // t^2 (1 - t) m keeps both ends and the initial tangent.
      {QQN_CURVE_MOMENTUM,
       [](double t) { return W{t * t, t * (1 - t), t * t * (1 - t)}; },
       [](double t) { return W{2 * t, 1 - 2 * t, t * (2 - 3 * t)}; }},
  };
  // clang-format on
  return rowOf(kCurves, kind);
}

double parameterAt(double sigma, double rho) {
  return 2 * sigma / (rho + std::sqrt(std::max(0.0, rho * rho + 4 * (1 - rho) * sigma)));
}

}  // namespace qqn
