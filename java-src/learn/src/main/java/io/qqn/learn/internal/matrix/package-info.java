/** Matrices of features, and OpenBLAS. Not part of the API. */
@NullMarked
package io.qqn.learn.internal.matrix;

import org.jspecify.annotations.NullMarked;
