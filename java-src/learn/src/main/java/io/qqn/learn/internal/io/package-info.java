/** Data files and model files. Not part of the API. */
@NullMarked
package io.qqn.learn.internal.io;

import org.jspecify.annotations.NullMarked;
