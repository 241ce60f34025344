package io.qqn;

/** How the correction pairs are stored. With either, sums are formed in double precision. */
public enum Precision {
  /** As doubles, and no part of the solver works in floats. */
  DOUBLE,
  /** As floats, scaled so that any pair fits: half the memory, and faster for large n. */
  SINGLE
}
