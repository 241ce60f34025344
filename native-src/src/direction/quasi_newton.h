#pragma once

#include <vector>

#include "direction/history.h"
#include "direction/triangle.h"
#include "settings.h"

namespace qqn {

/// The L-BFGS step d = -Hp on the free variables, where p is the projected gradient and H starts
/// from H0 = gamma D. The two-loop recursion is regrouped into three sweeps:
///
///     a = R^-1 S'p                                     1, `observe`
///     r = D (p - Ya),  c = R^-T (Ea - gamma Y'r)       2, `absorb`
///     d = -(gamma r + Sc)                              3, `step`
class QuasiNewton {
 public:
  QuasiNewton(Space& space, const Settings& settings, Blas::Gemv gemv);
  static int mostTotals(int pairs);

  /// Sweep 1. Returns the Measures of the step. It runs before the step is known to be accepted, so
  /// that judging a trial costs no pass of its own; without `products` it only measures.
  const double* observe(Point from, Point to, bool products);
  /// Sweep 2, for the step just observed with products: keeps its pair if it has curvature.
  /// `bend` is the curvature at the step's end over its mean, s'y.
  void absorb(Point from, Point to, double bend, double* r);
  /// Sweeps 1 and 2 at a point that does not follow from the last one.
  void resume(Point at, double* r);
  /// Redoes the products of sweep 2 for an r that an operator has rescaled.
  void rescaled(Point at, const double* r, double gamma);
  /// Sweep 3: turns r into d, writes the projection of x + d, and returns p'd.
  double step(Point at, double* r, double* trial);

  /// v <- Hv, leaving the sweeps' state alone.
  void apply(Point at, double* v);

  /// Forgets the pairs. The caller sets the diagonal.
  void clear();

  const History& history() const { return history_; }
  const Triangle& triangle() const { return triangle_; }
  double* diagonal() const { return diagonal_.data(); }
  double gamma() const { return gamma_; }

  void visit(Archive& archive);

 private:
  double* sp() { return totals_.data() + kMeasures; }
  double* sy() { return sp() + capacity(); }
  double* changes() { return sy() + capacity(); }
  int capacity() const { return history_.capacity(); }
  int count() const { return history_.count(); }

  void addChanges(const Block& block, const double* side, double* changes) const;
  void applyChanges();
  bool hasCurvature() const;
  PairUpdate keepPair(double bend);
  void rebuildTriangle(Point at);
  void productsAt(Point at);
  double secondSweep(Point from, Point to, const PairUpdate* update, double* r);
  void negatedCoefficients(Side side, const double* values, double* out) const;
  void solveForC(const double* a, double* products) const;

  Space& space_;
  int scaling_;
  History history_;
  Triangle triangle_;
  Buffer diagonal_;
  double gamma_ = 1;
  double pr_ = 0;  // p'r
  bool wasLimited_ = false;
  std::vector<double> totals_;  // of sweep 1: the Measures, S'p, S'y, the change of R
  std::vector<double> a_;
  std::vector<double> c_;  // with room for sweep 2's two other totals
  std::vector<double> work_;
};

}  // namespace qqn
