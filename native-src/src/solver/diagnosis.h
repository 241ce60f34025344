#pragma once

#include <array>

#include "search/search.h"
#include "solver/outcome.h"

namespace qqn {

/// Says why a run makes no progress, from probes down the gradient whose lengths fall by tens from
/// 1e-2 to 1e-9 of the variables' size. A wrong gradient misses the change of f in proportion to
/// the length; rounding misses it by about the same amount at every length.
class Diagnosis {
 public:
  /// The probes start from the larger of the variables' own `size` and `least`, and reach down by
  /// the own size. Returns the longest probe's length.
  double begin(double value, double size, double least);
  /// The next probe, as a share of the longest.
  double next() const;
  /// Takes a probe whose `value` is the plain change of f. Returns whether another is wanted.
  bool record(const Sample& probe);

  /// WRONG_GRADIENT, or RUNNING if there is no evidence of that.
  Outcome gradientFault() const;
  /// WRONG_GRADIENT, PRECISION_LIMIT or STALLED.
  Outcome verdict() const;

  void visit(Archive& archive);

 private:
  static constexpr int kLeastProbes = 8;
  static constexpr int kMostProbes = 20;

  double miss(const Sample& probe) const;
  bool kinked() const;
  double noise() const;

  std::array<Sample, kMostProbes> probes_;
  int count_ = 0;
  int last_ = kLeastProbes - 1;
  double value_ = 0;
  double size_ = 0;
  double longest_ = 0;
};

}  // namespace qqn
