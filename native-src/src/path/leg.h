#pragma once

#include "kernels/space.h"
#include "path/heading.h"

namespace qqn {

/// Writes a gradient step to `out` and returns the factor that makes it the leg b, or 0 if the
/// path should be straight.
using Leg = double (*)(Space& space, Heading& heading, Point at, double parameter, double* out);

/// Null if `kind` is not a qqn_leg.
Leg legFor(int kind);

}  // namespace qqn
