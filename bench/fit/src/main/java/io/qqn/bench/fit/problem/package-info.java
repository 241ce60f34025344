/** Standard problems, as the callbacks that a user would write. */
@NullMarked
package io.qqn.bench.fit.problem;

import org.jspecify.annotations.NullMarked;
