/** The augmented Lagrangian. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.fit.internal.lagrangian;
