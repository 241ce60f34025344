#pragma once

namespace qqn {

/// While it lives, this thread rounds subnormal results to zero. On some x86 processors one such
/// number costs as much as a hundred others, and floats are often that small beside their unit.
class FlushToZero {
#if defined(__x86_64__)
 public:
  FlushToZero() : saved_(__builtin_ia32_stmxcsr()) { __builtin_ia32_ldmxcsr(saved_ | 0x8000U); }
  ~FlushToZero() { __builtin_ia32_ldmxcsr(saved_); }
  FlushToZero(const FlushToZero&) = delete;
  FlushToZero& operator=(const FlushToZero&) = delete;

 private:
  unsigned saved_;
#endif
};

}  // namespace qqn
