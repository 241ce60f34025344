package io.qqn.twin;

import java.io.IOException;

/**
 * What the line through the iterate, along the gradient, is like.
 *
 * @param noise in the value
 * @param decrease that is left on it
 * @param jump of the value on the way down; infinite where the domain ends
 * @param rough whether it has a kink, or the gradient may be wrong
 */
record Finding(double noise, double decrease, double jump, boolean rough) {
  static final Finding NONE = new Finding(0, 0, 0, false);

  Finding visit(Archive a) throws IOException {
    return new Finding(a.number(noise), a.number(decrease), a.number(jump), a.flag(rough));
  }
}
