/** Statistics over runs. */
@NullMarked
package io.qqn.bench.suite.analysis;

import org.jspecify.annotations.NullMarked;
