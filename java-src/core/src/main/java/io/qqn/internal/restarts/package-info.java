/** Hops from one local minimum to the next. Not part of the API. */
@NullMarked
package io.qqn.internal.restarts;

import org.jspecify.annotations.NullMarked;
