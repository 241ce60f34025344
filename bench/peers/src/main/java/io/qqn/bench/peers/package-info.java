/** Other optimizers, made callable from the benchmarks. */
@NullMarked
package io.qqn.bench.peers;

import org.jspecify.annotations.NullMarked;
