/** Tables, targets and the plot, from measured figures. */
@NullMarked
package io.qqn.bench.speed.report;

import org.jspecify.annotations.NullMarked;
