#pragma once

#include "kernels/blas.h"
#include "kernels/box.h"
#include "settings.h"

namespace qqn {

/// All that the caller has chosen.
struct Problem {
  explicit Problem(int64_t size) : n(size), settings(size), box(size) {}

  /// Throws std::invalid_argument.
  void setVector(int vector, const double* values, int64_t count);
  void checkCombination() const;
  void checkBounds();

  int threads() const;

  int64_t n;
  Settings settings;
  Box box;
  Field preconditioner{0};
  Blas::Gemv gemv = nullptr;
  bool boundsChecked = true;
};

}  // namespace qqn
