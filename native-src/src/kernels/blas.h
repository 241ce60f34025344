#pragma once

#include "kernels/kernels.h"

namespace qqn {

/// The column kernels on a BLAS, for double columns that lie `stride` entries apart.
class Blas {
 public:
  using Gemv = void (*)(int order, int transpose, int rows, int columns, double alpha,
                        const double* matrix, int stride, const double* x, int xStep, double beta,
                        double* y, int yStep);

  Blas(Gemv gemv, int64_t stride) : gemv_(gemv), stride_(stride) {}

  explicit operator bool() const { return gemv_ != nullptr; }

  void dots(int size, const Columns& columns, const double* u, const double* v, double* uSums,
            double* vSums) const;

  /// `kernels` does the part that is not a matrix product.
  double combine(int size, const Columns& columns, const Combination& combination,
                 const ColumnKernels& kernels) const;

 private:
  template <class Body>
  void forMatrices(const Columns& columns, Body body) const;

  Gemv gemv_;
  int64_t stride_;
};

}  // namespace qqn
