#pragma once

#include "direction/direction.h"

namespace qqn {

/// Writes a gradient step to `out` and returns the factor that makes it the leg b, or 0 if the
/// path should be straight.
using Leg = double (*)(Space& space, Direction& direction, Point at, double parameter, double* out);

/// `kind` is a qqn_leg.
Leg legFor(int kind);

}  // namespace qqn
