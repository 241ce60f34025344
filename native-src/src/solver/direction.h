#pragma once

#include "curvature/curvature.h"
#include "end_point/end_point.h"
#include "path/heading.h"

namespace qqn {

/// Which way to go: the model's step, a gradient step while it warms up, or another end point.
class Direction final : public Heading {
 public:
  Direction(Space& space, Curvature& model, const Settings& settings);
  static int64_t bytes(const Problem& problem);

  /// Begins a run.
  void restart();
  void taken(Point from, Point to);

  /// Sets the end point, writes the projection of x + d to `trial`, and returns p'd.
  double aim(Point at, double* trial);
  /// Sets d to the gradient step of length 1, and returns the size of the variables it moves.
  double aimDownhill(Point at);

  double* step() override { return model_.step(); }
  const double* lastStep() const override { return lastStep_.data(); }
  bool hasPairs() const override { return model_.pairs() > 0; }
  bool modelled() const override { return !endPoint_ && model_.pairs() >= warmUp_; }
  void downhill(Point at, bool scaled, double* out) override { model_.downhill(at, scaled, out); }
  double cauchyShare(Point at, const double* v) override {
    return modelled() ? model_.cauchyShare(at, v) : 1;
  }
  bool fixedRate() const { return kind_.fixedRate(); }

  void visit(Archive& archive);

 private:
  Space& space_;
  Curvature& model_;
  const EndPointKind& kind_;
  bool scaledGradientSteps_;
  int warmUp_;
  Buffer lastStep_;
  std::unique_ptr<EndPoint> endPoint_;
};

}  // namespace qqn
