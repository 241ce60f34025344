#pragma once

#include <memory>

#include "direction/end_point.h"
#include "direction/operator_scaling.h"
#include "direction/quasi_newton.h"

namespace qqn {

/// Which way to go: the end point d of the curve, and the gradient step that its leg follows.
class Direction {
 public:
  /// The initial Hessian after the pairs have been forgotten.
  enum Guess {
    kUniform,   // a step of length about 1 along the gradient
    kRelative,  // each variable in units of its own size
  };

  /// `preconditioner` is the given diagonal, if the settings name one.
  Direction(Space& space, const Settings& settings, const Field& preconditioner, Blas::Gemv gemv);
  static int64_t bytes(int64_t n, const Settings& settings);

  /// Begins a run, before its start is measured.
  void restart(bool keepPairs);
  /// Continues from the start of a run.
  void resume(Point at);
  /// Continues from the step that the model has just observed with products. `bend` is the
  /// curvature at its end over its mean curvature.
  void learn(Point from, Point to, double bend);
  void forget(Point at, Guess guess);

  /// Sets the end point, writes the projection of x + d to `trial`, and returns p'd.
  double aim(Point at, double* trial);
  /// Sets d to the gradient step of length 1, and returns the size of the variables it moves.
  double aimDownhill(Point at);

  /// out = -H0 p if `scaled`; else -p, or -P^-1 p with a preconditioner.
  void downhill(Point at, bool scaled, double* out);
  /// Estimates the share of v = -H0 p at which the model is lowest. Needs d.
  double cauchyShare(Point at, const double* v);

  QuasiNewton& model() { return model_; }
  bool hasPairs() const { return model_.history().count() > 0; }
  /// Whether d is the model's own step, rather than a gradient step or another end point.
  bool modelled() const { return !endPoint_ && model_.history().count() >= warmUp_; }
  /// Null unless the caller's operator must be applied before `aim`.
  OperatorScaling* operatorScaling() const { return operator_.get(); }
  double* step() const { return step_.data(); }
  const double* lastStep() const { return lastStep_.data(); }

  void visit(Archive& archive);

 private:
  void guessDiagonal(Point at, Guess guess);

  Space& space_;
  int scaling_;
  bool scaledGradientSteps_;
  int warmUp_;
  const Field& preconditioner_;
  QuasiNewton model_;
  Buffer step_;
  Buffer lastStep_;
  std::unique_ptr<EndPoint> endPoint_;
  std::unique_ptr<OperatorScaling> operator_;
};

}  // namespace qqn
