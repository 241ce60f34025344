/** What the caller has chosen, as checked plain values. Not part of the API. */
@NullMarked
package io.qqn.internal.settings;

import org.jspecify.annotations.NullMarked;
