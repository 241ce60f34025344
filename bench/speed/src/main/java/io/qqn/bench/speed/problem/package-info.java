/** The objectives that are timed. */
@NullMarked
package io.qqn.bench.speed.problem;

import org.jspecify.annotations.NullMarked;
