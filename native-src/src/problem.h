#pragma once

#include "kernels/blas.h"
#include "kernels/box.h"
#include "settings.h"

namespace qqn {

/// All that the caller has chosen.
struct Problem {
  Problem(int64_t size, const Settings& chosen) : n(size), settings(chosen), box(size) {}

  int64_t n;
  Settings settings;
  Box box;
  Field preconditioner{0};
  Blas::Gemv gemv = nullptr;
};

}  // namespace qqn
