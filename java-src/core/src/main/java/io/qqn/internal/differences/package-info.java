/** Derivatives from values alone. Not part of the API. */
@NullMarked
package io.qqn.internal.differences;

import org.jspecify.annotations.NullMarked;
