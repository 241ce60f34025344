#pragma once

#include <memory>

#include "archive.h"
#include "kernels/space.h"
#include "settings.h"

namespace qqn {

/// An end point other than the L-BFGS step. It need not lie downhill.
class EndPoint {
 public:
  virtual ~EndPoint() = default;

  /// Begins a run.
  virtual void restart() {}
  /// Turns `step` into the end point. It arrives as -H0 p, or as -p for a fixed-rate method.
  virtual void propose(Point at, const double* lastStep, double* step) = 0;
  virtual void visit(Archive& /*archive*/) {}
};

/// Null for the L-BFGS step.
std::unique_ptr<EndPoint> makeEndPoint(Space& space, const Settings& settings);
/// How many vectors of n doubles it allocates.
int endPointVectors(const Settings& settings);

/// Uniform in [0, 1), and a function of its arguments alone, so threads cannot reorder it.
double uniform(uint64_t seed, uint64_t draw, uint64_t index);

}  // namespace qqn
