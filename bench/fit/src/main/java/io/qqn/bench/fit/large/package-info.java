/** Large constrained problems whose answers are known. */
@NullMarked
package io.qqn.bench.fit.large;

import org.jspecify.annotations.NullMarked;
