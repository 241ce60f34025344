/** Minimizes smooth functions. Start at {@link io.qqn.Qqn}. */
@SuppressWarnings("module") // the modules named below are built after this one
module io.qqn {
  requires io.qqn.bindings;
  requires static org.bytedeco.openblas;
  requires static transitive org.jspecify;

  exports io.qqn;
  exports io.qqn.internal.files to
      io.qqn.learn,
      io.qqn.cli,
      io.qqn.spark;
}
