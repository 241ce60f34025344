/** Derivatives from values alone. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.internal.differences;
