#include "kernels/kernels.h"
#include "qqn/qqn.h"

namespace qqn {

const Kernels* kernelsFor(int instructionSet) {
#if defined(__x86_64__)
  const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512f") &&
                      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
  if (instructionSet == QQN_AVX512 && avx512) return &kAvx512Kernels;
  if (instructionSet == QQN_AVX2 && avx2) return &kAvx2Kernels;
#elif defined(__aarch64__)
  if (instructionSet == QQN_NEON) return &kBaselineKernels;  // every AArch64 processor has NEON
#endif
  return instructionSet == QQN_BASELINE ? &kBaselineKernels : nullptr;
}

int bestInstructionSet() {
  const int bestFirst[] = {QQN_AVX512, QQN_AVX2, QQN_NEON};
  for (const int candidate : bestFirst) {
    if (kernelsFor(candidate) != nullptr) return candidate;
  }
  return QQN_BASELINE;
}

}  // namespace qqn
