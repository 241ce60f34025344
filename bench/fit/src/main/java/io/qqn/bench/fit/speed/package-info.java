/** Small fits, timed by JMH against Commons Math. */
@NullMarked
package io.qqn.bench.fit.speed;

import org.jspecify.annotations.NullMarked;
