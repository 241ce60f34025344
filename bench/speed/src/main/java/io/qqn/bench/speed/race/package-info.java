/** Runs contenders in turns, each in a process of its own. */
@NullMarked
package io.qqn.bench.speed.race;

import org.jspecify.annotations.NullMarked;
