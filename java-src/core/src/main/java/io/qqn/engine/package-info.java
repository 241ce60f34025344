/** What the facade needs of an engine, and the native one. Not part of the API. */
@NullMarked
package io.qqn.engine;

import org.jspecify.annotations.NullMarked;
