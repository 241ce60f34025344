#include "path/leg.h"

#include <cmath>

#include "kernels/vectors.h"

namespace qqn {
namespace {

/// The minimizer of the quasi-Newton model along the scaled gradient: a smooth dogleg.
double cauchy(Space& /*space*/, Direction& direction, Point at, double /*parameter*/, double* out) {
  if (!direction.hasPairs()) return 0;  // the leg would be d itself
  direction.downhill(at, true, out);
  return direction.cauchyShare(at, out);
}

double multiplier(Space& /*space*/, Direction& direction, Point at, double factor, double* out) {
  direction.downhill(at, false, out);
  return factor;
}

double unit(Space& space, Direction& direction, Point at, double /*parameter*/, double* out) {
  return multiplier(space, direction, at, 1, out);
}

/// As long as d; straight if the two lengths already agree to within tau.
double equalMagnitude(Space& space, Direction& direction, Point at, double tau, double* out) {
  direction.downhill(at, false, out);
  const double end = norm(space, direction.step());
  const double gradient = norm(space, out);
  const bool alike = std::abs(end - gradient) <= tau * (end + gradient);
  const bool downhill = direction.modelled() || !direction.hasPairs();
  if (alike && downhill) return 0;
  return end / std::max(gradient, 1e-8);
}

/// In the order of qqn_leg.
constexpr Leg kLegs[] = {cauchy, unit, multiplier, equalMagnitude};

}  // namespace

Leg legFor(int kind) { return kLegs[kind]; }

}  // namespace qqn
