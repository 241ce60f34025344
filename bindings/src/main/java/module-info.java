/** The JNI layer under {@code io.qqn}. It checks nothing and is not for other callers. */
@SuppressWarnings("module") // io.qqn is compiled after this module
module io.qqn.bindings {
  requires transitive org.bytedeco.javacpp;
  requires static org.jspecify;

  exports io.qqn.bindings to
      io.qqn,
      org.bytedeco.javacpp;
  exports io.qqn.bindings.spi;

  uses io.qqn.bindings.spi.NativeJar;
}
