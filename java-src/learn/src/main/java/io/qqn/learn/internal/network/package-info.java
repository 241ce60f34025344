/** The forward and backward products of layers. Not part of the API. */
@NullMarked
package io.qqn.learn.internal.network;

import org.jspecify.annotations.NullMarked;
