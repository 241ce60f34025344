#pragma once

#include <cstddef>
#include <vector>

#include "archive.h"

namespace qqn {

/// R, the upper triangle of S'Y on the free variables, with E its diagonal. A pair that has lost
/// its curvature to held variables is skipped: its entry in every solution is zero.
class Triangle {
 public:
  explicit Triangle(int capacity);

  /// Entries 0 to j of column j.
  double* column(int j) { return entries_.data() + static_cast<size_t>(j) * capacity_; }
  const double* column(int j) const { return entries_.data() + static_cast<size_t>(j) * capacity_; }

  void dropOldest();
  /// Records the curvature with which pair j was kept; its column has been filled in.
  void admit(int j) { admitted_[j] = column(j)[j]; }
  /// 1 / E_j, or zero for a skipped pair.
  double inverse(int j) const;

  /// v <- R^-1 v
  void solve(int count, double* v) const;
  /// v <- R^-T v
  void solveTransposed(int count, double* v) const;

  void visit(Archive& archive);

 private:
  int capacity_;
  std::vector<double> entries_;
  std::vector<double> admitted_;
};

}  // namespace qqn
