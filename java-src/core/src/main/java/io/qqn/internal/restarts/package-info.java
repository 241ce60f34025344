/** Hops from one local minimum to the next. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.internal.restarts;
