/** Matrices of features, and OpenBLAS. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.learn.internal.matrix;
