package io.qqn.engine;

import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas_nolapack;

/** The only class that touches OpenBLAS, which is an optional dependency and slow to load. */
final class OpenBlas {
  private OpenBlas() {}

  /** Loads the library, or throws a {@link LinkageError}. */
  static long dgemvAddress() {
    Loader.load(openblas_nolapack.class);
    Pointer dgemv = Loader.addressof("cblas_dgemv");
    if (dgemv == null || dgemv.isNull()) {
      throw new UnsatisfiedLinkError("OpenBLAS does not export cblas_dgemv");
    }
    return dgemv.address();
  }
}
