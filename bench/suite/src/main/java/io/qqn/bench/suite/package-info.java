/** The command that compares optimizers. */
@NullMarked
package io.qqn.bench.suite;

import org.jspecify.annotations.NullMarked;
