#pragma once

#include "direction/quasi_newton.h"

namespace qqn {

/// H0 = gamma P^-1 for an operator P^-1 that only the caller can apply. Each iteration asks for it
/// on the gradient (for the leg), the newest y (for gamma) and the r of sweep 2, in that order.
class OperatorScaling {
 public:
  OperatorScaling(Space& space, QuasiNewton& model)
      : space_(space), model_(model), gradient_(space.size()) {}

  /// Writes the first vector to be multiplied.
  void ask(Point at, double* question);
  /// Takes a product. Returns whether another vector has been written to `question`.
  bool answer(Point at, double* product, double* question, double* r);

  /// P^-1 p
  const double* gradient() const { return gradient_.data(); }

  void visit(Archive& archive);

 private:
  enum Stage { kGradient, kChange, kMiddle };

  void writeNewestChange(Point at, double* out);

  Space& space_;
  QuasiNewton& model_;
  Buffer gradient_;
  Stage stage_ = kGradient;
  double gamma_ = 1;
};

}  // namespace qqn
