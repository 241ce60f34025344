#include "kernels/blas.h"

#include <algorithm>

namespace qqn {
namespace {

constexpr int kColumnMajor = 102;  // the CBLAS enumerators
constexpr int kAsIs = 111;
constexpr int kTransposed = 112;

}  // namespace

/// The history is a ring, so its columns form at most two matrices.
template <class Body>
void Blas::forMatrices(const Columns& columns, Body body) const {
  for (int first = 0; first < columns.count;) {
    const auto* matrix = static_cast<const double*>(columns.at[first]);
    int count = 1;
    while (first + count < columns.count && columns.at[first + count] == matrix + count * stride_) {
      ++count;
    }
    body(matrix + columns.offset, first, count);
    first += count;
  }
}

void Blas::dots(int size, const Columns& columns, const double* u, const double* v, double* uSums,
                double* vSums) const {
  const int stride = static_cast<int>(stride_);
  forMatrices(columns, [&](const double* matrix, int first, int count) {
    gemv_(kColumnMajor, kTransposed, size, count, 1, matrix, stride, u, 1, 1, uSums + first, 1);
    if (v == nullptr) return;
    gemv_(kColumnMajor, kTransposed, size, count, 1, matrix, stride, v, 1, 1, vSums + first, 1);
  });
}

double Blas::combine(int size, const Columns& columns, const Combination& combination,
                     const ColumnKernels& kernels) const {
  alignas(64) double sum[kBlock];
  std::fill_n(sum, size, 0.0);
  forMatrices(columns, [&](const double* matrix, int first, int count) {
    gemv_(kColumnMajor, kAsIs, size, count, 1, matrix, static_cast<int>(stride_),
          combination.coefficients + first, 1, 1, sum, 1);
  });
  const void* column = sum;
  const double one = 1;
  Combination rest = combination;
  rest.coefficients = &one;
  rest.products = nullptr;
  const double product = kernels.combine(size, {&column, 1, 0}, rest);
  if (combination.products != nullptr) {
    dots(size, columns, combination.out, nullptr, combination.products, nullptr);
  }
  return product;
}

}  // namespace qqn
