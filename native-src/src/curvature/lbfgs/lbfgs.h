#pragma once

#include "curvature/lbfgs/pairs.h"

namespace qqn {

/// The three sweeps in doubles, on pairs of either precision, with any scaling.
class Lbfgs : public Pairs {
 public:
  Lbfgs(Space& space, const Problem& problem)
      : Lbfgs(space, problem, mostPairs(problem.settings)) {}
  /// Keeps D, and after it the pairs, in `lent` memory of `lentBytes`, unless that is null.
  Lbfgs(Space& space, const Problem& problem, int capacity, double* lent = nullptr);
  static int64_t bytes(const Problem& problem);
  static int64_t lentBytes(int64_t n, int capacity);

  void clear() final;
  void forget(Point at, Guess guess) final;
  void stretch(const double* least) final;
  void resume(Point at) final;
  Measures observe(Point from, Point to, bool mayBeTaken) final;
  void learn(Point from, Point to, double bend) final;
  double aim(Point at, double* trial) final;
  double* step() final { return step_.data(); }
  void visit(Archive& archive) override;
  /// Reads an image of version 1: the pairs, and after the variants' state the operator's.
  void visitVersion1(Archive& archive);
  virtual void visitOperator(Archive& /*archive*/) {}

  double* diagonal() const { return diagonal_.data(); }
  /// Drops the pairs, but keeps the D that the caller has written, with this gamma.
  void keepDiagonal(double gamma) {
    dropPairs();
    rescale(gamma);
  }

 protected:
  void rescale(double gamma);

 private:
  const double* diagonalOf(const Block& block, double* /*scratch*/) const final {
    return diagonal() + block.begin;
  }
  Lesson lessonFor(double bend) const;
  void productsAt(Point at);
  void secondSweep(Point from, Point to, const DiagonalUpdate* update);
  void negatedCoefficients(Side side, const double* values);

  int scaling_;
  Buffer diagonal_;
  Buffer step_;  // r, then d
};

}  // namespace qqn
