#pragma once

#include "kernels/simd_columns.h"
#include "kernels/simd_points.h"

namespace qqn {
namespace {

/// The kernels for the instruction set that the including file is compiled for.
constexpr Kernels kSimdTable = {measure,
                                project,
                                advance,
                                slope,
                                writeThrough,
                                {dots<double>, combine<double>, store<double>},
                                {dots<float>, combine<float>, store<float>}};

}  // namespace
}  // namespace qqn
