#pragma once

#include <vector>

#include "curvature/curvature.h"
#include "curvature/lbfgs/history.h"
#include "curvature/lbfgs/triangle.h"

namespace qqn {

/// L-BFGS on the free variables. The two-loop recursion is regrouped into three sweeps:
///
///     a = R^-1 S'p                                     1, `observe`
///     r = D (p - Ya),  c = R^-T (Ea - gamma Y'r)       2, `learn`
///     d = -(gamma r + Sc)                              3, `aim`
class Lbfgs : public Curvature {
 public:
  Lbfgs(Space& space, const Problem& problem);
  static int64_t bytes(const Problem& problem);
  static int mostTotals(const Problem& problem);

  int pairs() const final { return history_.count(); }
  void clear() final;
  void forget(Point at, Guess guess) final;
  void resume(Point at) final;
  Measures observe(Point from, Point to, bool mayBeTaken) final;
  void learn(Point from, Point to, double bend) final;
  double aim(Point at, double* trial) final;
  double* step() final { return step_.data(); }
  void downhill(Point at, bool scaled, double* out) override;
  double cauchyShare(Point at, const double* v) override;
  void apply(Point at, double* v) final;
  void visit(Archive& archive) override;
  /// Reads an image of version 1: the pairs, and after the variants' state the operator's.
  void visitVersion1(Archive& archive);
  virtual void visitOperator(Archive& /*archive*/) {}

  double* diagonal() const { return diagonal_.data(); }

 protected:
  /// The totals of sweep 2: y'Dy for the new pair, p'r, and from kYr on Y'r, which becomes c.
  enum SecondTotal { kNewYDy, kPr, kYr };

  double* sp() { return totals_.data() + kMeasures; }
  double* c() { return second_.data() + kYr; }
  int capacity() const { return history_.capacity(); }
  void rescale(double gamma);
  void solveForC(const double* a, double* products) const;

  Space& space_;
  History history_;
  Triangle triangle_;
  double gamma_ = 1;
  std::vector<double> a_;
  std::vector<double> second_;

 private:
  double* sy() { return sp() + capacity(); }
  double* changes() { return sy() + capacity(); }

  void addChanges(const Block& block, const double* side, double* changes) const;
  void applyChanges();
  bool hasCurvature() const;
  PairUpdate keepPair(double bend);
  void rebuildTriangle(Point at);
  void productsAt(Point at);
  void secondSweep(Point from, Point to, const PairUpdate* update);
  void negatedCoefficients(Side side, const double* values, double* out) const;
  void dropPairs();

  const Problem& problem_;
  int scaling_;
  Buffer diagonal_;
  Buffer step_;  // r, then d
  bool wasLimited_ = false;
  std::vector<double> totals_;  // of sweep 1: each Measure, S'p, S'y, the change of R
  std::vector<double> work_;
};

}  // namespace qqn
