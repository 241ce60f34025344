/** The optimizers compared. */
@NullMarked
package io.qqn.bench.suite.optimizer;

import org.jspecify.annotations.NullMarked;
