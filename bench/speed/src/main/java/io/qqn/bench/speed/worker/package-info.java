/** The JVM side of a race: one process per contender. */
@NullMarked
package io.qqn.bench.speed.worker;

import org.jspecify.annotations.NullMarked;
