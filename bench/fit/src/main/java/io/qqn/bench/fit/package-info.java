/** The command that measures least squares and constraints. */
@NullMarked
package io.qqn.bench.fit;

import org.jspecify.annotations.NullMarked;
