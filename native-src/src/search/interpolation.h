#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "search/search.h"

namespace qqn {

/// Minimizer of the cubic through two values and slopes; NaN if it has none.
inline double cubicMinimum(const Sample& a, const Sample& b) {
  const double width = b.t - a.t;
  const double theta = 3 * (a.value - b.value) / width + a.slope + b.slope;
  const double scale = std::max({std::abs(theta), std::abs(a.slope), std::abs(b.slope)});
  const double square = (theta / scale) * (theta / scale) - (a.slope / scale) * (b.slope / scale);
  if (!(square >= 0)) return std::numeric_limits<double>::quiet_NaN();
  const double root = std::copysign(scale * std::sqrt(square), width);
  const double t = a.t + width * ((root - a.slope + theta) / (2 * root - a.slope + b.slope));
  return std::isfinite(t) ? t : std::numeric_limits<double>::quiet_NaN();
}

/// Minimizer of the parabola through a's value and slope and b's value; NaN if it has none.
inline double quadraticMinimum(const Sample& a, const Sample& b) {
  const double width = b.t - a.t;
  const double excess = b.value - a.value - a.slope * width;
  if (!(excess > 0) || !std::isfinite(excess)) return std::numeric_limits<double>::quiet_NaN();
  return a.t - width * (a.slope * width / (2 * excess));
}

}  // namespace qqn
