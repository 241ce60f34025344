/**
 * The pure-Java engine: the default method and L-BFGS, with bounds and L1. Not part of the API.
 *
 * <p>It makes the decisions of the C++ core by other arithmetic, the textbook's, so that agreement
 * between the two means something. It is written to be read: vectors are never changed once made.
 * Start at {@code Descent}.
 */
@NullMarked
package io.qqn.twin;

import org.jspecify.annotations.NullMarked;
