/** Data files and model files. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.learn.internal.io;
