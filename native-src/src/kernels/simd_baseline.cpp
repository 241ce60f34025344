#include "kernels/simd_table.h"

const qqn::Kernels qqn::kBaselineKernels = kSimdTable;
