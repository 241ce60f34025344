#include "path/leg.h"

#include <cmath>

#include "kernels/vectors.h"
#include "qqn/qqn.h"

namespace qqn {
namespace {

/// The minimizer of the quasi-Newton model along the scaled gradient: a smooth dogleg.
double cauchy(Space& /*space*/, Heading& heading, Point at, double /*parameter*/, double* out) {
  if (!heading.hasPairs()) return 0;  // the leg would be d itself
  heading.downhill(at, true, out);
  return heading.cauchyShare(at, out);
}

double multiplier(Space& /*space*/, Heading& heading, Point at, double factor, double* out) {
  heading.downhill(at, false, out);
  return factor;
}

double unit(Space& space, Heading& heading, Point at, double /*parameter*/, double* out) {
  return multiplier(space, heading, at, 1, out);
}

/// As long as d; straight if the two lengths already agree to within tau.
double equalMagnitude(Space& space, Heading& heading, Point at, double tau, double* out) {
  heading.downhill(at, false, out);
  const double end = norm(space, heading.step());
  const double gradient = norm(space, out);
  const bool alike = std::abs(end - gradient) <= tau * (end + gradient);
  const bool downhill = heading.modelled() || !heading.hasPairs();
  if (alike && downhill) return 0;
  return end / std::max(gradient, 1e-8);
}

}  // namespace

Leg legFor(int kind) {
  // clang-format off
  switch (kind) {
    case QQN_LEG_CAUCHY: return cauchy;
    case QQN_LEG_UNIT: return unit;
    case QQN_LEG_MULTIPLIER: return multiplier;
    case QQN_LEG_EQUAL_MAGNITUDE: return equalMagnitude;
    default: return nullptr;
  }
  // clang-format on
}

}  // namespace qqn
