/** Runs on all rows and on mini-batches. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.learn.internal.train;
