#pragma once

#include "kernels/kernels.h"

namespace qqn {

/// What a path is laid from.
class Heading {
 public:
  virtual ~Heading() = default;

  /// The end point d.
  virtual double* step() = 0;
  /// Null unless the method uses it.
  virtual const double* lastStep() const = 0;
  virtual bool hasPairs() const = 0;
  /// Whether d is the model's own step, rather than a gradient step or another end point.
  virtual bool modelled() const = 0;
  /// out = -H0 p if `scaled`; else -p, or -P^-1 p with a preconditioner.
  virtual void downhill(Point at, bool scaled, double* out) = 0;
  /// Estimates the share of v = -H0 p at which the model is lowest.
  virtual double cauchyShare(Point at, const double* v) = 0;
};

}  // namespace qqn
