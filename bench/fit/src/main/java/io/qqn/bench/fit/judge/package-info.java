/** Counts the calls of a run and judges its answer, without trusting the solver. */
@NullMarked
package io.qqn.bench.fit.judge;

import org.jspecify.annotations.NullMarked;
