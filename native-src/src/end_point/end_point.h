#pragma once

#include <memory>

#include "archive.h"
#include "kernels/space.h"
#include "settings.h"

namespace qqn {

/// An end point other than the model's own step. It need not lie downhill.
class EndPoint {
 public:
  virtual ~EndPoint() = default;

  /// Begins a run.
  virtual void restart() {}
  /// Turns `step` into the end point. It arrives as -H0 p, or as -p for a fixed-rate method.
  virtual void propose(Point at, const double* lastStep, double* step) = 0;
  virtual void visit(Archive& /*archive*/) {}
};

using EndPointMaker = std::unique_ptr<EndPoint>(Space&, const Settings&);

/// A row of the registry.
struct EndPointKind {
  enum Use {
    kModelled,   // the model's step, which lies downhill and needs no EndPoint
    kSearched,   // searched along a curve
    kFixedRate,  // a baseline that keeps no pairs and does not search
  };

  int key;  // a qqn_end_point
  Use use;
  EndPointMaker* make;
  int vectors;  // of n doubles, that it allocates

  bool fixedRate() const { return use == kFixedRate; }
  bool needsLeg() const { return use == kSearched; }
};

/// Null if `kind` is not a qqn_end_point.
const EndPointKind* endPointFor(int kind);
inline const EndPointKind& endPointOf(const Settings& settings) {
  return *endPointFor(settings.whole(QQN_END_POINT));
}

/// Uniform in [0, 1), and a function of its arguments alone, so threads cannot reorder it.
double uniform(uint64_t seed, uint64_t draw, uint64_t index);

}  // namespace qqn
