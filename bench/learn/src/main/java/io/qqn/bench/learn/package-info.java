/** The measurements behind docs/learning.md. */
@NullMarked
package io.qqn.bench.learn;

import org.jspecify.annotations.NullMarked;
