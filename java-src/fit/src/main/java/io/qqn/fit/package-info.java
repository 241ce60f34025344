/**
 * Calibrates models: {@link io.qqn.fit.LeastSquares} fits residuals, {@link io.qqn.fit.Covariance}
 * gives standard errors, and {@link io.qqn.fit.Constrained} minimizes under constraints.
 *
 * <p>How a call ended is in its result, never an exception. An exception from a callback reaches
 * the caller unchanged. A bad argument, or an option that does not apply, throws {@link
 * java.lang.IllegalArgumentException}, or {@link java.lang.NullPointerException} for null, with a
 * message that names it.
 */
@org.jspecify.annotations.NullMarked
package io.qqn.fit;
