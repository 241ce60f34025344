#pragma once

#include "kernels/simd_dense.h"
#include "kernels/simd_floats.h"

namespace qqn {
namespace {

constexpr DenseKernels kDenseTable = {measureDense, rescaleDense, multiplyDense, aimDense};
constexpr FloatKernels kFloatTable = {narrow,      weigh,     floatDots, observeFloats,
                                      learnFloats, aimFloats, aimWithin, widenFloats};

/// The kernels for the instruction set that the including file is compiled for.
constexpr Kernels kSimdTable = {measure,
                                project,
                                advance,
                                slope,
                                sizes,
                                writeThrough,
                                {dots<double>, combine<double>, store<double>},
                                {dots<float>, combine<float>, store<float>},
                                &kDenseTable,
                                &kFloatTable};

}  // namespace
}  // namespace qqn
