#include "kernels/simd_table.h"

const qqn::Kernels qqn::kAvx512Kernels = kSimdTable;
