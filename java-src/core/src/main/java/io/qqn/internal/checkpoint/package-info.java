/** The checkpoint format, in every version. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.internal.checkpoint;
