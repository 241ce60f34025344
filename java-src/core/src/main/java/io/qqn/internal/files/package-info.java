/** How every module of QQN replaces a file. Not part of the API. */
@org.jspecify.annotations.NullMarked
package io.qqn.internal.files;
