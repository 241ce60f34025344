#pragma once

#include <vector>

#include "curvature/diagonal.h"
#include "curvature/lbfgs/history.h"
#include "curvature/lbfgs/triangle.h"
#include "kernels/float_kernels.h"

namespace qqn {

/// L-BFGS on the free variables, all but its sweeps. The two-loop recursion is regrouped into
/// three:
///
///     a = R^-1 S'p                                     1, `observe`
///     r = D (p - Ya),  c = R^-T (Ea - gamma Y'r)       2, `learn`
///     d = -(gamma r + Sc)                              3, `aim`
class Pairs : public Curvature {
 public:
  static int mostTotals(const Problem& problem);

  int pairs() const final { return history_.count(); }
  double gamma() const { return gamma_; }
  void downhill(Point at, bool scaled, double* out) override;
  double cauchyShare(Point at, const double* v) override;
  void apply(Point at, double* v) final;

 protected:
  Pairs(Space& space, const Problem& problem, History::Shape shape, double* lent);
  static int64_t bytes(int64_t n, History::Shape shape);

  /// The block's entries of D, which may be written to `scratch`.
  virtual const double* diagonalOf(const Block& block, double* scratch) const = 0;

  // The totals of sweep 1 are each Measure, then these. The third is the change of R.
  double* sp() { return totals_.data() + kMeasures; }
  double* sy() { return sp() + width_; }
  double* changes() { return sy() + width_; }
  Totals firstTotals(bool products);
  /// The length of each, and of a column of the third.
  int width() const { return width_; }
  /// Sweep 2 leaves Y'r here, which becomes c.
  double* c() { return second_.data() + kYr; }
  Totals secondTotals() { return {second_.data(), kYr + pairs(), kLargestR, kYr}; }
  int capacity() const { return history_.capacity(); }
  double freeVariables() const;

  /// Whether the next pair drops the oldest. The depth grows with the run, to keep short ones
  /// light.
  bool full() const {
    return pairs() >= std::min<int64_t>(capacity(), std::max(least_, age_ - kShortRun));
  }
  /// Keeps the pair whose products, at their true scale, sweep 1 has left.
  void keepPair(double sy, double sp, double bend, double sScale, double yScale);
  void dropPairs();

  /// A variable that changes sides adds its row's outer product to S'Y, or takes it away.
  template <class T>
  void addChanges(const Block& block, const T* side, double* changes) const;
  void applyChanges();
  void rebuildTriangle(Point at);

  void solveForA();
  /// Turns the stored columns' products Y'r, which are in this unit, into c.
  void solveForC(const double* a, double* products, double unit = 1) const;
  /// p'd without limits, given p'r.
  double slope(double pr);
  void visitPairs(Archive& archive);

  Space& space_;
  const Problem& problem_;
  History history_;
  Triangle triangle_;
  double gamma_ = 1;
  bool wasLimited_ = false;
  std::vector<double> totals_;
  std::vector<double> second_;
  std::vector<double> a_;
  std::vector<double> work_;

 private:
  static constexpr int64_t kShortRun = 60;

  int64_t least_;
  int width_ = 0;
  int64_t age_ = 0;  // pairs kept since they were last forgotten
};

}  // namespace qqn
