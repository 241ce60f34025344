#pragma once

#include "curvature/lbfgs/pairs.h"

namespace qqn {

/// The three sweeps in floats: the pairs, D and r, and the products and combinations of them.
/// Points, gradients, the slopes that judge a trial and the small matrices stay double.
///
/// A pair is written to spare columns before it is known to be kept. Without limits sweep 3 puts s
/// there, so that sweep 1 need not read the points, and d is made of doubles only on demand.
class FloatSweeps final : public Pairs {
 public:
  /// `lent` is zeroed memory of `lentBytes`, with D last. `step` has room for n doubles.
  FloatSweeps(Space& space, const Problem& problem, double* lent, double* step);
  static int64_t lentBytes(const Problem& problem);

  void clear() override;
  /// Only makes the uniform guess.
  void forget(Point at, Guess guess) override;
  /// As far as floats reach.
  void stretch(const double* least) override;
  void resume(Point at) override;
  Measures observe(Point from, Point to, bool mayBeTaken) override;
  /// Whether floats can hold the step just observed. It must be asked before `learn`.
  bool suffices(Point from, Point to);
  void learn(Point from, Point to, double bend) override;
  double aim(Point at, double* trial) override;
  double* step() override;
  void visit(Archive& archive) override;
  void visitStep(Archive& archive, int64_t n) override;

  /// Must follow any other use of the lent memory.
  void restorePadding() { restorePadding(capacity()); }
  const double* diagonalOf(const Block& block, double* scratch) const override;

 private:
  /// Where d is.
  enum End {
    kInStep,    // in the doubles, if anywhere
    kInColumn,  // in the spare column, as the step to the trial
    kInBoth,
  };

  /// A coefficient that is not finite spoils the padding of r and of the columns in use.
  void restorePadding(int lastPair);
  FloatStep pairAt(int pair, const Block& block) const;
  void firstSweep(Point from, Point to, bool products);
  bool unitsFit() const;
  void fitUnits(Point from, Point to);
  void sweepInOwnUnits(Point from, Point to);
  void productsOfGradient();
  void secondSweep(const DiagonalUpdate& update, int pair);
  void centerDiagonal();
  void markHeld(Point at);
  void widenStep();

  const FloatKernels& kernels_;
  float* r_;  // p at the trial, then r
  float* diagonal_;
  double* step_;
  std::vector<float> coefficients_;
  std::vector<double> largestS_;  // of each pair
  FloatUnits units_ = {1, 1, 1};  // of the spare columns and of p
  double diagonalUnit_ = 1;
  End end_ = kInStep;
  bool marked_ = true;  // whether D shows the held variables
  bool spreadFits_ = true;
};

}  // namespace qqn
