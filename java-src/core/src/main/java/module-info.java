/** Minimizes smooth functions. Start at {@link io.qqn.Qqn}. */
module io.qqn {
  requires io.qqn.bindings;
  requires static org.bytedeco.openblas;
  requires static transitive org.jspecify;

  exports io.qqn;
}
