#include "path/curve.h"

#include <algorithm>
#include <cmath>

namespace qqn {
namespace {

constexpr Curve kQuadratic = {[](double t) {
                                return Weights{t * t, t * (1 - t)};
                              },
                              [](double t) {
                                return Weights{2 * t, 1 - 2 * t};
                              }};

constexpr Curve kStraight = {[](double t) { return Weights{t}; },
                             [](double /*t*/) { return Weights{1}; }};

/// The blend (1 - u) b + u d starts at x + b, so it takes the second half of t, and the first half
/// leads there along b: a search that finds no decrease on the blend backtracks along the leg.
constexpr Curve kLinearBlend = {
    [](double t) {
      return t < 0.5 ? Weights{0, 2 * t} : Weights{2 * t - 1, 2 - 2 * t};
    },
    [](double t) {
      return t < 0.5 ? Weights{0, 2} : Weights{2, -2};
    }};

constexpr Curve kCubic = {[](double t) {
                            return Weights{t * t * t, t * (1 - t) * (1 - t)};
                          },
                          [](double t) {
                            return Weights{3 * t * t, (1 - t) * (1 - 3 * t)};
                          }};

/// t^2 (1 - t) m keeps both ends and the initial tangent.
constexpr Curve kMomentum = {[](double t) {
                               return Weights{t * t, t * (1 - t), t * t * (1 - t)};
                             },
                             [](double t) {
                               return Weights{2 * t, 1 - 2 * t, t * (2 - 3 * t)};
                             }};

/// In the order of qqn_curve.
constexpr Curve kCurves[] = {kQuadratic, kStraight, kLinearBlend, kCubic, kMomentum};

}  // namespace

const Curve& curveFor(int kind) { return kCurves[kind]; }

double parameterAt(double sigma, double rho) {
  return 2 * sigma / (rho + std::sqrt(std::max(0.0, rho * rho + 4 * (1 - rho) * sigma)));
}

}  // namespace qqn
