/** Puts a run together and drives it, on either engine. Not part of the API. */
@NullMarked
package io.qqn.internal.run;

import org.jspecify.annotations.NullMarked;
