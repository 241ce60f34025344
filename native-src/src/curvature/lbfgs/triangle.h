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

  void dropOldest(int count);
  /// Takes in pair j, whose column has been filled in, and whose y counts `bend` times over.
  void admit(int j, double bend);
  /// Must follow any other change to the columns.
  void changed(int count);
  /// E_j / bend_j. The recursion does not depend on the length of y in any other place.
  double weight(int j) const { return column(j)[j] * pairs_[j].unbend; }

  /// v <- R^-1 v
  void solve(int count, double* v) const;
  /// v <- R^-T v
  void solveTransposed(int count, double* v) const;

  void visit(Archive& archive, int count);
  void visitVersion1(Archive& archive);

 private:
  struct Pair {
    double admitted;  // the curvature that it came with
    double bend;
    double unbend;
    double inverse;  // 1 / E_j, or zero if it is skipped
  };

  template <bool kTransposed>
  void substitute(int count, double* v) const;
  template <bool kTransposed, int kMost>
  void substituteUnrolled(int count, double* v) const;

  int capacity_;
  std::vector<double> entries_;
  std::vector<Pair> pairs_;
};

}  // namespace qqn
