/** The checkpoint format, in every version. Not part of the API. */
@NullMarked
package io.qqn.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
