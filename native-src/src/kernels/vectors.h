#pragma once

#include <cfloat>
#include <initializer_list>

#include "kernels/space.h"

// Whole-vector operations for what lies off the three sweeps: searches that go inside the curve,
// starts, diagnoses and variants.

namespace qqn {

inline double positiveAndFinite(double value) { return std::clamp(value, DBL_MIN, DBL_MAX); }

struct Term {
  double weight;
  const double* vector;
};

/// A weighted sum of one to three vectors.
class Blend {
 public:
  /// Terms after the first are left out if their weight is zero or their vector null.
  Blend(std::initializer_list<Term> terms);
  /// Writes the block's entries to `out`, and if `base` is given, base + out to `trial`.
  void write(const Space& space, const Block& block, double* out, const double* base = nullptr,
             double* trial = nullptr) const;

 private:
  Term first_;
  const void* rest_[2] = {};
  double weights_[2] = {};
  int count_ = 0;
};

/// The block's projected pseudo-gradient: the gradient itself, or written to `scratch`.
const double* projected(const Space& space, const Block& block, Point at, double* scratch);
/// The block's entries of `values` (which starts at the block) with the held variables zeroed:
/// `values` itself, or written to `scratch`.
const double* onFree(const Space& space, const Block& block, Point at, const double* values,
                     double* scratch);
double blockDot(const Space& space, const Block& block, const double* a, const double* b);

void fill(Space& space, double value, double* out);
void assign(Space& space, const Blend& blend, double* out);
void copy(Space& space, const double* from, double* to);
double dot(Space& space, const double* a, const double* b);
double largest(Space& space, const double* v);
/// The Euclidean norm, without overflow or underflow.
double norm(Space& space, const double* v);
double distance(Space& space, const double* a, const double* b);
struct Extent {
  double length;     // of a direction
  double sizeAlong;  // of the variables that move along it: |x|'|direction| / length
};
Extent extent(Space& space, const double* x, const double* direction);
/// The same for the projected gradient.
Extent gradientExtent(Space& space, Point at);
/// The largest |step| / max(1, |x|).
double largestRelative(Space& space, const double* step, const double* x);

/// out = weight * diagonal * p. A null diagonal is the identity.
void scaledGradient(Space& space, Point at, double weight, const double* diagonal, double* out);
/// Zeroes the held variables.
void keepFree(Space& space, Point at, double* v);
/// Zeroes the entries that point out of the box or orthant from its edge, and returns p'step.
double confine(Space& space, Point at, double* step);
/// trial = x + step, projected.
void place(Space& space, Point at, const Blend& step, double* trial);
/// The slope at `to` along the projected path whose tangent there, unprojected, is given.
double slopeAlong(Space& space, Point from, Point to, const Blend& tangent);

}  // namespace qqn
