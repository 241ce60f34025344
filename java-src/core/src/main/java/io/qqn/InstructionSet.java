package io.qqn;

import io.qqn.bindings.QqnCore;

/** A build of the native kernels. Results differ between them by rounding. */
public enum InstructionSet {
  /** What every processor of the platform has: SSE2 on x86-64. */
  BASELINE(QqnCore.QQN_BASELINE),
  /** AVX2 with FMA. */
  AVX2(QqnCore.QQN_AVX2),
  /** AVX-512 F, DQ and VL. */
  AVX512(QqnCore.QQN_AVX512),
  /** The vectors of AArch64. */
  NEON(QqnCore.QQN_NEON);

  final int code;

  InstructionSet(int code) {
    this.code = code;
  }
}
