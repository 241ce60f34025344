/** What the caller has chosen, as checked plain values. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.internal.settings;
