/** Puts a run together and drives it, on either engine. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.internal.run;
