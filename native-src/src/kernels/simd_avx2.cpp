#include "kernels/simd_table.h"

const qqn::Kernels qqn::kAvx2Kernels = kSimdTable;
