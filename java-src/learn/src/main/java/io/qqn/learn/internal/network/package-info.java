/** The forward and backward products of layers. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.learn.internal.network;
