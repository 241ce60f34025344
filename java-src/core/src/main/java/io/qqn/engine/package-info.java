/** What the facade needs of an engine, and the native one. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.engine;
