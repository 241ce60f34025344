package io.qqn;

/** What computes the native core's products with the history. */
public enum Backend {
  /** The core's own fused kernels: the default, and the faster. */
  SIMD,
  /** OpenBLAS, which needs the dependency {@code org.bytedeco:openblas} and pairs of doubles. */
  OPENBLAS
}
