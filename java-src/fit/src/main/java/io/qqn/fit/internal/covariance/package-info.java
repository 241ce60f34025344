/** Hessians from differences, and their inverses. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.fit.internal.covariance;
