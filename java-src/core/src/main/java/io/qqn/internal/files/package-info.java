/** How every module of QQN replaces a file. Not part of the API. */
@NullMarked
package io.qqn.internal.files;

import org.jspecify.annotations.NullMarked;
