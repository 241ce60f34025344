/** Seeded runs, with evaluations counted outside the optimizer. */
@NullMarked
package io.qqn.bench.suite.run;

import org.jspecify.annotations.NullMarked;
