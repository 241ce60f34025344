#pragma once

namespace qqn {

/// A step as a sum of the end point d, the gradient leg b and the last step m.
struct Weights {
  double end = 0;
  double leg = 0;
  double momentum = 0;
};

/// A curve from x at t = 0 to x + d at t = 1.
struct Curve {
  int key;
  Weights (*at)(double t);
  Weights (*tangent)(double t);
};

/// Null if `kind` is not a qqn_curve.
const Curve* curveFor(int kind);

/// The t at which the quadratic curve's predicted decrease is the share sigma of the full step's,
/// where rho = g'b / g'd lies in (0, 2): sigma = rho t + (1 - rho) t^2.
double parameterAt(double sigma, double rho);

}  // namespace qqn
