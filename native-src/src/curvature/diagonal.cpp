#include "curvature/diagonal.h"

namespace qqn {
namespace {

/// The first step is at least this share of the variables' size, so that it changes them.
constexpr double kVisibleShare = 1e-6;
/// From this many variables on, the first step may be as long as they are large.
constexpr double kManyVariables = 48;

}  // namespace

double uniformDiagonal(Space& space, Point at, double value) {
  const Extent gradient = gradientExtent(space, at);
  double stride = 1;
  if (value > 0) {  // to the minimum of a parabola that falls to zero
    const double reach = std::min(1.0, static_cast<double>(space.size()) / kManyVariables);
    const double most = std::max(1.0, reach * gradient.sizeAlong);
    stride = std::clamp(2 * value / gradient.length, kVisibleShare * most, most);
  }
  stride = std::max(stride, kVisibleShare * gradient.sizeAlong);
  return positiveAndFinite(stride / positiveAndFinite(gradient.length));
}

void guessDiagonal(Space& space, const Problem& problem, Point at, double value, double* diagonal) {
  const int scaling = problem.settings.whole(QQN_SCALING);
  if (scaling == QQN_SCALING_GIVEN_OPERATOR) return;
  if (scaling == QQN_SCALING_GIVEN_DIAGONAL) {
    return space.eachIndex([&](int64_t i) { diagonal[i] = 1 / *problem.preconditioner.from(i); });
  }
  fill(space, uniformDiagonal(space, at, scaling == QQN_SCALING_SCALAR ? 0 : value), diagonal);
}

void stretchDiagonal(Space& space, const double* least, double& gamma, double* diagonal) {
  space.eachIndex(
      [&](int64_t i) { diagonal[i] = positiveAndFinite(std::max(gamma * diagonal[i], least[i])); });
  gamma = 1;
}

}  // namespace qqn
