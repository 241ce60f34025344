/** Runs on all rows and on mini-batches. Not part of the API. */
@NullMarked
package io.qqn.learn.internal.train;

import org.jspecify.annotations.NullMarked;
