/** The command {@code qqn bench speed} and its parts. */
@NullMarked
package io.qqn.bench.speed;

import org.jspecify.annotations.NullMarked;
