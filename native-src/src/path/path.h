#pragma once

#include "kernels/vectors.h"
#include "path/leg.h"
#include "path/trust_region.h"

namespace qqn {

/// The largest parameter of a qqn_range; 0 if `kind` is not one.
double rangeLimit(int kind);

/// The points that one search may visit: the curve through the heading's end point, projected on
/// the box and orthant, as a function of the search's parameter.
///
/// By default the parameter is sigma, the predicted decrease as a share of the full step's. The
/// slope at 0 is then p'd whatever the leg, so the leg is built only if the search goes inside.
class Path {
 public:
  Path(Space& space, Heading& heading, const Settings& settings);
  static int64_t bytes(int64_t n) { return 8 * n; }

  void restart() { region_.restart(); }

  /// Lays the path, given p'd. Returns the slope at 0.
  double begin(Point at, double endSlope);
  /// The largest parameter allowed.
  double limit() const { return limit_; }

  void moveTo(Point at, double parameter, double* trial);
  double slopeAt(Point at, Point trial, const Sample& sample);
  void taken(const Sample& sample);

  /// The search under way. The trust region lasts longer.
  void visit(Archive& archive);
  void visitVersion1(Archive& archive);
  TrustRegion& region() { return region_; }

 private:
  enum Shape {
    kUndecided = 0,  // the leg is not built yet
    kStraight = 1,
    kInSigma = 2,
    kInT = 3,
    kShapes
  };

  void buildLeg(Point at);
  bool onLine(double parameter) const;
  Weights weightsAt(double parameter) const;
  Weights tangentAt(double parameter) const;
  Blend blend(Weights weights) const;

  Space& space_;
  Heading& heading_;
  const Curve& curve_;
  int range_;
  Leg leg_;
  double legParameter_;
  bool lazyLeg_;
  TrustRegion region_;
  Buffer legStep_;

  Shape shape_ = kStraight;
  double endSlope_ = 0;
  double legSlope_ = 0;
  double legFactor_ = 0;
  double limit_ = 0;
};

}  // namespace qqn
